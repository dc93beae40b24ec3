import {EXTENT, type PlacedTile} from '@traffic-map/geo/tile-id';
import type {View} from '@traffic-map/geo/view';
import {clipRing} from '@traffic-map/tiles/geometry/clip';
import {boundsOf, grown, type Rect} from '@traffic-map/tiles/geometry/part';

/** How far the soft edge of a shape reaches: past the view's border, and past the cell's, even in the distance. */
const SOFT_EDGE_PIXELS = 4;
const CELL_MARGIN_UNITS = EXTENT / 32;
/** Where each part lies in the `u_tile` of mesh.glsl. */
const BORDERS = 16;
const CELL = 28;
const UNITS_PER_PIXEL = 32;
const UNIFORM_FLOATS = 36;

export interface CanvasSize {
  width: number;
  height: number;
}

/** A tile on screen. It shows only within its cell, which is smaller than itself where it stands in for a descendant. */
export class ShownTile<Tile> {
  /** Where the tile itself lies. */
  readonly placed: PlacedTile;
  /** The cell in the tile's own units: left, top, right, bottom. */
  readonly cellUnits: number[];
  #uniforms?: Float32Array;
  #inView?: Rect;

  constructor(
    readonly tile: Tile,
    tileZoom: number,
    readonly cell: PlacedTile,
  ) {
    const levels = cell.z - tileZoom;
    this.placed = {z: tileZoom, x: cell.x >> levels, y: cell.y >> levels, wrap: cell.wrap};
    const size = EXTENT / 2 ** levels;
    const left = (cell.x - (this.placed.x << levels)) * size;
    const top = (cell.y - (this.placed.y << levels)) * size;
    this.cellUnits = [left, top, left + size, top + size];
  }

  /** A shown tile lives for one frame, so these are worked out once. */
  uniforms(view: View, canvas: CanvasSize): Float32Array {
    if (this.#uniforms) return this.#uniforms;
    const uniforms = view.tileMatrix(this.placed, new Float32Array(UNIFORM_FLOATS));
    this.#writeBorders(uniforms, view, canvas);
    uniforms.set(this.cellUnits, CELL);
    uniforms[UNITS_PER_PIXEL] = view.unitsPerPixel(this.placed.z);
    return (this.#uniforms = uniforms);
  }

  /** A box around the part of the cell that is in view, or nearly, in the tile's own units. */
  inView(view: View): Rect {
    if (this.#inView) return this.#inView;
    const {z, x, y, wrap} = this.placed;
    const [left, top, right, bottom] = this.cellUnits;
    const ring = view
      .footprint(SOFT_EDGE_PIXELS)
      .flatMap(corner => [((corner.x - wrap) * 2 ** z - x) * EXTENT, (corner.y * 2 ** z - y) * EXTENT]);
    const cell = grown({left, top, right, bottom}, CELL_MARGIN_UNITS);
    return (this.#inView = boundsOf([clipRing(ring, cell)]));
  }

  /**
   * The cell's west, north, east and south borders as lines on the canvas: a x + b y + c is positive east or south of each.
   * They clip tiles against each other with no stencil buffer and no extra draw.
   */
  #writeBorders(out: Float32Array, view: View, canvas: CanvasSize) {
    const {z, x, y, wrap} = this.cell;
    for (let border = 0; border < 4; border++) {
      const isMeridian = border % 2 === 0;
      const step = border >> 1;
      const mercator = isMeridian ? (x + step) / 2 ** z + wrap - view.center.x : (y + step) / 2 ** z - view.center.y;
      const pixels = mercator * view.worldPixels;
      const perColumn = isMeridian ? view.cosBearing : view.sinBearing;
      const perRow =
        ((isMeridian ? -view.sinBearing : view.cosBearing) - (pixels * view.sinPitch) / view.eyePixels) / view.cosPitch;
      out[BORDERS + border] = (perColumn * view.width) / canvas.width;
      out[BORDERS + 4 + border] = (-perRow * view.height) / canvas.height;
      out[BORDERS + 8 + border] = (perRow * view.height - perColumn * view.width) / 2 - pixels;
    }
  }
}
