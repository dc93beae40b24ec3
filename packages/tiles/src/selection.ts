import {cached} from '@traffic-map/io/cached';
import type {PlanLayer} from '@traffic-map/style/plan';
import {asNumber, evaluate, type EvaluationScope, type Value} from '@traffic-map/style/value';
import type {DataLayer, TileFeature} from './data/tile-feature.ts';
import type {Slice} from './geometry/slice.ts';

/** For each list of properties, the class of each feature of a layer. */
const classTables = new WeakMap<DataLayer, Map<string, Uint32Array>>();

/** The features that one layer draws in one tile, in drawing order. Meshes and values refer to them by position. */
export class Selection {
  readonly features: TileFeature[];
  readonly scope: EvaluationScope;
  /** Where each lies in the data layer. */
  readonly #indexes: number[] = [];

  constructor(
    readonly layer: PlanLayer,
    readonly data: DataLayer,
    readonly slice: Slice,
    images?: string[],
  ) {
    const zoom = slice.tile.z - (layer.zoomShift ?? 0);
    this.scope = {zoom, tileZoom: zoom, tile: slice.dataTile, images, isSupportedScript: () => true};
    const passes = this.#memo([layer.filter], feature => !layer.filter || evaluate(layer.filter, this.scope, feature));
    data.features.forEach((feature, index) => {
      // A label may follow lines that are joined far outside the slice.
      if ((layer.type === 'symbol' || slice.touches(feature.bounds)) && passes(index)) this.#indexes.push(index);
    });

    // Of two opaque features of a scene with the same order, the first stays on top.
    if (layer.rule?.blendOrder === -Infinity && layer.type !== 'symbol') this.#indexes.reverse();
    const sortKey = layer.layout[`${layer.type}-sort-key`];
    if (sortKey?.reads) {
      const keyOf = this.#memo([sortKey], feature => asNumber(evaluate(sortKey, this.scope, feature)));
      this.#indexes.sort((a, b) => keyOf(a) - keyOf(b));
    }
    this.features = this.#indexes.map(index => data.features[index]);
  }

  /** Gives `compute` for the feature at a position, running it once for all features that agree on what `values` read. */
  byClass<Result>(
    values: (Value | undefined)[],
    compute: (feature: TileFeature) => Result,
  ): (position: number) => Result {
    const resultAt = this.#memo(values, compute);
    return position => resultAt(this.#indexes[position]);
  }

  layout(name: string, feature?: TileFeature): unknown {
    return evaluate(this.layer.layout[name], this.scope, feature);
  }

  #memo<Result>(values: (Value | undefined)[], compute: (feature: TileFeature) => Result): (index: number) => Result {
    const {features} = this.data;
    const reads = values.flatMap(value => value?.reads ?? []);
    const properties = [...new Set(reads.flatMap(each => each.properties))].sort();
    const classes = reads.some(each => each.anything) ? undefined : classesOf(this.data, properties);
    if (!classes) {
      const results = new Map<number, Result>();
      return index => cached(results, index, () => compute(features[index]));
    }
    const results: Result[] = [];
    return index => (results[classes[index]] ??= compute(features[index]));
  }
}

/** Numbers the features so that those of one layer and geometry type, with equal values for these properties, share a number. */
function classesOf(data: DataLayer, properties: string[]): Uint32Array {
  const tables = cached(classTables, data, () => new Map());
  return cached(tables, JSON.stringify(properties), () => {
    const {features} = data;
    const last = properties.at(-1);
    if (last !== undefined)
      return refine(classesOf(data, properties.slice(0, -1)), features, feature => feature.properties[last]);
    const types = Uint32Array.from(features, feature => feature.type);
    return refine(types, features, feature => feature.layer);
  });
}

function refine(classes: Uint32Array, features: TileFeature[], read: (feature: TileFeature) => unknown): Uint32Array {
  const splits: Map<unknown, number>[] = [];
  let count = 0;
  return classes.map((coarse, index) => {
    const split = (splits[coarse] ??= new Map());
    const value = read(features[index]);
    let fine = split.get(value);
    if (fine === undefined) split.set(value, (fine = count++));
    return fine;
  });
}
