import {EXTENT, type TileId} from '@traffic-map/geo/tile-id';
import {contains, grown, overlaps, type Part, type Rect} from './part.ts';
import {simplified} from './simplify.ts';

/** An eighth of a pixel at the tile's own zoom, and a quarter just below the next. */
const INVISIBLE_UNITS = 2;

export const TILE_RECT: Rect = {left: 0, top: 0, right: EXTENT, bottom: EXTENT};

/**
 * The part of a data tile that one drawn tile shows. Past a source's deepest zoom, tiles are sliced from their
 * ancestor: what is far out of view then costs nothing, and coordinates stay small enough for 32-bit floats.
 */
export class Slice {
  readonly scale: number;
  /** The drawn tile with the margin from which wide lines reach into it, in its own units. */
  readonly padded: Rect;
  readonly #left: number;
  readonly #top: number;
  readonly #inData: Rect;
  readonly #paddedInData: Rect;

  constructor(
    readonly tile: TileId,
    readonly dataTile: TileId,
  ) {
    this.scale = 2 ** (tile.z - dataTile.z);
    this.#left = (tile.x - dataTile.x * this.scale) * EXTENT;
    this.#top = (tile.y - dataTile.y * this.scale) * EXTENT;
    // Lines get wider as tiles are overzoomed, and so does the margin.
    this.padded = grown(TILE_RECT, EXTENT * (this.scale === 1 ? 1 / 4 : Math.min(1 / 2, this.scale / 32)));
    this.#inData = this.toData(TILE_RECT);
    this.#paddedInData = this.toData(this.padded);
  }

  x(dataX: number): number {
    return dataX * this.scale - this.#left;
  }

  y(dataY: number): number {
    return dataY * this.scale - this.#top;
  }

  part(data: Part): Part {
    if (this.scale === 1) return data;
    const part = data.slice();
    for (let i = 0; i < part.length; i += 2) {
      part[i] = this.x(part[i]);
      part[i + 1] = this.y(part[i + 1]);
    }
    return part;
  }

  /** Without the detail that is too fine to see. */
  outline(data: Part): Part {
    return simplified(this.part(data), INVISIBLE_UNITS);
  }

  toData({left, top, right, bottom}: Rect): Rect {
    return {
      left: (left + this.#left) / this.scale,
      top: (top + this.#top) / this.scale,
      right: (right + this.#left) / this.scale,
      bottom: (bottom + this.#top) / this.scale,
    };
  }

  /** Whether they reach into the drawn tile itself, and not just into its margin. */
  shows(dataBounds: Rect): boolean {
    return overlaps(this.#inData, dataBounds);
  }

  touches(dataBounds: Rect): boolean {
    return overlaps(this.#paddedInData, dataBounds);
  }

  holds(dataBounds: Rect): boolean {
    return contains(this.#paddedInData, dataBounds);
  }

  /** Whether the edge at array index `at`, in the drawn tile's units, runs along the data tile's border. */
  isOnDataBorder(part: Part, at: number): boolean {
    const [x, y] = [part[at], part[at + 1]];
    if (x === part[at + 2] && (x === this.x(0) || x === this.x(EXTENT))) return true;
    return y === part[at + 3] && (y === this.y(0) || y === this.y(EXTENT));
  }
}

/** A point on a border belongs to the tile east or south of it, and so to exactly one. */
export function isInTile(x: number, y: number): boolean {
  return x >= 0 && x < EXTENT && y >= 0 && y < EXTENT;
}
