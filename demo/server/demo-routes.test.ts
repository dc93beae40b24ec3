import assert from 'node:assert/strict';
import {once} from 'node:events';
import {request, type IncomingMessage, type RequestOptions} from 'node:http';
import {buffer} from 'node:stream/consumers';
import {after, describe, it} from 'node:test';
import {gunzipSync} from 'node:zlib';
import {VectorTile, type VectorTileFeature} from '@mapbox/vector-tile';
import {PbfReader} from 'pbf';
import {MONTEVIDEO} from '../cities.ts';
import {ringContains, toPoint, type LatLng, type Point} from '../geometry/plane.ts';
import {demoRoutes} from './demo-routes.ts';
import {loadCities} from './load-cities.ts';
import {serve} from './serve.ts';

const OLD_TOWN = {lat: -34.9066, lng: -56.2005};
const FLOW = '/maps/orbis/traffic/tile/flow';
const ACCESS = 'apiVersion=1&key=demo';

const cities = await loadCities([MONTEVIDEO]);
let clockMs = Date.UTC(2025, 0, 1);
const server = await serve(demoRoutes(cities, {now: () => clockMs}));
const keyedServer = await serve(demoRoutes(cities, {tomtomKey: 'made"up'}));
after(() => [server, keyedServer].forEach(each => each.close()));

/** Unlike `fetch`, this sends the path and headers as they are given. */
async function ask(path: string, options: RequestOptions = {}, {origin} = server) {
  const [response]: IncomingMessage[] = await once(request(origin, {path, ...options}).end(), 'response');
  return {status: response.statusCode, headers: response.headers, body: await buffer(response)};
}

function inTiles(position: LatLng, zoom: number): number[] {
  return toPoint(position).map(value => value * 2 ** zoom);
}

function tileAt(position: LatLng, zoom: number): string {
  return [zoom, ...inTiles(position, zoom).map(Math.floor)].join('/');
}

async function featuresOf(path: string, layerName: string): Promise<VectorTileFeature[]> {
  const {status, body} = await ask(path);
  assert.equal(status, 200);
  const layer = new VectorTile(new PbfReader(body)).layers[layerName];
  return Array.from({length: layer?.length ?? 0}, (_, index) => layer.feature(index));
}

const basemap = (layer: string, zoom: number, at = OLD_TOWN) =>
  featuresOf(`/montevideo/tiles/${tileAt(at, zoom)}.pbf`, layer);
const flowPath = (zoom: number, query = '') => `${FLOW}/${tileAt(OLD_TOWN, zoom)}.pbf?${ACCESS}${query}`;
const flow = (zoom: number, query = '') => featuresOf(flowPath(zoom, query), 'Traffic flow');
const valuesOf = (features: VectorTileFeature[], key: string) => new Set(features.map(each => each.properties[key]));
const keysOf = (features: VectorTileFeature[]) => new Set(features.flatMap(each => Object.keys(each.properties)));

