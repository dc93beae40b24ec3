import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {freshForMs} from './freshness.ts';
import {PollSchedule} from './poll-schedule.ts';

const NOW = 1_000_000;

function waitsAfter(count: number, problem: object): number[] {
  const schedule = new PollSchedule();
  return Array.from({length: count}, () => {
    schedule.failed({code: 'http', message: '', ...problem}, NOW);
    return schedule.dueMs(NOW, 0.1) - NOW;
  });
}

describe('a poll', () => {
  it('goes at the pace of the page or of the server, whichever is slower', () => {
    const waitOf = (refreshSeconds?: number, freshMs?: number) => {
      const schedule = new PollSchedule();
      schedule.succeeded(NOW, freshMs);
      return schedule.dueMs(NOW, refreshSeconds) - NOW;
    };
    assert.deepEqual([waitOf(), waitOf(undefined, 5000), waitOf(2, 5000), waitOf(9, 5000)], [60_000, 5000, 5000, 9000]);
    assert.deepEqual([waitOf(0, 5000), waitOf(2, 1e10)], [Infinity, 300_000]);
  });

  for (const problem of [{status: 429}, {status: 500}, {status: 503}, {code: 'timeout'}, {code: 'network'}]) {
    it(`backs off with jitter after ${JSON.stringify(problem)}`, () => {
      const waits = waitsAfter(12, problem);
      waits.forEach((ms, index) => assert.equal(Math.floor(ms / Math.min(120_000, 1000 * 2 ** index)), 1));
      assert.notEqual(waits[10], waits[11]);
    });
  }

  it('leaves a refusal alone for a minute or more, and does as Retry-After says', () => {
    for (const status of [400, 403, 405, 596]) assert.ok(waitsAfter(1, {status})[0] >= 60_000);
    assert.ok(waitsAfter(1, {status: 429, retryAfterMs: 30_000})[0] >= 30_000);
  });

  it('is due when the network is back, unless the server had answered', () => {
    const [silent, refused] = [new PollSchedule(), new PollSchedule()];
    silent.failed({code: 'network', message: ''}, NOW);
    refused.failed({code: 'http', message: '', status: 429}, NOW);
    assert.deepEqual(
      [silent, refused].map(each => each.dueMs(NOW + 1, 1, NOW + 1) > NOW + 1),
      [false, true],
    );
  });

  it('is due when the clock has been set back', () => {
    const schedule = new PollSchedule();
    schedule.succeeded(NOW);
    assert.equal(schedule.dueMs(NOW - 500_000), 0);
  });
});

describe('freshness', () => {
  const at = (seconds: number) => new Date(NOW + seconds * 1000).toUTCString();
  const cases: [Record<string, string>, number | undefined][] = [
    [{}, undefined],
    [{'cache-control': 'public, max-age=30', expires: at(90)}, 30_000],
    [{'cache-control': 's-maxage=90, max-age=30', age: '10'}, 20_000],
    [{'cache-control': 'private, no-cache, no-store, max-age=0, must-revalidate', expires: at(90)}, undefined],
    [{expires: at(40)}, 40_000],
    [{expires: at(1)}, 5000],
    [{expires: at(-600), date: at(-602)}, 2000],
    [{expires: '0'}, undefined],
  ];
  for (const [headers, ms] of cases) {
    it(`of ${JSON.stringify(headers)} is ${ms}`, () => assert.equal(freshForMs(new Headers(headers), NOW), ms));
  }
});
