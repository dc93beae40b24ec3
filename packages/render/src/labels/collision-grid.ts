import type {Rect} from '@traffic-map/tiles/geometry/part';

const CELL_PIXELS = 48;
/** Labels this far outside the view are placed too, so that they are settled when they come in. */
export const MARGIN_PIXELS = 100;

/** As the style specification has it: whom a label may overlap. */
export type Overlap = 'never' | 'always' | 'cooperative';

/** A box, or with a radius a disc around a box that has no size. */
export interface Footprint extends Rect {
  radius: number;
}

export function touches(a: Footprint, b: Footprint): boolean {
  const gapX = Math.max(a.left - b.right, b.left - a.right);
  const gapY = Math.max(a.top - b.bottom, b.top - a.bottom);
  return (gapX <= 0 && gapY <= 0) || Math.max(0, gapX) ** 2 + Math.max(0, gapY) ** 2 < (a.radius + b.radius) ** 2;
}

/** The room that placed labels take up on the screen. */
export class CollisionGrid {
  readonly #bounds: Footprint;
  readonly #columns: number;
  readonly #rows: number;
  readonly #cells: {footprint: Footprint; overlap: Overlap}[][] = [];

  constructor(width: number, height: number) {
    this.#bounds = {
      left: -MARGIN_PIXELS,
      top: -MARGIN_PIXELS,
      right: width + MARGIN_PIXELS,
      bottom: height + MARGIN_PIXELS,
      radius: 0,
    };
    this.#columns = Math.ceil((width + 2 * MARGIN_PIXELS) / CELL_PIXELS);
    this.#rows = Math.ceil((height + 2 * MARGIN_PIXELS) / CELL_PIXELS);
  }

  /** Whether a label with these footprints is near the view, and has room there. */
  admits(footprints: Footprint[], overlap: Overlap): boolean {
    if (!footprints.some(footprint => touches(footprint, this.#bounds))) return false;
    if (overlap === 'always') return true;
    return !footprints.some(footprint =>
      this.#someCell(footprint, cell =>
        this.#cells[cell]?.some(
          other => (overlap === 'never' || other.overlap === 'never') && touches(footprint, other.footprint),
        ),
      ),
    );
  }

  insert(footprints: Footprint[], overlap: Overlap) {
    for (const footprint of footprints) {
      const entry = {footprint, overlap};
      this.#someCell(footprint, cell => void (this.#cells[cell] ??= []).push(entry));
    }
  }

  #someCell({left, top, right, bottom, radius}: Footprint, test: (cell: number) => boolean | undefined): boolean {
    const [lastColumn, lastRow] = [indexOf(right + radius, this.#columns), indexOf(bottom + radius, this.#rows)];
    for (let row = indexOf(top - radius, this.#rows); row <= lastRow; row++) {
      for (let column = indexOf(left - radius, this.#columns); column <= lastColumn; column++) {
        if (test(row * this.#columns + column)) return true;
      }
    }
    return false;
  }
}

function indexOf(pixels: number, cells: number): number {
  return Math.min(cells - 1, Math.max(0, Math.floor((pixels + MARGIN_PIXELS) / CELL_PIXELS)));
}
