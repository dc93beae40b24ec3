import {contentKey} from '@traffic-map/style/content-key';
import type {PackedGeoJson} from '@traffic-map/style/plan';
import {inBatches, type Steps} from '@traffic-map/traffic/steps';
import type {Feature} from 'geojson';

/** A buffer is copied with each message. A blob is not, but takes far longer to make. */
const MOST_COPIED_BYTES = 2_000_000;

export const NO_FEATURES = {type: 'FeatureCollection', features: []};

/** Features as text, which crosses to the workers many times faster than objects do. Equal features get equal keys. */
export function* packFeatures<Item>(
  items: Item[],
  featuresOf: (item: Item) => Feature[],
): Steps<PackedGeoJson<Blob | ArrayBuffer>> {
  const encoder = new TextEncoder();
  const blobs: Blob[] = [];
  const pieces = [encoder.encode('{"type":"FeatureCollection","features":[')];
  let key = '';
  for (const [index, batch] of inBatches(items).entries()) {
    if (index > 0) yield;
    const text = JSON.stringify(batch.flatMap(featuresOf)).slice(1, -1);
    if (!text) continue;
    pieces.push(encoder.encode(key ? `,${text}` : text));
    key = contentKey(key + text);
    if (bytesIn(pieces) > MOST_COPIED_BYTES) blobs.push(new Blob(pieces.splice(0)));
  }
  pieces.push(encoder.encode(']}'));
  return {packed: blobs.length > 0 ? new Blob([...blobs, ...pieces]) : joined(pieces), key: `features ${key}`};
}

function bytesIn(pieces: Uint8Array[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}

function joined(pieces: Uint8Array[]): ArrayBuffer {
  const whole = new Uint8Array(bytesIn(pieces));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole.buffer;
}
