import {cached} from '@traffic-map/io/cached';

export type FeatureState = Record<string, unknown>;

/** Without an `id`, every feature of the source layer; without a `sourceLayer` either, of the source. */
export interface FeatureTarget {
  source: string;
  sourceLayer?: string;
  id?: string | number;
}

/** The states that a page has given to the features of one source. The ids 7 and "7" name the same feature. */
export class FeatureStates {
  #layers = new Map<string, Map<string, FeatureState>>();

  get(sourceLayer = '', id: string | number | undefined): FeatureState | undefined {
    return id === undefined ? undefined : this.#layers.get(sourceLayer)?.get(String(id));
  }

  set({sourceLayer = '', id}: FeatureTarget, state: FeatureState) {
    const states = cached(this.#layers, sourceLayer, () => new Map());
    states.set(String(id), {...states.get(String(id)), ...state});
  }

  /** Without a `key`, all of the state. */
  remove({sourceLayer, id}: FeatureTarget, key?: string) {
    for (const [name, states] of this.#layers) {
      if (name !== (sourceLayer ?? (id === undefined ? name : ''))) continue;
      for (const each of id === undefined ? states.keys() : [String(id)]) {
        if (key === undefined) states.delete(each);
        else Reflect.deleteProperty(states.get(each) ?? {}, key);
      }
    }
  }
}
