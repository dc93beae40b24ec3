import type {Box} from '@traffic-map/geo/tile-id';
import {
  checkNesting,
  isList,
  isNumberList,
  isObject,
  isString,
  isStringList,
  parseJson,
  quote,
} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {resolveUrl} from '@traffic-map/io/url';
import {contentKey} from '../content-key.ts';
import type {
  GeoJsonSource,
  LiveOptions,
  PictureSource,
  PlanSource,
  PromoteId,
  TiledSource,
  TilesetOptions,
} from '../plan.ts';
import {compileExpression, compileFilter} from './compile-value.ts';
import {Fields} from './fields.ts';

const SOURCE_TYPES = ['vector', 'raster', 'raster-dem', 'geojson', 'image', 'video'] as const;
const DEEPEST_ZOOM = 30;

type Unkeyed<Source> = Omit<Source, 'key'>;

export function compileSource(name: string, json: unknown, baseUrl: string): PlanSource {
  const fields = new Fields(json, 'bad-source');
  const type = fields.choice('type', SOURCE_TYPES);
  if (!type) throw new MapError('bad-source', `it needs a "type": one of ${SOURCE_TYPES.join(', ')}`);
  const source =
    type === 'geojson'
      ? geoJsonSource(name, fields, baseUrl)
      : type === 'image' || type === 'video'
        ? pictureSource(type, fields, baseUrl)
        : tiledSource(type, fields, baseUrl);
  return {...source, key: contentKey(source), attribution: fields.string('attribution')};
}

/** The members that a tiled source and a TileJSON have in common, less the attribution. Unset ones are absent. */
export function readTilesetOptions(fields: Fields, baseUrl: string): TilesetOptions {
  const isTemplates = (value: unknown): value is string[] => isStringList(value) && value.length > 0;
  const options: TilesetOptions = {
    tiles: fields.optional('tiles', 'a list of URL templates', isTemplates)?.map(url => resolveUrl(url, baseUrl)),
    scheme: fields.choice('scheme', ['xyz', 'tms']),
    minZoom: fields.number('minzoom', 0, DEEPEST_ZOOM),
    maxZoom: fields.number('maxzoom', 0, DEEPEST_ZOOM),
    bounds: fields.optional('bounds', '[west, south, east, north]', (value): value is Box => isNumberList(value, 4)),
    tileSize: fields.number('tileSize', 32, 8192),
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

function tiledSource(type: TiledSource['type'], fields: Fields, baseUrl: string): Unkeyed<TiledSource> {
  const url = fields.string('url');
  const options = readTilesetOptions(fields, baseUrl);
  if (!url && !options.tiles) throw new MapError('bad-source', 'it needs "tiles" or a "url"');
  if (type === 'vector' && fields.json.encoding === 'mlt') {
    throw new MapError('bad-source', 'the "mlt" encoding is not supported; use Mapbox Vector Tiles');
  }
  return {
    type,
    url: url && resolveUrl(url, baseUrl),
    options,
    promoteId: fields.optional('promoteId', 'a property name, or one for each source layer', isPromoteId),
    elevationCoding: type === 'raster-dem' ? elevationCoding(fields) : [0, 0, 0, 0],
    refreshSeconds: fields.number('refresh', 0),
    live: isLive(fields.json.live) ? fields.json.live : undefined,
  };
}

/** Only the traffic elements write this member. */
function isLive(value: unknown): value is LiveOptions {
  return isObject(value) && isString(value.reading);
}

function isPromoteId(value: unknown): value is PromoteId {
  return isString(value) || (isObject(value) && Object.values(value).every(isString));
}

function elevationCoding(fields: Fields): TiledSource['elevationCoding'] {
  const factor = (name: string) => fields.number(`${name}Factor`) ?? 1;
  switch (fields.choice('encoding', ['mapbox', 'terrarium', 'custom'])) {
    case 'terrarium':
      return [256, 1, 1 / 256, 32_768];
    case 'custom':
      return [factor('red'), factor('green'), factor('blue'), fields.number('baseShift') ?? 0];
    default:
      return [6553.6, 25.6, 0.1, 10_000];
  }
}

function geoJsonSource(name: string, fields: Fields, baseUrl: string): Unkeyed<GeoJsonSource> {
  const {filter, clusterProperties} = fields.json;
  checkNesting([filter, clusterProperties]);
  const data = fields.required('data', 'a URL or a GeoJSON object', value => isString(value) || isObject(value));
  const maxZoom = Math.floor(fields.number('maxzoom', 0, 24) ?? 18);
  const place = `source "${name}"`;
  return {
    type: 'geojson',
    data: isString(data)
      ? fields.within('data', () => (/^\s*\{/.test(data) ? parseJson(data) : resolveUrl(data, baseUrl)))
      : data,
    maxZoom,
    refreshSeconds: isString(data) ? fields.number('refresh', 0) : undefined,
    bufferPixels: fields.number('buffer', 0, 512) ?? 128,
    tolerancePixels: fields.number('tolerance', 0) ?? 0.375,
    filter:
      filter === undefined || filter === null ? undefined : fields.within('filter', () => compileFilter(filter, place)),
    lineMetrics: fields.boolean('lineMetrics') ?? false,
    generateId: fields.boolean('generateId') ?? false,
    promoteId: fields.string('promoteId'),
    cluster: fields.boolean('cluster')
      ? {
          radiusPixels: fields.number('clusterRadius', 0) ?? 50,
          maxZoom: Math.floor(fields.number('clusterMaxZoom', 0, 24) ?? maxZoom - 1),
          minPoints: fields.number('clusterMinPoints') ?? 2,
          properties: Object.fromEntries(
            Object.entries(fields.object('clusterProperties') ?? {}).map(([key, rule]) => [
              key,
              fields.within(`clusterProperties.${key}`, () => clusterProperty(key, rule, place)),
            ]),
          ),
        }
      : undefined,
  };
}

function clusterProperty(key: string, rule: unknown, place: string) {
  if (!isList(rule) || rule.length !== 2) {
    throw new MapError('bad-source', `expected [operator, expression], found ${quote(rule)}`);
  }
  const [operator, map] = rule;
  const reduce = isString(operator) ? [operator, ['accumulated'], ['get', key]] : operator;
  return {map: compileExpression(map, place), reduce: compileExpression(reduce, place)};
}

function pictureSource(type: PictureSource['type'], fields: Fields, baseUrl: string): Unkeyed<PictureSource> {
  const isCorners = (value: unknown): value is number[][] =>
    isList(value) && value.length === 4 && value.every(corner => isNumberList(corner, 2));
  const urls =
    type === 'image'
      ? [fields.required('url', 'a URL', isString)]
      : fields.required('urls', 'a list of URLs', isStringList);
  return {
    type,
    urls: urls.map(url => resolveUrl(url, baseUrl)),
    corners: fields.required('coordinates', 'four [lng, lat] corners', isCorners),
  };
}
