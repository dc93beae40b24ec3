import assert from 'node:assert/strict';
import {it} from 'node:test';
import {MapError} from '@traffic-map/io/map-error';
import {TileStore} from './tile-store.ts';

const row = (from, count) => Array.from({length: count}, (_, at) => ({z: 10, x: from + at, y: 0, wrap: 0}));
const settled = () => new Promise(setImmediate);

/** A store whose loads end when the test says so. */
function scripted(bytes = 0) {
  const [loads, problems, live] = [[], [], new Set()];
  let wanted = [];
  const store = new TileStore({
    create(id) {
      const tile = {id, bytes, isDrawable: false, dispose: () => live.delete(tile)};
      const job = signal =>
        new Promise((resolve, fail) =>
          loads.push({x: id.x, signal, fail, end: () => resolve((tile.isDrawable = true))}),
        );
      tile.nextJob = lane => (lane === 'content' && !tile.isDrawable ? job : undefined);
      live.add(tile);
      return tile;
    },
    changed: () => store.update(wanted),
    failed: problem => problems.push(problem),
  });
  return {store, loads, problems, live, want: tiles => store.update((wanted = tiles))};
}

it('loads a few tiles at a time, in the order wanted, and is busy until the last', async () => {
  const {store, loads, want} = scripted();
  want(row(0, 50));
  assert.ok(loads.length < 25);
  for (const load of loads) {
    assert.ok(store.isBusy);
    load.end();
    await settled();
  }
  assert.deepEqual([store.isBusy, loads.map(({x}) => x)], [false, row(0, 50).map(({x}) => x)]);
});

it('aborts the loads that are no longer wanted, and only those', () => {
  const {loads, want} = scripted();
  want(row(0, 2));
  want(row(1, 2));
  assert.deepEqual(
    loads.map(({signal}) => signal.aborted),
    [true, false, false],
  );
});

it('loads a tile once for all copies of the world', async () => {
  const {store, loads, want} = scripted();
  want([0, 1].map(wrap => ({z: 0, x: 0, y: 0, wrap})));
  loads[0].end();
  await settled();
  assert.deepEqual([loads.length, store.shown().length], [1, 2]);
});

for (const [what, bytes, most] of [
  ['number', 0, 100],
  ['size', 10e6, 10],
]) {
  it(`keeps the latest tiles out of view, up to a ${what}`, async () => {
    const {store, loads, live, want} = scripted(bytes);
    for (let x = 0; x < 300; x++) {
      want(row(x, 1));
      loads[x].end();
      await settled();
    }
    want(row(298, 1));
    assert.ok(live.size < most && loads.length === 300);
    store.dispose();
    assert.equal(live.size, 0);
  });
}

for (const [status, tries] of [
  [503, 2],
  [400, 1],
]) {
  it(`is not held up by HTTP ${status}, and ${tries > 1 ? 'tries again later' : 'does not try again'}`, async test => {
    test.mock.timers.enable({apis: ['setTimeout']});
    const {store, loads, problems, want} = scripted();
    want(row(0, 1));
    loads[0].fail(new MapError('http', 'refused', {status}));
    await settled();
    assert.deepEqual([store.isBusy, loads.length, problems[0].status], [false, 1, status]);
    test.mock.timers.tick(10_000);
    assert.deepEqual([store.isBusy, loads.length], [false, tries]);
  });
}
