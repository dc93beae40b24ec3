import {clamp} from '@traffic-map/geo/mercator';
import type {PlanLayer, Transition} from '@traffic-map/style/plan';
import {PropertyReader} from '@traffic-map/style/property-reader';
import {asColor, Color, evaluate, type Value, type Values} from '@traffic-map/style/value';

/** What the values of a frame are evaluated for. */
export interface Moment {
  zoom: number;
  nowMs: number;
  images: string[];
}

interface Fade {
  from: unknown;
  startMs: number;
  endMs: number;
}

/** The values of a layer or the light that are the same for all features, as they stand in this frame. */
export class Paint extends PropertyReader {
  values: Values = {};
  #edition = {};
  #moment: Moment = {zoom: 0, nowMs: 0, images: []};
  readonly #results = new Map<string, unknown>();
  readonly #fades = new Map<string, Fade>();

  /** Stays the same for as long as the results do, at one zoom. */
  get stamp(): unknown {
    return this.isFading ? {} : this.#edition;
  }

  get isFading(): boolean {
    return this.#fades.size > 0;
  }

  /** Takes new values. Those that were on screen fade to theirs, if there is a transition. */
  change(values: Values, nowMs: number, transitionOf: (name: string) => Transition | undefined) {
    if (Object.keys({...this.values, ...values}).some(name => !isSame(this.values[name], values[name])))
      this.#edition = {};
    for (const name of new Set([...this.#results.keys(), ...this.#fades.keys()])) {
      const [before, after] = [this.values[name], values[name]];
      // Until the tiles have their new per-feature values, they keep the old one.
      if (after?.reads || isSame(before, after)) continue;
      const from = this.get(name);
      const {durationMs = 0, delayMs = 0} = transitionOf(name) ?? {};
      const fades = durationMs + delayMs > 0 && after?.rules?.transition && !before?.reads && from !== undefined;
      if (fades) this.#fades.set(name, {from, startMs: nowMs + delayMs, endMs: nowMs + delayMs + durationMs});
      else this.#fades.delete(name);
      this.#results.delete(name);
    }
    this.values = values;
  }

  advance(moment: Moment) {
    const before = this.#moment;
    this.#moment = moment;
    for (const [name, {endMs}] of this.#fades) if (moment.nowMs >= endMs) this.#fades.delete(name);
    if (moment.zoom === before.zoom && moment.images === before.images) return;
    for (const name of this.#results.keys()) {
      const value = this.values[name];
      if (!value?.reads && (value?.byZoom || moment.images !== before.images)) this.#results.delete(name);
    }
  }

  get(name: string): unknown {
    const value = this.values[name];
    if (!this.#results.has(name)) this.#results.set(name, value?.reads ? undefined : evaluate(value, this.#moment));
    const fade = this.#fades.get(name);
    if (!fade) return this.#results.get(name);
    const progress = clamp((this.#moment.nowMs - fade.startMs) / (fade.endMs - fade.startMs || 1), 0, 1);
    return between(fade.from, this.#results.get(name), progress * progress * (3 - 2 * progress));
  }

  /** Dashes and patterns change only at whole zooms. */
  atWholeZoom(name: string): unknown {
    const value = this.values[name];
    if (!value?.byZoom || value.reads) return this.get(name);
    return evaluate(value, {...this.#moment, zoom: Math.floor(this.#moment.zoom)});
  }

  /** Premultiplied. */
  color(name: string, opacity = 1): number[] {
    const {r, g, b, a} = asColor(this.get(name));
    return [r * opacity, g * opacity, b * opacity, a * opacity];
  }

  /** Whether this number or colour makes every feature invisible. */
  hides(name: string): boolean {
    const result = this.get(name);
    return !this.values[name]?.reads && (result instanceof Color ? result.a === 0 : result === 0);
  }
}

export interface PaintedLayer {
  layer: PlanLayer;
  paint: Paint;
}

function isSame(a?: Value, b?: Value): boolean {
  return a === b || JSON.stringify(a?.source) === JSON.stringify(b?.source);
}

function between(from: unknown, to: unknown, share: number): unknown {
  const mix = (a: number, b: number) => a + (b - a) * share;
  if (typeof from === 'number' && typeof to === 'number') return mix(from, to);
  if (from instanceof Color && to instanceof Color) {
    return new Color(mix(from.r, to.r), mix(from.g, to.g), mix(from.b, to.b), mix(from.a, to.a));
  }
  const areAlike = Array.isArray(from) && Array.isArray(to) && from.length === to.length;
  if (areAlike) return from.map((item, index) => mix(item, to[index]));
  return share > 0 ? to : from;
}
