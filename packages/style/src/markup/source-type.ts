/** Tells what kind of source a URL is, from its spelling or else from its content. */
import {isObject, type JsonObject} from '@traffic-map/io/json';
import {PMTILES_SCHEME} from '@traffic-map/io/url';

const TEMPLATE = /\{(z|quadkey|bbox-epsg-3857)\}/;
const IMAGE = /\.(png|jpe?g|webp|avif|gif)$/i;

export function typeOf(url: string, options: JsonObject): string | undefined {
  const path = url.replace(/[?#].*/, '').replace(/\.gz$/, '');
  if (options.coordinates) return /\.(mp4|webm|ogv|mov)$/i.test(path) ? 'video' : 'image';
  if (TEMPLATE.test(url) || options.tiles)
    return IMAGE.test(path) || /format=image/i.test(url) ? rasterType(options) : 'vector';
  if (isArchive(url)) return 'vector';
  return /\.(geo|topo)\.?json$/i.test(path) ? 'geojson' : undefined;
}

function rasterType({encoding}: JsonObject): string {
  return encoding === undefined ? 'raster' : 'raster-dem';
}

function isArchive(url: string): boolean {
  return url.startsWith(PMTILES_SCHEME) || /\.pmtiles($|[?#])/i.test(url);
}

export function sourceAt(url: string, type: string, options: JsonObject): JsonObject {
  if (type === 'geojson') return {...options, type, data: url};
  if (type === 'video') return {...options, type, urls: [url]};
  if (TEMPLATE.test(url)) return {...options, type, tiles: [url]};
  return {...options, type, url: isArchive(url) && !url.startsWith(PMTILES_SCHEME) ? PMTILES_SCHEME + url : url};
}

/** GeoJSON that has been downloaded is not asked for again, unless it is to be refreshed. */
export function sourceWith(content: unknown, url: string, options: JsonObject): JsonObject {
  if (!isObject(content) || !('tiles' in content)) {
    return {...options, type: 'geojson', data: options.refresh || !isObject(content) ? url : content};
  }
  return sourceAt(url, IMAGE.test(String(content.tiles).replace(/\?.*/, '')) ? rasterType(options) : 'vector', options);
}
