import {EXTENT, UNITS_PER_PIXEL} from '@traffic-map/geo/tile-id';
import {cached} from '@traffic-map/io/cached';
import {clipLine} from '../geometry/clip.ts';
import {boundsOf, grown, norm, overlaps, type Part, type Rect, withoutRepeats} from '../geometry/part.ts';
import {type Slice, TILE_RECT} from '../geometry/slice.ts';
import {EM, type LabelShape} from './label.ts';
import type {Spot} from './label-list.ts';
import {type Anchor, type LineDemands, middleAnchor, spacedAnchors} from './line-anchors.ts';
import {mergeLines, type NamedLine} from './merge-lines.ts';

const BEND_WINDOW_EMS = 0.6;

export interface LineText {
  fontPixels: number;
  /** The sharpest bend that it follows. */
  mostRadians: number;
}

/** Where the labels of one layer stand along lines, near one slice. It works on the whole data tile, so that slices agree. */
export class LineSpots {
  readonly #area: Rect;
  readonly #spacing: number;
  readonly #unitsPerPixel: number;
  readonly #byName = new Map<string, Anchor[]>();

  constructor(
    readonly slice: Slice,
    spacingPixels: number,
  ) {
    this.#unitsPerPixel = UNITS_PER_PIXEL / slice.scale;
    this.#spacing = Math.max(1, spacingPixels) * this.#unitsPerPixel;
    this.#area = grown(slice.toData(TILE_RECT), this.#spacing / 2);
  }

  /** The lines that come near the slice, joined by name. */
  joinNear<Line extends NamedLine>(lines: Line[]): Line[] {
    const isNear = ({line}: Line) => overlaps(this.#area, boundsOf([line]));
    const nearNames = new Set(lines.filter(isNear).map(({name}) => name));
    return mergeLines(lines.filter(({name}) => nearNames.has(name))).filter(isNear);
  }

  center(part: Part, shape: LabelShape, text: LineText): Spot[] {
    const line = withoutRepeats(part);
    return middleAnchor(line, this.#demands(shape, text)).map(({x, y, segment}) => ({
      x,
      y,
      segment,
      line,
      piece: boundsOf([line]),
    }));
  }

  spaced(part: Part, shape: LabelShape, text: LineText): Spot[] {
    const demands = this.#demands(shape, text);
    const step = Math.max(this.#spacing, demands.length + this.#spacing / 4);
    return clipLine(withoutRepeats(part), TILE_RECT).flatMap(line => {
      const comesFromOutside = [line[0], line[1]].some(
        units => Math.abs(units) < 1e-6 || Math.abs(units - EXTENT) < 1e-6,
      );
      const first = (comesFromOutside ? step / 2 : demands.lead) % step;
      const anchors = spacedAnchors(line, demands, {first, step, area: this.#area});
      const hasNone = () => spacedAnchors(line, demands, {first, step, area: TILE_RECT, most: 1}).length === 0;
      return (anchors.length === 0 && !comesFromOutside && hasNone() ? middleAnchor(line, demands) : anchors)
        .filter(anchor => !shape.text || this.#claim(shape.name, anchor))
        .map(({x, y, segment}) => ({x, y, segment, line}));
    });
  }

  /** The two carriageways of one street get one label between them. */
  #claim(name: string, anchor: Anchor): boolean {
    const taken = cached(this.#byName, name, () => []);
    if (taken.some(({x, y}) => norm(x - anchor.x, y - anchor.y) < this.#spacing / 2)) return false;
    taken.push(anchor);
    return true;
  }

  #demands({text, icon}: LabelShape, {fontPixels, mostRadians}: LineText): LineDemands & {lead: number} {
    const em = fontPixels * this.#unitsPerPixel;
    const width = Math.max(2 * (text?.positions[0].block.box.right ?? 0), icon ? icon.box.right - icon.box.left : 0);
    return {
      length: (width * em) / EM,
      lead: (width / 2 / EM + 2) * em,
      bendWindow: text ? BEND_WINDOW_EMS * em : 0,
      mostRadians,
    };
  }
}
