import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {faultsOf} from './growth.ts';

describe('the verdict on ten times the data', () => {
  const usual = {loadMs: 100, changeMs: 20, heapMb: 3, taskMs: 5, taskClockMs: 9};

  it('passes what grows with the data', () => {
    assert.deepEqual(faultsOf(usual, {...usual, loadMs: 1000, heapMb: 31, taskMs: 50}), []);
  });

  it('names what grows faster, a figure that is missing, and a long task', () => {
    assert.deepEqual(faultsOf(usual, {...usual, changeMs: 400, heapMb: NaN, taskMs: 51}), [
      'changeMs grows 20.0 times',
      'heapMb grows NaN times',
      'a task takes 51 ms',
    ]);
  });
});
