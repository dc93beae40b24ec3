/** What of a layer's part of a tile needs drawing. */
import type {View} from '@traffic-map/geo/view';
import {asNumber, evaluate} from '@traffic-map/style/value';
import {grown, type Rect} from '@traffic-map/tiles/geometry/part';
import {type Primitive, type Stretch, stretchIn} from '@traffic-map/tiles/meshes/bands';
import {touchesCells} from '@traffic-map/tiles/meshes/cells';
import {FAR, LEAN_STEPS} from '@traffic-map/tiles/meshes/layouts';
import type {PaintedLayer} from '../paint.ts';
import type {ShownTile} from '../shown-tile.ts';
import type {LayerPart} from '../sources/layer-part.ts';
import {translation} from './mesh-shader.ts';

/** In half widths, from the centre line: a cap or a round join, and any mitre. */
const ROUND_REACH = 2;
const LONGEST_REACH = FAR / LEAN_STEPS + 1;
/** An offset line also moves along itself at a corner. */
const OFFSET_REACH = 3;

export class InView {
  readonly #view: View;
  readonly #painted: PaintedLayer;
  readonly #shift: number[];

  constructor(view: View, painted: PaintedLayer) {
    this.#view = view;
    this.#painted = painted;
    this.#shift = translation(view, painted.paint, `${painted.layer.type}-translate`);
  }

  /** Undefined if nothing shows. */
  stretch(shown: ShownTile<unknown>, part: LayerPart, what: Primitive): Stretch | undefined {
    const {mesh, section, cells, texture} = part;
    if (cells && !touchesCells(cells, this.#area(shown, part))) return undefined;
    if (section) return [section.firstIndex, section.endIndex];
    // Only features that all look alike may be drawn in another order.
    return mesh?.bands && !texture ? stretchIn(mesh.bands[what], this.#area(shown, part)) : mesh?.whole(what);
  }

  /** Where a shape must have a point to show. */
  #area(shown: ShownTile<unknown>, part: LayerPart): Rect {
    const units = this.#view.unitsPerPixel(shown.placed.z);
    const reach = this.#painted.layer.type === 'line' ? this.#linePixels(part) : 0;
    const {left, top, right, bottom} = grown(shown.inView(this.#view), reach * units);
    const [x, y] = [this.#shift[0] * units, this.#shift[1] * units];
    return {left: left - x, top: top - y, right: right - x, bottom: bottom - y};
  }

  #linePixels({values}: LayerPart): number {
    const {layer, paint} = this.#painted;
    const largest = (name: string) => Math.max(Math.abs(paint.number(name)), values?.largest?.[name] ?? 0);
    let reach = ROUND_REACH;
    for (const limit of [layer.layout['line-miter-limit'], layer.layout['line-round-limit']]) {
      const varies = Boolean(limit?.reads) || Boolean(limit?.byZoom);
      reach = Math.max(reach, varies ? LONGEST_REACH : asNumber(evaluate(limit, {zoom: 0})));
    }
    const [width, gap] = [largest('line-width'), largest('line-gap-width')];
    return reach * (gap > 0 ? gap / 2 + width : width / 2) + OFFSET_REACH * largest('line-offset');
  }
}
