import type {PackedGeoJson} from '@traffic-map/style/plan';
import {inBatches, type Steps} from '@traffic-map/traffic/steps';
import type {Feature} from 'geojson';
import {TextPack} from '../engine/text-pack.ts';

export const NO_FEATURES = {type: 'FeatureCollection', features: []};

/** The features of these items as one collection. */
export function* packFeatures<Item>(items: Item[], featuresOf: (item: Item) => Feature[]): Steps<PackedGeoJson> {
  const pack = new TextPack();
  let separator = '';
  pack.add('{"type":"FeatureCollection","features":[');
  for (const [index, batch] of inBatches(items).entries()) {
    if (index > 0) yield;
    const text = JSON.stringify(batch.flatMap(featuresOf)).slice(1, -1);
    if (!text) continue;
    pack.add(separator + text);
    separator = ',';
  }
  pack.add(']}');
  return pack.finish();
}
