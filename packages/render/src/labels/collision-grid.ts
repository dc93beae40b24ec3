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

export function touchesAny(footprint: Footprint, others: Footprint[]): boolean {
  for (const other of others) if (touches(footprint, other)) return true;
  return false;
}

type Cells = (Footprint[] | undefined)[];

/** The room that placed labels take up on the screen. */
export class CollisionGrid {
  readonly #bounds: Footprint;
  readonly #columns: number;
  readonly #rows: number;
  /** For each cell, the footprints that nothing may overlap, and those that cooperative labels may. */
  readonly #strict: Cells;
  readonly #lenient: Cells;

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
    this.#strict = new Array(this.#columns * this.#rows);
    this.#lenient = new Array(this.#columns * this.#rows);
  }

  /** Whether a label with these footprints is near the view, and has room there. */
  admits(footprints: Footprint[], overlap: Overlap): boolean {
    if (!touchesAny(this.#bounds, footprints)) return false;
    if (overlap === 'always') return true;
    for (const footprint of footprints) {
      if (this.#someCell(this.#strict, footprint, isTaken)) return false;
      if (overlap === 'never' && this.#someCell(this.#lenient, footprint, isTaken)) return false;
    }
    return true;
  }

  insert(footprints: Footprint[], overlap: Overlap) {
    const cells = overlap === 'never' ? this.#strict : this.#lenient;
    for (const footprint of footprints) this.#someCell(cells, footprint, enter);
  }

  #someCell(cells: Cells, footprint: Footprint, test: typeof isTaken): boolean {
    const {left, top, right, bottom, radius} = footprint;
    const lastColumn = indexOf(right + radius, this.#columns);
    const lastRow = indexOf(bottom + radius, this.#rows);
    for (let row = indexOf(top - radius, this.#rows); row <= lastRow; row++) {
      for (let column = indexOf(left - radius, this.#columns); column <= lastColumn; column++) {
        if (test(cells, row * this.#columns + column, footprint)) return true;
      }
    }
    return false;
  }
}

function isTaken(cells: Cells, cell: number, footprint: Footprint): boolean {
  const others = cells[cell];
  return others !== undefined && touchesAny(footprint, others);
}

function enter(cells: Cells, cell: number, footprint: Footprint): false {
  (cells[cell] ??= []).push(footprint);
  return false;
}

function indexOf(pixels: number, cells: number): number {
  return Math.min(cells - 1, Math.max(0, Math.floor((pixels + MARGIN_PIXELS) / CELL_PIXELS)));
}
