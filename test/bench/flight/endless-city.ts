/** A city with no end: a few of the demo's tiles over and over, each time with other names and other incidents. */
import {gunzipSync} from 'node:zlib';
import {toPoint} from '../../../demo/geometry/plane.ts';
import {tileBox, type TileId, tileKey} from '../../../demo/geometry/tile-grid.ts';
import {simulatorRoute} from '../../../demo/server/data-routes.ts';
import type {LoadedCity} from '../../../demo/server/load-cities.ts';
import type {Reply, Route} from '../../../demo/server/route.ts';
import {chance} from '../../../demo/simulator/chance.ts';
import {remembered} from '../bench-server.ts';
import {asTile, simulatedIncident} from '../simulated-incidents.ts';

/** At each zoom the city repeats after so many tiles. */
export const PERIOD_TILES = 2;
const INCIDENTS_A_TILE = 5;
/** A word that many labels have. One of the same length leaves a tile well-formed. */
const COMMON_WORD = 'Avenida';
const TILE_PATH = /(\d+)\/(\d+)\/(\d+)\.pbf$/;

/** Tiles under `/endless/`, and the service's for flow and incidents. None may be cached, so that the browser keeps none. */
export function endlessCityRoute(city: LoadedCity): Route {
  const simulator = remembered(simulatorRoute([city], () => 0));
  const [downtownX, downtownY] = toPoint(city.downtown);
  const modelFor = ({z, x, y}: TileId): TileId => ({
    z,
    x: Math.floor(downtownX * 2 ** z) + (x % PERIOD_TILES),
    y: Math.floor(downtownY * 2 ** z) - (y % PERIOD_TILES),
  });
  const reply = (body?: Reply['body']): Reply => ({status: 200, headers: {'cache-control': 'no-store'}, body});

  return async request => {
    const {url} = request;
    const [z, x, y] = TILE_PATH.exec(url.pathname)?.slice(1).map(Number) ?? [];
    if (z === undefined) return undefined;
    const tile = {z, x, y};
    const model = tileKey(modelFor(tile));
    if (url.pathname.startsWith('/endless/')) {
      const packed = city.tiles.get(model);
      return reply(packed && renamed(gunzipSync(packed), tile));
    }
    if (url.pathname.includes('/incidents/')) return reply(incidentsIn(tile));
    const modelUrl = new URL(url.pathname.replace(TILE_PATH, `${model}.pbf`) + url.search, url);
    const flow = await simulator({...request, url: modelUrl});
    return flow && {...flow, headers: reply().headers};
  };
}

function renamed(bytes: Buffer, {z, x, y}: TileId): Buffer {
  const word = [...COMMON_WORD].map((_, at) => String.fromCharCode(97 + 26 * chance(z, x, y, at))).join('');
  for (let at = bytes.indexOf(COMMON_WORD); at >= 0; at = bytes.indexOf(COMMON_WORD, at + 1)) bytes.write(word, at);
  return bytes;
}

function incidentsIn(tile: TileId): Uint8Array {
  const first = Math.floor(chance(tile.z, tile.x, tile.y) * 2 ** 30);
  const incidents = Array.from({length: INCIDENTS_A_TILE}, (_, at) => simulatedIncident(first + at, tileBox(tile)));
  return asTile(incidents, tile);
}
