import assert from 'node:assert/strict';
import {it} from 'node:test';
import {FeatureStates} from './feature-states.ts';

const FEATURES = [
  ['roads', 1],
  ['roads', 2],
  ['parks', 1],
];

/** The keys that each feature has left. */
function keysAfterRemoving(target, key) {
  const states = new FeatureStates();
  for (const [sourceLayer, id] of FEATURES) states.set({source: 'city', sourceLayer, id}, {a: 1, b: 2});
  states.remove({source: 'city', ...target}, key);
  return FEATURES.map(([sourceLayer, id]) => Object.keys(states.get(sourceLayer, id) ?? {}).join(''));
}

it('removes all state of a feature, a source layer or the source', () => {
  assert.deepEqual(keysAfterRemoving({sourceLayer: 'roads', id: '1'}), ['', 'ab', 'ab']);
  assert.deepEqual(keysAfterRemoving({sourceLayer: 'roads'}), ['', '', 'ab']);
  assert.deepEqual(keysAfterRemoving({}), ['', '', '']);
});

it('keeps the other keys when it removes one', () => {
  assert.deepEqual(keysAfterRemoving({sourceLayer: 'roads', id: 1}, 'a'), ['b', 'ab', 'ab']);
  assert.deepEqual(keysAfterRemoving({sourceLayer: 'roads'}, 'a'), ['b', 'b', 'ab']);
  assert.deepEqual(keysAfterRemoving({}, 'a'), ['b', 'b', 'b']);
});
