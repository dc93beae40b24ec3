import assert from 'node:assert/strict';
import {it} from 'node:test';
import {DataCache} from './data-cache.ts';

it('loads a tile once for all who need it, and aborts only when the last one has gone', () => {
  const cache = new DataCache();
  const signals = [];
  const [first, second] = [1, 2].map(() => cache.lease('a', signal => new Promise(() => signals.push(signal))));
  first.end();
  first.end();
  assert.deepEqual([signals.length, signals[0].aborted], [1, false]);
  second.end();
  assert.equal(signals[0].aborted, true);
});

it('keeps every tile in use, and only the latest of the others', async () => {
  const cache = new DataCache();
  const loaded = [];
  async function use(key) {
    const lease = cache.lease(key, async () => loaded.push(key));
    await lease.data;
    return lease;
  }
  await use('held');
  for (let key = 0; key < 200; key++) (await use(String(key))).end();
  loaded.length = 0;
  for (const key of ['held', '199', '0']) await use(key);
  assert.deepEqual(loaded, ['0']);
});

it('does not remember a failure', async () => {
  const cache = new DataCache();
  await assert.rejects(cache.lease('a', () => Promise.reject(new Error('offline'))).data);
  assert.equal(await cache.lease('a', async () => 'tile').data, 'tile');
});
