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
    const states = this.#layers.get(sourceLayer) ?? new Map<string, FeatureState>();
    this.#layers.set(sourceLayer, states.set(String(id), {...states.get(String(id)), ...state}));
  }

  remove({sourceLayer, id}: FeatureTarget, key?: string) {
    const states = this.#layers.get(sourceLayer ?? '');
    const state = states?.get(String(id));
    if (id === undefined && sourceLayer === undefined) this.#layers.clear();
    else if (id === undefined) states?.clear();
    else if (key === undefined) states?.delete(String(id));
    else if (state) Reflect.deleteProperty(state, key);
  }
}
