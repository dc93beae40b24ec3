import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {SharedDownloads} from './shared-downloads.ts';

const {signal} = new AbortController();

describe('shared downloads', () => {
  it('load once for all who ask, until a newer one is wanted or nobody holds it', async () => {
    const downloads = new SharedDownloads<number>();
    let loads = 0;
    const get = (newerThanMs: number) => downloads.get('a', newerThanMs, signal, async () => ++loads);
    const held = [...(await Promise.all([get(0), get(0)])), await get(0)];
    held.push(await get(held[0].fetchedMs));
    assert.deepEqual(
      held.map(({value}) => value),
      [1, 1, 1, 2],
    );
    for (const {end} of held) end();
    assert.equal((await get(0)).value, 3);
  });

  it('abort a download only when the last who waits has left', async () => {
    const downloads = new SharedDownloads<never>();
    const [first, second] = [new AbortController(), new AbortController()];
    const signals: AbortSignal[] = [];
    const load = (own: AbortSignal) =>
      new Promise<never>((_, reject) => signals.push(own) && own.addEventListener('abort', reject));
    const waits = [first, second].map(each => downloads.get('a', 0, each.signal, load));
    first.abort();
    assert.deepEqual(
      signals.map(({aborted}) => aborted),
      [false],
    );
    second.abort();
    assert.deepEqual(
      (await Promise.allSettled(waits)).map(({status}) => status),
      ['rejected', 'rejected'],
    );
  });
});
