import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {longestTaskMs} from './longest-tasks.ts';

describe('the longest task', () => {
  const event = (name, ms, duration = 0, tid = 1) => ({name, pid: 1, tid, ts: 1000 * ms, dur: 1000 * duration});
  const marks = [event('from', 100), event('to', 200)];

  it('is looked for between the marks, on their thread', () => {
    const tasks = [event('RunTask', 0, 90), event('RunTask', 95, 12), event('RunTask', 110, 80, 2)];
    assert.equal(
      longestTaskMs([...marks, ...tasks, event('RunTask', 150, 7), event('RunTask', 201, 70)], 'from', 'to'),
      12,
    );
  });

  it('is an error, and not 0, in a trace that lacks tasks or a mark', () => {
    assert.throws(() => longestTaskMs(marks, 'from', 'to'), /no task/);
    assert.throws(() => longestTaskMs(marks, 'from', 'other'), /no mark "other"/);
  });
});
