/** The options that `convert` and `relay` share: how to read a feed, and what to locate it with. */
import {readdir, stat} from 'node:fs/promises';
import path from 'node:path';
import {decodeText} from '@traffic-map/io/decode-text';
import {parseJson} from '@traffic-map/io/json';
import {GEOJSON_LIMIT, METADATA_LIMIT, TILE_LIMIT} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';
import {roadsFromGeoJson} from '@traffic-map/openlr/roads/geojson-roads';
import type {RoadNetwork} from '@traffic-map/openlr/roads/graph';
import {ROAD_ZOOM, roadsFromTiles} from '@traffic-map/openlr/roads/tile-roads';
import {tileUrl} from '@traffic-map/tiles/data/tile-url';
import {FEED_FORMATS, isFeedFormat} from '@traffic-map/traffic/feeds/feed-formats';
import {downloadRoads, isTileTemplate} from '@traffic-map/traffic/feeds/locate/open-roads';
import {readProtoSchema} from '@traffic-map/traffic/feeds/protobuf/proto-schema';
import {downloadTmc} from '@traffic-map/traffic/feeds/tmc/download-tmc';
import {readTmcFiles, readTmcZip, TMC_FILES, TMC_LIMIT} from '@traffic-map/traffic/feeds/tmc/read-tmc';
import type {TmcTable} from '@traffic-map/traffic/feeds/tmc/tmc-table';
import {numberOption, UsageError} from './command.ts';
import {isUrl, reading, readWhole} from './files.ts';

export const FEED_OPTIONS = {
  roads: {type: 'string'},
  zoom: {type: 'string'},
  tmc: {type: 'string'},
  proto: {type: 'string'},
  format: {type: 'string'},
} as const;

export const FEED_HELP = `  --roads ROADS    What to match OpenLR onto: a GeoJSON file, or a template such as
                   "tiles/{z}/{x}/{y}.pbf", on disk or by URL; by URL also TileJSON or PMTiles
  --zoom Z         The zoom at which road tiles are read (default 14)
  --tmc TABLE      A TMC location table, as a zip file or a folder, for ALERT-C locations
  --proto FILE     The .proto file of a binary protobuf feed
  --format FORMAT  ${FEED_FORMATS.join(', ')} (default: told by the content)`;

const asItIs = async (url: string) => ({url});

export async function openFeedOptions(values: {[Name in keyof typeof FEED_OPTIONS]?: string}) {
  const {format} = values;
  if (format !== undefined && !isFeedFormat(format))
    throw new UsageError(`--format takes ${FEED_FORMATS.join(', ')}, not "${format}"`);
  const zoom = values.zoom === undefined ? undefined : numberOption('zoom', values.zoom, 0, 18);
  return {
    format,
    proto: values.proto === undefined ? undefined : await openProto(values.proto),
    roads: values.roads === undefined ? undefined : await openRoads(values.roads, zoom),
    tmc: values.tmc === undefined ? undefined : await openTmc(values.tmc),
  };
}

async function openProto(name: string): Promise<string> {
  const text = decodeText(await readWhole(name, METADATA_LIMIT));
  await reading(name, () => readProtoSchema(text));
  return text;
}

async function openRoads(name: string, zoom?: number): Promise<RoadNetwork> {
  if (isUrl(name)) return downloadRoads(name, asItIs, zoom);
  if (/\.(pm|mb)tiles$/.test(name)) throw new UsageError('--roads reads an archive of tiles only as PMTiles, by URL');
  if (!isTileTemplate(name)) {
    const bytes = await readWhole(name, GEOJSON_LIMIT);
    return reading(name, () => roadsFromGeoJson(parseJson(decodeText(bytes))));
  }
  // Single tiles may be missing, but a wrong folder would only make everything approximate.
  const folder = path.dirname(`${name.replace('{z}', String(zoom ?? ROAD_ZOOM)).split('{')[0]}_`);
  if (!(await stat(folder).catch(() => undefined)))
    throw new MapError('bad-roads', `cannot read the roads: there is no folder ${folder}`);
  const missing = (error: unknown) =>
    error instanceof MapError && error.status === 404 ? undefined : Promise.reject(error);
  return roadsFromTiles(tile => readWhole(tileUrl([name], 'xyz', tile), TILE_LIMIT).catch(missing), {zoom});
}

async function openTmc(name: string): Promise<TmcTable> {
  if (isUrl(name)) return downloadTmc(name, asItIs);
  if (!(await reading(name, () => stat(name))).isDirectory()) {
    const zip = await readWhole(name, TMC_LIMIT);
    return reading(name, () => readTmcZip(zip));
  }
  const names = (await readdir(name, {recursive: true})).filter(file =>
    TMC_FILES.includes(path.basename(file).toUpperCase()),
  );
  const files = await Promise.all(
    names.map(async file => [file, await readWhole(path.join(name, file), TMC_LIMIT)] as const),
  );
  return reading(name, () => readTmcFiles(Object.fromEntries(files)));
}
