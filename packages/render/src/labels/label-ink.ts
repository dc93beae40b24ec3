import {clamp} from '@traffic-map/geo/mercator';
import {asColor, asNumber, zoomBlend} from '@traffic-map/style/value';
import {readValue} from '@traffic-map/tiles/feature-values';
import type {Frame} from '../frame.ts';
import type {Paint} from '../paint.ts';
import type {Candidate} from './layer-labels.ts';
import type {Pen} from './pen.ts';
import type {Ink} from './quad-batch.ts';

/** A distance field has its edge at this value, and falls by 1 over this many of its pixels. */
export const FIELD_EDGE = 0.75;
const FIELD_PIXELS = 8;
/** Half the width of a soft edge, in device pixels, and what each pixel of blur adds to it. */
const SOFT_PIXELS = 0.84;
const BLUR_PIXELS = 1.19;
/** That half width in the field's own values, at one device pixel for each of its own. */
export const FIELD_SOFTNESS = SOFT_PIXELS / FIELD_PIXELS;

export type Stroke = 'halo' | 'fill';

/** Works out the colour and the edge for the texts or the icons of a layer, label by label. */
export class LabelInk implements Ink {
  readonly color = new Float32Array(4);
  edge = 0;
  softness = 0;
  readonly #names: Record<'color' | 'opacity' | 'haloColor' | 'haloWidth' | 'haloBlur', string>;
  readonly #read = new Float32Array(4);
  #opacity = 1;
  #haloPixels = 0;
  #softPixels = 0;

  constructor(
    part: 'text' | 'icon',
    readonly paint: Paint,
    readonly frame: Frame,
  ) {
    this.#names = {
      color: `${part}-color`,
      opacity: `${part}-opacity`,
      haloColor: `${part}-halo-color`,
      haloWidth: `${part}-halo-width`,
      haloBlur: `${part}-halo-blur`,
    };
  }

  get hasHalo(): boolean {
    return !this.paint.hides(this.#names.haloColor) && !this.paint.hides(this.#names.haloWidth);
  }

  /** Takes up a label's values. False if it is invisible. */
  dip(candidate: Candidate, stroke: Stroke, fade: number, pen: Pen): boolean {
    const names = this.#names;
    const isHalo = stroke === 'halo';
    this.#opacity = clamp(this.value(candidate, names.opacity, false)[0], 0, 1) * fade;
    this.#haloPixels = isHalo ? this.value(candidate, names.haloWidth, false)[0] : 0;
    const blur = isHalo ? this.value(candidate, names.haloBlur, false)[0] : 0;
    const foreshortening = pen.isOnGround ? pen.depth / Math.sqrt(this.frame.view.cosPitch) : 1;
    this.#softPixels = (SOFT_PIXELS / this.frame.pixelRatio + blur * BLUR_PIXELS) * foreshortening;
    return this.#opacity > 0 && (!isHalo || this.#haloPixels > 0);
  }

  /** For a distance field that is drawn at this scale, in the label's colour or in one of its own. */
  forField(candidate: Candidate, stroke: Stroke, scale: number, own?: number[]) {
    const color =
      stroke === 'fill' && own
        ? own
        : this.value(candidate, stroke === 'halo' ? this.#names.haloColor : this.#names.color, true);
    for (let channel = 0; channel < 4; channel++) this.color[channel] = color[channel] * this.#opacity;
    this.softness = this.#softPixels / (FIELD_PIXELS * scale);
    this.edge = FIELD_EDGE - this.#haloPixels / (FIELD_PIXELS * scale);
  }

  forImage() {
    this.color.fill(this.#opacity);
    this.softness = 0;
  }

  /** Any paint value of the label's layer. The result holds until the next call. */
  value({label, tile}: Candidate, name: string, isColor: boolean): Float32Array {
    const out = this.#read;
    const value = this.paint.values[name];
    const column = value?.reads && tile.values ? tile.values.columns.indexOf(name) : -1;
    if (value && tile.values && column >= 0) {
      const blend = value.byZoom ? zoomBlend(value, this.frame.view.camera.zoom, tile.shown.placed.z) : 0;
      readValue(tile.values, label.row * tile.values.columns.length + column, isColor, blend, out);
    } else if (isColor) {
      ({r: out[0], g: out[1], b: out[2], a: out[3]} = asColor(this.paint.get(name)));
    } else {
      out[0] = asNumber(this.paint.get(name));
    }
    return out;
  }
}
