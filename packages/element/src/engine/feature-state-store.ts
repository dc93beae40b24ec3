import {isObject} from '@traffic-map/io/json';
import type {Report} from '@traffic-map/io/map-error';
import type {FeatureState, FeatureTarget} from '@traffic-map/tiles/feature-states';
import type {EngineLink} from './engine-link.ts';

/** The page's copy of all feature state, so that it survives a reopening. */
export class FeatureStateStore {
  readonly #link: EngineLink;
  readonly #report: Report;
  readonly #entries = new Map<string, {target: FeatureTarget; state: FeatureState}>();

  constructor(link: EngineLink, report: Report) {
    this.#link = link;
    this.#report = report;
    link.on('opened', () => this.#entries.forEach(entry => link.send({type: 'set-feature-state', ...entry})));
  }

  /** The target may be a whole queried feature, of which only the three names are kept. */
  set({source, sourceLayer, id}: FeatureTarget, state: FeatureState) {
    if (typeof source !== 'string' || id === undefined || !isObject(state)) {
      const message = 'setFeatureState takes {source, id}, with sourceLayer for vector tiles, and an object.';
      return this.#report({code: 'bad-argument', message});
    }
    const target = {source, sourceLayer, id};
    if (!this.#link.send({type: 'set-feature-state', target, state})) return;
    this.#entries.set(keyOf(target), {target, state: {...this.#entries.get(keyOf(target))?.state, ...state}});
  }

  remove({source, sourceLayer, id}: FeatureTarget, key?: string) {
    const target = {source, sourceLayer, id};
    for (const name of id === undefined ? this.#entries.keys() : [keyOf(target)]) {
      const entry = this.#entries.get(name);
      if (entry?.target.source !== source) continue;
      if (id === undefined && sourceLayer !== undefined && sourceLayer !== entry.target.sourceLayer) continue;
      if (key === undefined) this.#entries.delete(name);
      else Reflect.deleteProperty(entry.state, key);
    }
    this.#link.send({type: 'remove-feature-state', target, key});
  }
}

function keyOf({source, sourceLayer = '', id}: FeatureTarget): string {
  return JSON.stringify([source, sourceLayer, String(id)]);
}