describe('the pages', () => {
  it('say that the traffic is simulated, and ask this server for it', async () => {
    for (const path of ['/', '/astana']) {
      const html = String((await ask(path)).body);
      assert.match(html, /This traffic is simulated/);
      assert.ok(html.includes(`api-base="${server.origin}"`));
      assert.doesNotMatch(html, /\{\{|undefined/);
    }
  });

  it('name the real service when there is a key', async () => {
    const html = String((await ask('/', {}, keyedServer)).body);
    assert.match(html, /api-key="made&#34;up"\s+api-base="https:\/\/api.tomtom.com"/);
    assert.doesNotMatch(html, /simulated/i);
  });

  it('keep the key from a request under another host name', async () => {
    assert.equal((await ask('/', {headers: {host: 'example.test'}}, keyedServer)).status, 403);
  });

  it('cannot be read from another origin, though their basemap can', async () => {
    const allowed = async (path: string) => (await ask(path, {}, keyedServer)).headers['access-control-allow-origin'];
    assert.equal(await allowed('/'), undefined);
    const tiles = [tileAt(OLD_TOWN, 12), '12/0/0'].map(tile => `/montevideo/tiles/${tile}.pbf`);
    for (const path of ['/montevideo/dark.json', '/montevideo/tiles.json', '/sprite.png', ...tiles]) {
      assert.equal(await allowed(path), '*', path);
    }
  });

  it('get their script and style sheet', async () => {
    assert.match(String((await ask('/pages/page.js')).body), /prefers-color-scheme/);
    assert.equal((await ask('/pages/page.css')).headers['content-type'], 'text/css');
  });

  it('lead to no file outside their folders', async () => {
    const ups = ['../../', '%2e%2e/%2e%2e/', '..%2f..%2f', '..\\..\\', '..%5c..%5c', '/../../'];
    for (const up of ups) assert.equal((await ask(`/pages/${up}eslint.config.mjs`)).status, 404, up);
    assert.equal((await ask('/pages/%00.css')).status, 404);
  });

  it('answer HEAD without a body, and refuse POST', async () => {
    const head = await ask('/', {method: 'HEAD'});
    assert.deepEqual([head.status, head.body.length], [200, 0]);
    assert.equal((await ask('/', {method: 'POST'})).status, 405);
  });
});

describe('the basemap', () => {
  async function isSea(position: LatLng, zoom: number): Promise<boolean> {
    const [x, y] = inTiles(position, zoom).map(value => (value % 1) * 4096);
    const seas = (await basemap('water', zoom, position)).filter(water => water.properties.class === 'ocean');
    const rings = seas.flatMap(sea => sea.loadGeometry()).map(ring => ring.map((point): Point => [point.x, point.y]));
    return rings.filter(ring => ringContains(ring, [x, y])).length % 2 === 1;
  }

  it('links style, TileJSON and sprites, with bounds and a credit', async () => {
    const json = async (url: string) => JSON.parse(String((await ask(url.replace(server.origin, ''))).body));
    const style = await json('/montevideo/dark.json');
    const {bounds, attribution, vector_layers: layers} = await json(style.sources.openmaptiles.url);
    assert.ok(
      bounds[0] < OLD_TOWN.lng && OLD_TOWN.lng < bounds[2] && bounds[1] < OLD_TOWN.lat && OLD_TOWN.lat < bounds[3],
    );
    assert.match(attribution, /OpenStreetMap/);
    const offered = layers.map((layer: {id: string}) => layer.id);
    for (const layer of style.layers.slice(1)) assert.ok(offered.includes(layer['source-layer']), layer.id);
    assert.equal((await json(`${style.sprite}@2x.json`)).shield.pixelRatio, 2);
  });

  it('has a tile at every zoom', async () => {
    for (let zoom = 0; zoom <= 14; zoom++) assert.ok((await basemap('water', zoom)).length > 0, `zoom ${zoom}`);
  });

  it('has sea in the bay and the river, but not in town or on an island', async () => {
    for (const zoom of [10, 14]) {
      assert.equal(await isSea({lat: -34.89, lng: -56.22}, zoom), true);
      assert.equal(await isSea({lat: -35, lng: -56.05}, zoom), true);
      assert.equal(await isSea(OLD_TOWN, zoom), false);
    }
    assert.equal(await isSea({lat: -34.9029, lng: -56.1044}, 14), false);
  });

  it('adds detail with the zoom', async () => {
    assert.deepEqual(valuesOf(await basemap('transportation', 8), 'class'), new Set(['trunk', 'primary']));
    assert.ok(valuesOf(await basemap('transportation', 14), 'class').has('path'));
    assert.equal((await basemap('building', 12)).length, 0);
  });

  it('has each building once, also where the source tiles cut it', async () => {
    // The source tiles meet at this tile's eastern edge.
    const buildings = await basemap('building', 14, {lat: -34.9, lng: -56.17});
    assert.ok(buildings.length > 100);
    assert.equal(new Set(buildings.map(building => building.id)).size, buildings.length);
  });

  it('tells an empty tile from an impossible one', async () => {
    assert.equal((await ask('/montevideo/tiles/14/0/0.pbf')).status, 204);
    assert.equal((await ask('/montevideo/tiles/1/2/0.pbf')).status, 404);
    assert.equal((await ask('/montevideo/tiles/15/0/0.pbf')).status, 404);
  });
});

describe('the flow simulator', () => {
  it('sends the default tags', async () => {
    const keys = keysOf(await flow(17));
    keys.delete('road_closure');
    assert.deepEqual(keys, new Set(['road_category', 'road_subcategory', 'relative_speed']));
  });

  it('sends only the tags and categories asked for', async () => {
    const tags = ['absolute_speed', 'part_of_two_way_road', 'openlr'];
    assert.deepEqual(keysOf(await flow(13, `&tags=${tags}`)), new Set(tags));
    assert.deepEqual(valuesOf(await flow(13, '&roadCategoryFilter=primary'), 'road_category'), new Set(['primary']));
  });

  it('adds road categories with the zoom', async () => {
    assert.deepEqual(valuesOf(await flow(8), 'road_category'), new Set(['trunk', 'primary']));
    assert.ok(valuesOf(await flow(17), 'road_category').has('street'));
  });

  it('has a road at zoom 22, clipped to the margin', async () => {
    const [x, y] = cities[0].roads[0].sections[0].line[0].map(value => Math.floor(value * 2 ** 22));
    const boxes = (await featuresOf(`${FLOW}/22/${x}/${y}.pbf?${ACCESS}`, 'Traffic flow')).flatMap(road => road.bbox());
    assert.ok(boxes.length > 0 && boxes.every(value => value >= -409 && value <= 4505));
  });

  it('answers with an empty tile away from the cities', async () => {
    assert.deepEqual(await featuresOf(`${FLOW}/5/4/8.pbf?${ACCESS}`, 'Traffic flow'), []);
  });

  it('sends gzip to a client that accepts it, and the documented headers', async () => {
    const {headers, body} = await ask(flowPath(13), {headers: {'accept-encoding': 'gzip', 'tracking-id': 'abc-1'}});
    assert.deepEqual(gunzipSync(body), (await ask(flowPath(13))).body);
    assert.equal(headers['content-encoding'], 'gzip');
    assert.equal(headers['content-type'], 'image/pbf');
    assert.equal(headers['access-control-allow-origin'], '*');
    assert.equal(headers['tracking-id'], 'abc-1');
    assert.equal(Date.parse(headers.expires ?? ''), clockMs + 5000);
  });

  it('answers 304 until the traffic changes', async () => {
    const headers = {'if-none-match': (await ask(flowPath(12))).headers.etag};
    clockMs += 4000;
    assert.equal((await ask(flowPath(12), {headers})).status, 304);
    clockMs += 1000;
    assert.equal((await ask(flowPath(12), {headers})).status, 200);
  });

  it('takes the version from a header, and allows that across origins', async () => {
    assert.equal((await ask(`${FLOW}/0/0/0.pbf?key=demo`, {headers: {'tomtom-api-version': '1'}})).status, 200);
    const preflight = await ask(`${FLOW}/0/0/0.pbf?key=demo`, {method: 'OPTIONS'});
    assert.match(preflight.headers['access-control-allow-headers'] ?? '', /TomTom-Api-Version/);
  });

  const refusals: [path: string, status: number, message: RegExp][] = [
    [`23/0/0.pbf?${ACCESS}`, 400, /^Invalid zoom value. Allowed values are <0,22>.$/],
    [`2/4/0.pbf?${ACCESS}`, 400, /x value.*<0,3>/],
    [`2/0/-1.pbf?${ACCESS}`, 400, /y value/],
    [`0/0/0.png?${ACCESS}`, 400, /format/],
    [`0/0/0.pbf?${ACCESS}&tags=constructor`, 400, /tags/],
    [`0/0/0.pbf?${ACCESS}&roadCategoryFilter=primary,lane`, 400, /"lane"/],
    ['0/0/0.pbf?key=demo', 400, /apiVersion/],
    ['0/0/0.pbf?apiVersion=1', 403, /Key/],
    ['0/0/0.pbf?apiVersion=1&key=wrong', 403, /Key/],
    ['0/0/0.pbf?apiVersion=7&key=demo', 596, /version/],
  ];
  for (const [path, status, message] of refusals) {
    it(`refuses ${path} with ${status} and a reason that any origin can read`, async () => {
      const reply = await ask(`${FLOW}/${path}`);
      assert.deepEqual([reply.status, reply.headers['access-control-allow-origin']], [status, '*']);
      assert.match(JSON.parse(String(reply.body)).detailedError.message, message);
    });
  }

  it('names the allowed methods when it refuses another', async () => {
    const {status, headers} = await ask(flowPath(12), {method: 'DELETE'});
    assert.deepEqual([status, headers.allow], [405, 'GET, HEAD']);
  });
});
