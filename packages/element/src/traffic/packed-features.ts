import type {PackedGeoJson} from '@traffic-map/style/plan';
import type {Feature} from 'geojson';

let lastKey = 0;

/** Features as text, which crosses to the workers many times faster than objects do, and is not hashed on the way. */
export class PackedFeatures {
  data: PackedGeoJson | {type: 'FeatureCollection'; features: []} = {type: 'FeatureCollection', features: []};
  #text = '';

  /** `data` stays the same object if nothing has changed. */
  set(features: Feature[]) {
    const text = JSON.stringify({type: 'FeatureCollection', features});
    if (text !== this.#text) this.data = {packed: new Blob([text]), key: `features ${++lastKey}`};
    this.#text = text;
  }
}
