/** Finds where on their features labels stand. It works on the whole data tile, so that its slices agree. */
import {RADIANS} from '@traffic-map/geo/mercator';
import {EXTENT, TILE_PIXELS} from '@traffic-map/geo/tile-id';
import polylabel from 'polylabel';
import {POLYGON, type TileFeature} from '../data/tile-feature.ts';
import {clipLine} from '../geometry/clip.ts';
import {boundsOf, grown, norm, overlaps, type Part, polygonsOf, type Rect, withoutRepeats} from '../geometry/part.ts';
import {type Slice, TILE_RECT} from '../geometry/slice.ts';
import {EM, type LabelShape} from './label.ts';
import type {LabelLayout} from './label-layout.ts';
import {type Anchor, type LineDemands, middleAnchor, spacedAnchors} from './line-anchors.ts';

const UNITS_PER_PIXEL = EXTENT / TILE_PIXELS;
/** Labels on lines leave room for the size that they have at this zoom, so that they stay in place as they grow. */
const FULL_SIZE_ZOOM = 18;
const BEND_WINDOW_EMS = 0.6;

/** In the units of the data tile. */
export interface Spot extends Anchor {
  line?: Part;
  /** The bounds of the polygon or line that it is the centre of. */
  piece?: Rect;
}

export type LineLayout = Pick<LabelLayout, 'number' | 'numberAt'>;

const centers = new WeakMap<TileFeature, Spot[]>();

export function pointSpots(feature: TileFeature): Spot[] {
  if (feature.type !== POLYGON) return feature.parts.map(([x, y]) => ({x, y}));
  const spots = centers.get(feature) ?? polygonsOf(feature.parts).map(visualCenter);
  centers.set(feature, spots);
  return spots;
}

function visualCenter(polygon: Part[]): Spot {
  const rings = polygon.map(ring =>
    Array.from({length: ring.length / 2}, (_, i): [number, number] => [ring[2 * i], ring[2 * i + 1]]),
  );
  const bounds = boundsOf(polygon);
  const [width, height] = [bounds.right - bounds.left, bounds.bottom - bounds.top];
  // The search starts with cells of this size all along a sliver, so it must not be tiny beside its length.
  const precision = Math.max(Math.min(UNITS_PER_PIXEL, width / 16 || 1), Math.max(width, height) / 1024);
  const [x, y] = polylabel(rings, precision);
  return {x, y, piece: bounds};
}

/** The anchors of the labels of one layer along lines, near one slice. */
export class LineSpots {
  readonly #area: Rect;
  readonly #spacing: number;
  readonly #unitsPerPixel: number;
  readonly #byName = new Map<string, Anchor[]>();

  constructor(
    readonly slice: Slice,
    layout: LineLayout,
  ) {
    this.#unitsPerPixel = UNITS_PER_PIXEL / slice.scale;
    this.#spacing = Math.max(1, layout.number('symbol-spacing')) * this.#unitsPerPixel;
    this.#area = grown(slice.toData(TILE_RECT), this.#spacing / 2);
  }

  isNear(part: Part): boolean {
    return overlaps(this.#area, boundsOf([part]));
  }

  center(part: Part, shape: LabelShape, layout: LineLayout): Spot[] {
    const line = withoutRepeats(part);
    return middleAnchor(line, this.#demands(shape, layout)).map(anchor => ({...anchor, line, piece: boundsOf([line])}));
  }

  spaced(part: Part, shape: LabelShape, layout: LineLayout): Spot[] {
    const demands = this.#demands(shape, layout);
    const step = Math.max(this.#spacing, demands.length + this.#spacing / 4);
    return clipLine(withoutRepeats(part), TILE_RECT).flatMap(line => {
      const comesFromOutside = [line[0], line[1]].some(
        units => Math.abs(units) < 1e-6 || Math.abs(units - EXTENT) < 1e-6,
      );
      // The first anchor is where it is in the data tile, so that zooming in adds labels between those that are there.
      const first = ((comesFromOutside ? step / 2 : demands.lead) * this.slice.scale) % step;
      const anchors = spacedAnchors(line, demands, {first, step, area: this.#area});
      const hasNone = () => spacedAnchors(line, demands, {first, step, area: TILE_RECT, most: 1}).length === 0;
      return (anchors.length === 0 && !comesFromOutside && hasNone() ? middleAnchor(line, demands) : anchors)
        .filter(anchor => !shape.text || this.#claim(shape.name, anchor))
        .map(anchor => ({...anchor, line}));
    });
  }

  /** The two carriageways of one street get one label between them. */
  #claim(name: string, anchor: Anchor): boolean {
    const taken = this.#byName.get(name) ?? [];
    if (taken.some(({x, y}) => norm(x - anchor.x, y - anchor.y) < this.#spacing / 2)) return false;
    taken.push(anchor);
    this.#byName.set(name, taken);
    return true;
  }

  #demands({text, icon}: LabelShape, layout: LineLayout): LineDemands & {lead: number} {
    const em = layout.numberAt('text-size', FULL_SIZE_ZOOM) * this.#unitsPerPixel;
    const width = Math.max(2 * (text?.positions[0].block.box.right ?? 0), icon ? icon.box.right - icon.box.left : 0);
    return {
      length: (width * em) / EM,
      lead: (width / 2 / EM + 2) * em,
      bendWindow: text ? BEND_WINDOW_EMS * em : 0,
      mostRadians: layout.number('text-max-angle') * RADIANS,
    };
  }
}
