import assert from 'node:assert/strict';
import {it} from 'node:test';
import {FeatureStateStore} from './feature-state-store.ts';

/** The states that a reopened map is sent, after one removal. */
function statesAfter(...removal) {
  let reopen;
  const sent = [];
  const store = new FeatureStateStore(
    {on: (_, listener) => (reopen = listener), send: each => sent.push(each)},
    assert.fail,
  );
  for (const [source, sourceLayer] of ['ax', 'ay', 'bx']) store.set({source, sourceLayer, id: 1}, {p: 1, q: 2});
  store.remove(...removal);
  sent.length = 0;
  reopen();
  return sent.map(({target, state}) => target.source + target.sourceLayer + Object.keys(state).join(''));
}

it('removes a key, or every key, of a feature, a source layer or a source', () => {
  assert.deepEqual(statesAfter({source: 'a', sourceLayer: 'x', id: 1}, 'p'), ['axq', 'aypq', 'bxpq']);
  assert.deepEqual(statesAfter({source: 'a', sourceLayer: 'x', id: 1}), ['aypq', 'bxpq']);
  assert.deepEqual(statesAfter({source: 'a', sourceLayer: 'y'}, 'q'), ['axpq', 'ayp', 'bxpq']);
  assert.deepEqual(statesAfter({source: 'a'}, 'p'), ['axq', 'ayq', 'bxpq']);
  assert.deepEqual(statesAfter({source: 'a'}), ['bxpq']);
});
