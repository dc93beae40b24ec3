import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {driftOf} from './drift.ts';

describe('the drift of a long run', () => {
  it('leaves out the warming up, and a lone peak', () => {
    assert.equal(driftOf([1, 5, 9, 10, 10, 10, 10, 30, 10]).growth, 0);
  });

  it('shows a steady leak', () => {
    assert.deepEqual(driftOf([5, 6, 7, 9, 9, 11]), {middle: 8, last: 10, growth: 0.25});
  });
});
