import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {SlicedWork} from './sliced-work.ts';

function workOf(stepMs, mock) {
  let nowMs = 0;
  mock.method(performance, 'now', () => nowMs);
  const seen = {data: 0, done: [], awaited: []};
  const work = new SlicedWork({wait: round => seen.awaited.push(round)}, function* () {
    const {data} = seen;
    nowMs += stepMs;
    yield;
    seen.done.push(data);
  });
  return {seen, change: () => work.run(seen.data++)};
}

describe('sliced work', () => {
  it('ends within the call where there is little of it', ({mock}) => {
    const {seen, change} = workOf(1, mock);
    change();
    change();
    assert.deepEqual([seen.done, seen.awaited], [[1, 2], []]);
  });

  it('holds the map up, finishes its round, and then takes only the latest data', async ({mock}) => {
    const {seen, change} = workOf(100, mock);
    for (let count = 0; count < 3; count++) change();
    assert.deepEqual(seen.done, []);
    for (const round of seen.awaited) await round;
    assert.deepEqual(seen.done, [1, 3]);
  });
});
