/** A scene's sources, as those of the plan. */
import {isList, isNumberList, isObject, isString, isStringList, type JsonObject} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {contentKey} from '../content-key.ts';
import {compileSource} from '../json/compile-source.ts';
import {Fields} from '../json/fields.ts';
import type {PlanSource, TileReading} from '../plan.ts';
import {NUMBER} from './parameter-types.ts';
import {membersOf} from './read-parameter.ts';

const TILED = /\{[zq]\}/;
const USUAL_MAX_ZOOM = 18;

export interface SceneSource {
  /** By their names in the plan. A composite of images has several. */
  parts: Map<string, PlanSource & {alpha?: number}>;
  rasters: string[];
  /** In the zooms of the style specification. */
  minZoom: number;
  maxZoom: number;
}

export function readSceneSource(name: string, json: unknown, baseUrl: string): SceneSource {
  const fields = new Fields(json, 'bad-source');
  const type = fields.choice('type', ['MVT', 'GeoJSON', 'TopoJSON', 'Raster']);
  if (!type) throw new MapError('bad-source', 'it needs a "type": one of MVT, GeoJSON, TopoJSON, Raster');
  const composite = type === 'Raster' ? fields.optional('composite', 'a list of {url, bounds}', isList) : undefined;
  const parts = composite
    ? composite.map(
        (part, index) => [`${name} ${index}`, readImage(name, new Fields(part, fields.code), baseUrl)] as const,
      )
    : [[name, readPart(name, type, fields, baseUrl)] as const];
  return {
    parts: new Map(parts),
    rasters: fields.optional('rasters', 'a list of the names of Raster sources', isStringList) ?? [],
    minZoom: (fields.number('min_display_zoom') ?? -Infinity) - 1,
    maxZoom: fields.number('max_display_zoom') ?? Infinity,
  };
}

function readPart(name: string, type: string, fields: Fields, baseUrl: string): PlanSource {
  const url = urlOf(fields);
  const {attribution, bounds, tms, parse_json: parsed, request_headers: headers} = fields.json;
  const zooms = fields.optional(
    'zooms',
    'a list of zooms',
    (value): value is number[] => isNumberList(value) && value.length > 0,
  );
  const maxzoom = zooms ? Math.max(...zooms) : (fields.number('max_zoom', 0, 30) ?? USUAL_MAX_ZOOM);
  const reading: TileReading = {
    isJson: type === 'GeoJSON' || type === 'TopoJSON',
    headers: isObject(headers)
      ? Object.fromEntries(Object.entries(headers).map(([key, value]) => [key, String(value)]))
      : undefined,
    jsonProperties: parsed === true || isStringList(parsed) ? parsed : undefined,
    hasCentroids: fields.json.generate_label_centroids === true,
    isPixelated: fields.json.filtering === 'nearest',
  };
  const finish = (json: JsonObject, more: Partial<Pick<PlanSource, 'zoomShift' | 'levels'>> = {}): PlanSource => {
    const source = compileSource(name, {...json, attribution}, baseUrl);
    return {...source, ...more, reading, key: contentKey([source.key, more, reading])};
  };

  if (!TILED.test(url)) {
    if (type === 'Raster') return readImage(name, fields, baseUrl);
    if (type !== 'MVT') return finish({type: 'geojson', data: url, maxzoom: Math.min(24, maxzoom), lineMetrics: true});
  }
  const tileSize = fields.number('tile_size', 256, 8192) ?? 256;
  const zoomShift = Math.round(Math.log2(512 / tileSize) - (fields.number('zoom_offset', 0) ?? 0));
  return finish(
    {
      type: type === 'Raster' ? 'raster' : 'vector',
      ...(TILED.test(url) ? {tiles: templatesOf(url, fields), maxzoom} : {url}),
      minzoom: zooms && Math.min(...zooms),
      scheme: tms === true ? 'tms' : undefined,
      bounds,
    },
    {zoomShift, levels: zooms},
  );
}

function readImage(name: string, fields: Fields, baseUrl: string): PlanSource & {alpha?: number} {
  const isBox = (value: unknown): value is number[] => isNumberList(value, 4);
  const [west, south, east, north] = fields.required('bounds', '[west, south, east, north]', isBox);
  const coordinates = [
    [west, north],
    [east, north],
    [east, south],
    [west, south],
  ];
  const {attribution, alpha} = fields.json;
  return {
    ...compileSource(name, {type: 'image', url: urlOf(fields), coordinates, attribution}, baseUrl),
    alpha: NUMBER.read(alpha, 1),
  };
}

/** With its `url_params`. One that the URL has already wins. */
function urlOf(fields: Fields): string {
  const url = fields.required('url', 'a URL', isString);
  const present = new URLSearchParams(url.split('?')[1]);
  const added = Object.entries(membersOf(fields.json.url_params)).flatMap(([key, value]) =>
    value === null || value === undefined || present.has(key)
      ? []
      : `${encodeURIComponent(key)}=${encodeURIComponent(String(value))}`,
  );
  return added.length === 0 || url.startsWith('data:')
    ? url
    : `${url}${url.includes('?') ? '&' : '?'}${added.join('&')}`;
}

function templatesOf(url: string, fields: Fields): string[] {
  const scales = fields.optional('url_density_scales', 'a list of numbers', isList) ?? [1, 2];
  const template = url.replaceAll('{q}', '{quadkey}').replaceAll('{r}', scales.includes(2) ? '{ratio}' : '');
  if (!template.includes('{s}')) return [template];
  return fields
    .required('url_subdomains', 'a list of what {s} stands for', isList)
    .map(each => template.replaceAll('{s}', String(each)));
}
