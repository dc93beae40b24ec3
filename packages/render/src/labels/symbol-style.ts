import type {View} from '@traffic-map/geo/view';
import {asNumber, asText, evaluate, zoomBlend} from '@traffic-map/style/value';
import {translation} from '../layers/draw-meshes.ts';
import type {PaintedLayer} from '../paint.ts';
import type {Overlap} from './collision-grid.ts';

/** What a symbol layer says, in this frame, about either the texts or the icons of all its labels. */
export class PartStyle {
  readonly overlap: Overlap;
  readonly takesRoom: boolean;
  readonly isOptional: boolean;
  readonly keepsUpright: boolean;
  /** In pixels on the ground. */
  readonly shift: number[];
  readonly rotationAlignment: string;
  readonly hasOneSize: boolean;
  readonly #pitchAlignment: string;
  readonly #isOnLine: boolean;
  readonly #size: (sizes: [number, number], tileZoom: number) => number;

  constructor(
    readonly part: 'text' | 'icon',
    {layer, paint}: PaintedLayer,
    view: View,
  ) {
    const {zoom} = view.camera;
    const layout = (name: string) =>
      layer.layout[name]?.reads ? undefined : evaluate(layer.layout[name], {zoom: Math.floor(zoom)});
    const overlap = layout(`${part}-overlap`) ?? (layout(`${part}-allow-overlap`) ? 'always' : 'never');
    this.overlap = overlap === 'always' || overlap === 'cooperative' ? overlap : 'never';
    this.takesRoom = !layout(`${part}-ignore-placement`);
    this.isOptional = layout(`${part}-optional`) === true;
    this.keepsUpright = layout(`${part}-keep-upright`) === true;
    this.shift = translation(view, paint, `${part}-translate`);
    this.rotationAlignment = asText(layout(`${part}-rotation-alignment`));
    this.#pitchAlignment = asText(layout(`${part}-pitch-alignment`));
    this.#isOnLine = layout('symbol-placement') !== 'point';

    const size = layer.layout[`${part}-size`];
    this.hasOneSize = !size?.reads && !size?.byZoom;
    const shared = size?.reads ? 0 : asNumber(evaluate(size, {zoom}));
    this.#size = size?.reads
      ? ([here, deeper], tileZoom) => here + (deeper - here) * zoomBlend(size, zoom, tileZoom)
      : () => shared;
  }

  sizeOf(sizes: [number, number], tileZoom: number): number {
    return Math.max(0, this.#size(sizes, tileZoom));
  }

  turnsWithMap(alignment = this.rotationAlignment): boolean {
    return alignment === 'map' || (alignment !== 'viewport' && this.#isOnLine);
  }

  liesOnGround(alignment = this.rotationAlignment): boolean {
    return this.#pitchAlignment === 'auto'
      ? this.turnsWithMap(alignment) && alignment !== 'viewport-glyph'
      : this.#pitchAlignment === 'map';
  }
}

export class SymbolStyle {
  readonly text: PartStyle;
  readonly icon: PartStyle;
  readonly textPadding: number;
  /** `key`: by `symbol-sort-key`. `screen`: lower labels lie on top. `source`: as in the data. */
  readonly order: 'key' | 'screen' | 'source';
  /** Whether the lower labels also get the first pick of the room. */
  readonly placesByScreen: boolean;

  constructor(
    readonly painted: PaintedLayer,
    view: View,
  ) {
    const {layout} = painted.layer;
    const scope = {zoom: Math.floor(view.camera.zoom)};
    this.text = new PartStyle('text', painted, view);
    this.icon = new PartStyle('icon', painted, view);
    this.textPadding = asNumber(evaluate(layout['text-padding'], scope));
    const zOrder = evaluate(layout['symbol-z-order'], scope);
    const canOverlap = [this.text, this.icon].some(part => part.overlap !== 'never' || !part.takesRoom);
    this.placesByScreen = zOrder === 'viewport-y';
    this.order =
      layout['symbol-sort-key'] && !this.placesByScreen
        ? 'key'
        : canOverlap && zOrder !== 'source'
          ? 'screen'
          : 'source';
  }
}
