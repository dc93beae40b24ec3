/**
 * The paint values that differ by feature, kept apart from the geometry: one row a feature and one texel a property.
 * A texel holds the value at the tile's zoom and one level deeper, and the shader blends them.
 */
import {asColor, asText, type Color, evaluate, type Value, type Values} from '@traffic-map/style/value';
import type {TileFeature} from './data/tile-feature.ts';
import type {FeatureState} from './feature-states.ts';
import type {Run} from './rules/runs.ts';
import type {Selection} from './selection.ts';

export const TEXEL_FLOATS = 4;
/** A power of two. */
export const VALUES_TEXTURE_WIDTH = 1024;
const MOST_SHARED_TEXELS = 64 * VALUES_TEXTURE_WIDTH;
/** Two colour channels of 12 bits fill the 24 that a float holds exactly. */
const CHANNEL_STEPS = 4096;

/** A pattern's name or a dash array. These cannot be blended, so a texel holds an index into a list of them. */
export type Variant = string | number[];

export interface FeatureValues {
  columns: string[];
  texels: Float32Array<ArrayBuffer>;
  /** Where its own texels start, if it shares them with other layers. */
  firstTexel?: number;
  variants: Partial<Record<string, Variant[]>>;
  /** For each column of numbers, the one furthest from zero, without its sign. */
  largest?: Partial<Record<string, number>>;
  /** Only for the mesh of a rule. */
  runs?: Run[];
}

/** Undefined if no paint value of the layer depends on the feature. */
export function evaluateValues(
  selection: Selection,
  paint: Values,
  stateOf: (feature: TileFeature) => FeatureState | undefined,
) {
  const {features, scope} = selection;
  const byFeature = Object.entries(paint).filter((entry): entry is [string, Value] => Boolean(entry[1]?.reads));
  if (byFeature.length === 0) return undefined;

  const values: FeatureValues = {
    columns: byFeature.map(([name]) => name),
    texels: texelsFor(features.length * byFeature.length),
    variants: {},
  };
  const deeper = {...scope, zoom: scope.zoom + 1};

  byFeature.forEach(([name, value], column) => {
    const encode = encoderFor(name, value, values);
    function texelOf(feature: TileFeature, state?: FeatureState) {
      const here = encode(evaluate(value, scope, feature, state));
      return [...here, ...(value.byZoom ? encode(evaluate(value, deeper, feature, state)) : here)];
    }
    const sharedTexel = selection.byClass([value], texelOf);
    features.forEach((feature, row) => {
      const state = value.reads?.state ? stateOf(feature) : undefined;
      values.texels.set(
        state ? texelOf(feature, state) : sharedTexel(row),
        (row * byFeature.length + column) * TEXEL_FLOATS,
      );
    });
  });
  return values;
}

/** Has the values of several layers share one texture, as far as they are few, so that they can be drawn at once. */
export function shareTexels(all: FeatureValues[]) {
  let count = 0;
  const sharing = all.filter(values => {
    const own = values.texels.length / TEXEL_FLOATS;
    if (count + own > MOST_SHARED_TEXELS) return false;
    values.firstTexel = count;
    count += own;
    return true;
  });
  if (sharing.length < 2) return;
  const texels = texelsFor(count);
  for (const values of sharing) {
    texels.set(values.texels, (values.firstTexel ?? 0) * TEXEL_FLOATS);
    values.texels = texels;
  }
}

/** Whole rows of a texture. */
function texelsFor(count: number) {
  const padded = count > VALUES_TEXTURE_WIDTH ? Math.ceil(count / VALUES_TEXTURE_WIDTH) * VALUES_TEXTURE_WIDTH : count;
  return new Float32Array(padded * TEXEL_FLOATS);
}

export function asVariant(result: unknown): Variant {
  return Array.isArray(result) ? result : asText(result);
}

function encoderFor(name: string, {rules}: Value, values: FeatureValues): (result: unknown) => [number, number] {
  if (rules?.type === 'color') return result => packColor(asColor(result));
  if (rules?.type === 'number') {
    const largest = (values.largest ??= {});
    return result => {
      const number = Number(result ?? 0);
      if (Math.abs(number) > (largest[name] ?? 0)) largest[name] = Math.abs(number);
      return [number, 0];
    };
  }
  const variants: Variant[] = (values.variants[name] = []);
  const indexes = new Map<string, number>();
  return result => {
    const variant = asVariant(result);
    const index = indexes.get(String(variant)) ?? variants.push(variant) - 1;
    indexes.set(String(variant), index);
    return [index, 0];
  };
}

function packColor({r, g, b, a}: Color): [number, number] {
  const steps = (channel: number) => Math.round(Math.min(1, Math.max(0, channel)) * (CHANNEL_STEPS - 1));
  return [steps(r) * CHANNEL_STEPS + steps(g), steps(b) * CHANNEL_STEPS + steps(a)];
}

/** Reads a texel as the shaders do. A number comes first in `out`; a colour fills it. */
export function readValue({texels}: FeatureValues, texel: number, isColor: boolean, blend: number, out: Float32Array) {
  const at = texel * TEXEL_FLOATS;
  if (!isColor) {
    out[0] = texels[at] + (texels[at + 2] - texels[at]) * blend;
    return;
  }
  for (let channel = 0; channel < 4; channel++) {
    const shift = channel % 2 === 0 ? 12 : 0;
    const here = (texels[at + (channel >> 1)] >> shift) % CHANNEL_STEPS;
    const deeper = (texels[at + 2 + (channel >> 1)] >> shift) % CHANNEL_STEPS;
    out[channel] = (here + (deeper - here) * blend) / (CHANNEL_STEPS - 1);
  }
}
