import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {gunzipSync} from 'node:zlib';
import {VectorTile} from '@mapbox/vector-tile';
import {PbfReader} from 'pbf';
import {MONTEVIDEO} from '../cities.ts';
import {toPoint} from '../geometry/plane.ts';
import {simulatorRoute} from '../server/data-routes.ts';
import {loadCities} from '../server/load-cities.ts';

const TILE = [10, ...toPoint(MONTEVIDEO.downtown).map(value => Math.floor(value * 2 ** 10))].join('/');
const V5 = '/traffic/services/5/incidentDetails?bbox=-56.5,-35.1,-55.8,-34.6&fields={incidents{properties{id,from}}}';
const V4 = '/traffic/services/4/incidentDetails/s3/-35.1,-56.5,-34.6,-55.8/9/-1';

let clockMs = Date.UTC(2025, 0, 1);
const route = simulatorRoute(await loadCities([MONTEVIDEO]), () => clockMs);

async function ask(path: string, method = 'GET') {
  const url = new URL(`http://simulator.test${path}${path.includes('?') ? '&' : '?'}key=demo`);
  const {body = '', gzipped, ...reply} = (await route({method, url, headers: {}})) ?? {status: 404};
  return {...reply, body: gzipped ? gunzipSync(body) : Buffer.from(body)};
}

const json = async (path: string) => JSON.parse(String((await ask(path)).body));
const idsOf = async (path: string): Promise<string[]> =>
  (await json(path)).incidents.map((each: {properties: {id: string}}) => each.properties.id);

describe('simulated incidents', () => {
  it('come and go, and an older model keeps its own', async () => {
    const [before, {headers}] = [await idsOf(V5), await ask(V5)];
    clockMs += 60_000;
    const after = await idsOf(V5);
    const stayed = after.filter(id => before.includes(id)).length;
    assert.ok(stayed > 0 && stayed < before.length && stayed < after.length);
    assert.deepEqual(await idsOf(`${V5}&t=${headers?.trafficmodelid}`), before);
  });

  it('are the same in tiles of every version and in details', async () => {
    const known = await idsOf(V5);
    for (const path of [
      `/traffic/map/4/tile/incidents/${TILE}.pbf`,
      `/maps/orbis/traffic/tile/incidents/${TILE}.pbf?apiVersion=1&tags=id`,
      `/maps/orbis/traffic/incidents/vector/tile/${TILE}?apiVersion=2`,
    ]) {
      const layer = new VectorTile(new PbfReader((await ask(path)).body)).layers['Traffic incident flow'];
      const ids = Array.from({length: layer.length}, (_, index) => String(layer.feature(index).properties.id));
      assert.ok(ids.length > 5 && ids.every(id => known.includes(id)), path);
    }
    const {poi} = (await json(`${V4}/json?projection=EPSG4326&expandCluster=true`)).tm;
    assert.deepEqual(
      poi
        .flatMap((each: {cpoi?: object[]}) => each.cpoi ?? each)
        .map(({id}: {id: string}) => id)
        .sort(),
      known.sort(),
    );
  });

  it('come as XML and JSONP too, and so do refusals', async () => {
    assert.match(String((await ask(`${V4}/xml?projection=EPSG4326`)).body), /^<\?xml.*\n<tm id="\d+"><poi><id>/);
    assert.match(String((await ask(`${V4}/jsonp?projection=EPSG4326&jsonp=take`)).body), /^take\(\{"tm"/);
    assert.match(String((await ask(`${V4.replace('s3', 's9')}/xml`)).body), /<detailedError><code>INVALID_REQUEST/);
  });

  it('fail when told to, until they are mended', async () => {
    const statuses = [];
    for (const kind of ['429', 'nonsense', 'none']) {
      statuses.push((await ask(`/simulator/fault?kind=${kind}`, 'POST')).status, (await ask(V5)).status);
    }
    assert.deepEqual(statuses, [200, 429, 400, 429, 200, 200]);
  });
});
