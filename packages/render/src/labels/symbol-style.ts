import type {View} from '@traffic-map/geo/view';
import {asNumber, asText, evaluate, type Value, zoomBlend} from '@traffic-map/style/value';
import {translation} from '../layers/mesh-shader.ts';
import type {Paint, PaintedLayer} from '../paint.ts';
import type {Overlap} from './collision-grid.ts';

/** What a symbol layer says, at one whole zoom, about either the texts or the icons of all its labels. */
export class PartStyle {
  readonly overlap: Overlap;
  readonly takesRoom: boolean;
  readonly isOptional: boolean;
  readonly keepsUpright: boolean;
  /** In pixels on the ground. */
  shift = [0, 0];
  readonly rotationAlignment: string;
  readonly hasOneSize: boolean;
  readonly #pitchAlignment: string;
  readonly #isOnLine: boolean;
  readonly #paint: Paint;
  readonly #size?: Value;
  #zoom = 0;
  #sharedSize = 0;

  constructor(
    readonly part: 'text' | 'icon',
    {layer, paint}: PaintedLayer,
    zoom: number,
  ) {
    const layout = (name: string) => (layer.layout[name]?.reads ? undefined : evaluate(layer.layout[name], {zoom}));
    const overlap = layout(`${part}-overlap`) ?? (layout(`${part}-allow-overlap`) ? 'always' : 'never');
    this.overlap = overlap === 'always' || overlap === 'cooperative' ? overlap : 'never';
    this.takesRoom = !layout(`${part}-ignore-placement`);
    this.isOptional = layout(`${part}-optional`) === true;
    this.keepsUpright = layout(`${part}-keep-upright`) === true;
    this.rotationAlignment = asText(layout(`${part}-rotation-alignment`));
    this.#pitchAlignment = asText(layout(`${part}-pitch-alignment`));
    this.#isOnLine = layout('symbol-placement') !== 'point';
    this.#paint = paint;
    this.#size = layer.layout[`${part}-size`];
    this.hasOneSize = !this.#size?.reads && !this.#size?.byZoom;
  }

  follow(view: View) {
    this.shift = translation(view, this.#paint, `${this.part}-translate`);
    this.#zoom = view.camera.zoom;
    if (!this.#size?.reads) this.#sharedSize = asNumber(evaluate(this.#size, {zoom: this.#zoom}));
  }

  sizeOf(sizes: [number, number], tileZoom: number): number {
    const size = this.#size?.reads
      ? sizes[0] + (sizes[1] - sizes[0]) * zoomBlend(this.#size, this.#zoom, tileZoom)
      : this.#sharedSize;
    return Math.max(0, size);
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
  readonly #zoom: number;

  constructor(
    readonly painted: PaintedLayer,
    view: View,
  ) {
    const {layout} = painted.layer;
    this.#zoom = Math.floor(view.camera.zoom);
    const scope = {zoom: this.#zoom};
    this.text = new PartStyle('text', painted, this.#zoom);
    this.icon = new PartStyle('icon', painted, this.#zoom);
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

  holdsFor({layer, paint}: PaintedLayer, view: View): boolean {
    return layer === this.painted.layer && paint === this.painted.paint && Math.floor(view.camera.zoom) === this.#zoom;
  }

  /** Takes up what may change from frame to frame. */
  follow(view: View) {
    this.text.follow(view);
    this.icon.follow(view);
  }
}
