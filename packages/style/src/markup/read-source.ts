import {type JsonObject, parseJson} from '@traffic-map/io/json';
import {GEOJSON_LIMIT, tooLarge} from '@traffic-map/io/limits';
import {toProblem} from '@traffic-map/io/map-error';
import {resolveUrl} from '@traffic-map/io/url';
import type {SourceMarkup} from '../overlay.ts';
import type {PackedGeoJson} from '../plan.ts';
import {suggestName} from '../scene/files/nearest-name.ts';
import {camelCase, SOURCE_ATTRIBUTES} from './attribute-names.ts';
import {AttributeReader, type Complain} from './attribute-reader.ts';
import {readFilter, readMap, readNames, readValue} from './attribute-value.ts';
import {sourceAt, sourceWith, typeOf} from './source-type.ts';

const TYPES = ['vector', 'raster', 'raster-dem', 'geojson', 'topojson', 'image', 'video'];
const TEXT_OPTIONS = ['attribution', 'scheme', 'encoding'];

/** Stands in for a source that is not known yet or cannot be read, so that its layers wait without complaint. */
const EMPTY_SOURCE = {type: 'geojson', data: {type: 'FeatureCollection', features: []}};

export interface ReadSource {
  name: string;
  /** As in a style JSON. */
  source: JsonObject;
  /** Set where only the content of `url` tells TileJSON from GeoJSON. `sourceFor` then gives the real source. */
  undecided?: {url: string; sourceFor(content: unknown): JsonObject};
}

export async function readSource(
  markup: SourceMarkup,
  owner: string,
  complain: Complain,
): Promise<ReadSource | undefined> {
  const name = markup.attributes.name?.trim();
  const place = `Source "${name || owner}"`;
  const reader = new AttributeReader(place, markup.attributes, complain);
  reader.checkNames(SOURCE_ATTRIBUTES, false);
  if (!name) return void reader.fail('bad-attribute', 'it needs a "name", which layers give as their "source".');
  const options = await readOptions(reader);
  const src = reader.text('src');
  const type = await reader.read('type', readType);
  try {
    if (typeof markup.data === 'object' || markup.data?.trim())
      return {name, source: {...options, type: 'geojson', data: parseData(markup.data)}};
    if (!src)
      return {
        name,
        source: options.tiles ? {...options, type: type ?? typeOf(String(options.tiles), options)} : EMPTY_SOURCE,
      };
    const url = resolveUrl(src, markup.baseUrl);
    const known = type ?? typeOf(url, options);
    if (known) return {name, source: sourceAt(url, known, options)};
    return {name, source: EMPTY_SOURCE, undecided: {url, sourceFor: content => sourceWith(content, url, options)}};
  } catch (error) {
    complain('error', toProblem(error, 'bad-source', `${place}: cannot read its data`));
    return {name, source: EMPTY_SOURCE};
  }
}

async function readOptions(reader: AttributeReader): Promise<JsonObject> {
  const options: JsonObject = {};
  for (const attribute of SOURCE_ATTRIBUTES) {
    if (['name', 'src', 'type'].includes(attribute)) continue;
    const value = TEXT_OPTIONS.includes(attribute)
      ? reader.text(attribute)
      : await reader.read(attribute, readerOf(attribute));
    if (value !== undefined) options[camelCase(attribute.replace(/^(min|max)-zoom$/, '$1zoom'))] = value;
  }
  return options;
}

function readerOf(attribute: string): (text: string) => Promise<unknown> {
  if (attribute === 'tiles') return text => readNames(text, /\s/);
  if (attribute === 'filter') return readFilter;
  if (attribute === 'cluster-properties') return readMap;
  if (attribute === 'bounds') return readBounds;
  return readValue;
}

/** A list is the style's `[west, south, east, north]`. Plain text is two positions, as in every other attribute. */
async function readBounds(text: string): Promise<unknown> {
  if (/^\s*\[/.test(text)) return readValue(text);
  const [south, west, north, east, ...rest] = text
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const isValid = rest.length === 0 && Math.abs(south) <= 90 && Math.abs(north) <= 90 && !Number.isNaN(west + east);
  if (isValid) return [west, south, east, north];
  throw new Error('must be "south, west, north, east", or a list [west, south, east, north].');
}

async function readType(text: string): Promise<string> {
  const type = text.trim().toLowerCase().replace(/^mvt$/, 'vector');
  if (TYPES.includes(type)) return type === 'topojson' ? 'geojson' : type;
  throw new Error(`unknown type.${suggestName(type, TYPES)}`);
}

/** Packed data is large, and is left for a tile worker to parse. */
function parseData(data: string | PackedGeoJson): unknown {
  const text = typeof data === 'string' ? data : data.packed;
  const size = typeof text === 'string' ? text.length : 'size' in text ? text.size : text.byteLength;
  if (size > GEOJSON_LIMIT.bytes) throw tooLarge(GEOJSON_LIMIT);
  return typeof data === 'string' ? parseJson(data.replace(/^\uFEFF/, ' ')) : data;
}
