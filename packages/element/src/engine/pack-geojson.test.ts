import assert from 'node:assert/strict';
import {it} from 'node:test';
import {packIfLarge, packLargeGeoJson} from './pack-geojson.ts';

const line = points => ({type: 'LineString', coordinates: Array.from({length: points}, (_, at) => [at, -at])});
const packing = data => packLargeGeoJson({sources: {a: {type: 'geojson', data}}}, () => true);
const packed = async data => (await packing(data)).sources.a.data;

it('leaves small data and URLs alone', () => {
  assert.deepEqual([packing(line(1000)), packing('big.geojson')], [undefined, undefined]);
});

it('packs the same JSON that the data is, with one huge feature among small ones', async () => {
  const data = {features: [line(2), {'a "name"': '東京', geometry: line(90_000)}, line(0), null]};
  assert.equal(await new Response((await packed(data)).packed).text(), JSON.stringify(data));
});

it('packs long text as it is, wherever its slices end among characters of two code units', async () => {
  for (const start of ['', ' ']) {
    const text = start + JSON.stringify({name: '🚧'.repeat(600_000)});
    const {packed} = await packIfLarge(text, () => true);
    assert.ok((await new Response(packed).text()) === text);
  }
});

it('keeps its key until the data changes, also in place', async () => {
  const data = line(90_000);
  const {key} = await packed(data);
  assert.equal((await packed(data)).key, key);
  data.coordinates[0][0] = 7;
  assert.notEqual((await packed(data)).key, key);
});

it('rejects data that holds itself', async () => {
  const loop = {};
  loop.self = loop;
  await assert.rejects(packing(loop), /circular/);
});
