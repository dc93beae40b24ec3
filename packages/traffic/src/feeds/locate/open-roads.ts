import {decodeText} from '@traffic-map/io/decode-text';
import {download, cannotRead} from '@traffic-map/io/download';
import {isObject, parseJson} from '@traffic-map/io/json';
import {GEOJSON_LIMIT} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';
import type {RequestResolver} from '@traffic-map/io/request';
import {roadsFromGeoJson} from '@traffic-map/openlr/roads/geojson-roads';
import type {RoadNetwork} from '@traffic-map/openlr/roads/graph';
import {ROAD_ZOOM, roadsFromTiles} from '@traffic-map/openlr/roads/tile-roads';
import type {TiledSource} from '@traffic-map/style/plan';
import {TileReader} from '@traffic-map/tiles/data/tile-reader';

/** Every schema has all its roads by this zoom, and Protomaps and TomTom not before. */
const FULL_DETAIL_ZOOM = 15;
const NEVER_ABORTED = new AbortController().signal;

export type RoadSource = Pick<TiledSource, 'url' | 'options'>;

export function isTileTemplate(url: string): boolean {
  return /\{(z|quadkey)\}/.test(url);
}

/** The roads at a URL: a tile template, a PMTiles archive, TileJSON or GeoJSON. */
export async function downloadRoads(url: string, resolve: RequestResolver, zoom?: number): Promise<RoadNetwork> {
  if (isTileTemplate(url)) return roadsOfSource({options: {tiles: [url]}}, resolve, zoom ?? ROAD_ZOOM);
  if (/^pmtiles:|\.pmtiles([?#]|$)/.test(url)) return roadsOfSource({url, options: {}}, resolve, zoom);
  const bytes = await download(await resolve(url, 'source'), {limit: GEOJSON_LIMIT});
  try {
    const json = parseJson(decodeText(bytes));
    if (!(isObject(json) && 'tiles' in json)) return roadsFromGeoJson(json);
  } catch (error) {
    throw cannotRead(error, url, 'bad-roads');
  }
  return roadsOfSource({url, options: {}}, resolve, zoom);
}

/** The roads of a vector source, at its full detail unless a zoom is given. */
export async function roadsOfSource(source: RoadSource, resolve: RequestResolver, zoom?: number): Promise<RoadNetwork> {
  const reader = new TileReader(resolve);
  const {origin, maxZoom} = await reader.describe(source, NEVER_ABORTED);
  if (origin.kind === 'templates' && origin.templates.length === 0)
    throw new MapError('bad-roads', 'the roads have no tiles');
  // A source that states no limit has the default of 22, and most likely ends where most tile sets do.
  const deepest = maxZoom < 22 ? Math.min(maxZoom, FULL_DETAIL_ZOOM) : ROAD_ZOOM;
  return roadsFromTiles(tile => reader.read(origin, tile, {signal: NEVER_ABORTED}, bytes => bytes), {
    zoom: zoom ?? deepest,
  });
}
