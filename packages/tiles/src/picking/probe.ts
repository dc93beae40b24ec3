import type {Point} from '@traffic-map/geo/mercator';
import {EXTENT, type PlacedTile} from '@traffic-map/geo/tile-id';
import type {View} from '@traffic-map/geo/view';
import {asNumbers} from '@traffic-map/style/value';
import type {TileFeature} from '../data/tile-feature.ts';
import {boundsOf, grown, overlaps, type Part, type Rect} from '../geometry/part.ts';
import type {Slice} from '../geometry/slice.ts';

/** The area asked for, as one layer of one tile sees it. Tile units here are the drawn tile's, less the layer's translation. */
export class Probe {
  readonly unitsPerPixel: number;
  readonly onScreen: Part;
  readonly onGround: Part;
  readonly #inData: Rect;
  readonly #matrix: Float64Array;
  readonly #shift: number[];

  constructor(
    readonly view: View,
    area: Point[],
    readonly tile: {placed: PlacedTile; slice: Slice; cell: number[]; height?: number[]},
    translation: {pixels: unknown; anchor: unknown},
  ) {
    const [right = 0, down = 0] = asNumbers(translation.pixels);
    this.unitsPerPixel = view.unitsPerPixel(tile.placed.z);
    this.#shift = (translation.anchor === 'viewport' ? view.turnToGround(right, down) : [right, down]).map(
      pixels => pixels * this.unitsPerPixel,
    );
    this.#matrix = view.tileMatrix(tile.placed, new Float64Array(16));
    if (tile.height) this.#matrix.set(tile.height, 8);
    const ring = [...area, area[0]];
    this.onScreen = ring.flatMap(point => [point.x, point.y]);
    this.onGround = groundOf(ring, view, tile.placed).map((units, at) => units - this.#shift[at % 2]);
    this.#inData = tile.slice.toData(boundsOf([this.onGround]));
  }

  isNear(feature: TileFeature, units: number): boolean {
    return overlaps(grown(this.#inData, units / this.tile.slice.scale), feature.bounds);
  }

  partsOf(feature: TileFeature): Part[] {
    return feature.parts.map(part => this.tile.slice.part(part));
  }

  project(x: number, y: number, meters: number): [x: number, y: number, depth: number] {
    const m = this.#matrix;
    const row = (at: number) =>
      m[at] * (x + this.#shift[0]) + m[at + 4] * (y + this.#shift[1]) + m[at + 8] * meters + m[at + 12];
    const depth = row(3);
    return [((row(0) / depth + 1) * this.view.width) / 2, ((1 - row(1) / depth) * this.view.height) / 2, depth];
  }
}

/** The ground under points of the screen, in a tile's units. */
export function groundOf(points: Point[], view: View, {z, x, y, wrap}: PlacedTile): Part {
  return points.flatMap(point => {
    const ground = view.toGround(point);
    return [((ground.x - wrap) * 2 ** z - x) * EXTENT, (ground.y * 2 ** z - y) * EXTENT];
  });
}
