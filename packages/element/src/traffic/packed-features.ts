import type {PackedGeoJson} from '@traffic-map/style/plan';
import type {Feature} from 'geojson';

/** A buffer is copied with each message. A blob is not, but takes far longer to make. */
const MOST_COPIED_CHARACTERS = 8_000_000;

let lastKey = 0;

/** Features as text, which crosses to the workers many times faster than objects do, and is not hashed on the way. */
export class PackedFeatures {
  data: PackedGeoJson<Blob | ArrayBuffer> | {type: 'FeatureCollection'; features: []} = {
    type: 'FeatureCollection',
    features: [],
  };
  #text = '';

  /** `data` stays the same object if nothing has changed. */
  set(features: Feature[]) {
    const text = JSON.stringify({type: 'FeatureCollection', features});
    if (text === this.#text) return;
    const packed = text.length > MOST_COPIED_CHARACTERS ? new Blob([text]) : new TextEncoder().encode(text).buffer;
    this.data = {packed, key: `features ${++lastKey}`};
    this.#text = text;
  }
}
