import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {runInSlices} from '@traffic-map/traffic/steps';
import {packFeatures} from './packed-features.ts';

/** The first 150 have nothing to draw. */
const featuresOf = id => (id < 150 ? [] : [{type: 'Feature', id, properties: {name: '東京'.repeat(500)}}]);
const idsUpTo = length => Array.from({length}, (_, id) => id);
const pack = ids => runInSlices(packFeatures(ids, featuresOf));

describe('packed features', () => {
  it('are one collection, whether there are none, few or megabytes of them', async () => {
    for (const ids of [0, 100, 350, 1500].map(idsUpTo)) {
      const {packed} = await pack(ids);
      assert.deepEqual(await new Response(packed).json(), {
        type: 'FeatureCollection',
        features: ids.flatMap(featuresOf),
      });
    }
  });

  it('keep their key until one of them changes', async () => {
    const ids = idsUpTo(400);
    const [first, same, other] = await Promise.all([ids, [...ids], ids.with(160, 999)].map(pack));
    assert.equal(first.key, same.key);
    assert.notEqual(first.key, other.key);
  });
});
