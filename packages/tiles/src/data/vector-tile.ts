/**
 * Reads Mapbox Vector Tiles straight into flat arrays. Every count is checked against the bytes that are left,
 * so a corrupt tile fails at once: `@mapbox/vector-tile` can be made to allocate gigabytes by five bytes.
 */
import {EXTENT} from '@traffic-map/geo/tile-id';
import {cached} from '@traffic-map/io/cached';
import {MapError, messageOf} from '@traffic-map/io/map-error';
import {PbfReader} from 'pbf';
import type {Part} from '../geometry/part.ts';
import {
  asFeatureId,
  type DataLayer,
  type DataTile,
  LINE,
  liesWithinTile,
  POINT,
  POLYGON,
  TileFeature,
} from './tile-feature.ts';

const VARINT = 0;
const FIXED_64 = 1;
const BYTES = 2;
const FIXED_32 = 5;
const tag = (field: number, wireType: number) => (field << 3) | wireType;

const TILE_LAYER = tag(3, BYTES);
const LAYER = {
  name: tag(1, BYTES),
  feature: tag(2, BYTES),
  key: tag(3, BYTES),
  value: tag(4, BYTES),
  extent: tag(5, VARINT),
};
const FEATURE = {id: tag(1, VARINT), tags: tag(2, BYTES), type: tag(3, VARINT), geometry: tag(4, BYTES)};
const VALUE_READERS = new Map<number, (pbf: PbfReader) => unknown>([
  [tag(1, BYTES), pbf => pbf.readString()],
  [tag(2, FIXED_32), pbf => pbf.readFloat()],
  [tag(3, FIXED_64), pbf => pbf.readDouble()],
  [tag(4, VARINT), pbf => pbf.readVarint(true)],
  [tag(5, VARINT), pbf => pbf.readVarint()],
  [tag(6, VARINT), pbf => pbf.readSVarint()],
  [tag(7, VARINT), pbf => pbf.readBoolean()],
]);
const MOVE_TO = 1;
const LINE_TO = 2;
const CLOSE_PATH = 7;

interface Dictionary {
  keys: string[];
  values: unknown[];
  unitsPerStep: number;
}

/** Finds the layers; each is decoded when it is first asked for. */
export function readVectorTile(bytes: Uint8Array): DataTile {
  const pbf = new PbfReader(bytes);
  const starts = new Map<string, number>();
  corruptIfThrows('it is not a vector tile', () => {
    if (bytes[0] === 0x3c || bytes[0] === 0x7b) throw new Error('it looks like HTML, XML or JSON');
    for (const start of findAll(pbf, bytes.length, TILE_LAYER)) {
      pbf.pos = start;
      const [name] = findAll(pbf, messageEnd(pbf, bytes.length), LAYER.name);
      if (name === undefined) throw new Error('a layer has no name');
      pbf.pos = name;
      starts.set(pbf.readString(), start);
    }
  });

  const decoded = new Map<string, DataLayer>();
  return {
    names: [...starts.keys()],
    layer(name, idProperty) {
      const start = starts.get(name);
      if (start === undefined) return undefined;
      const key = `${start} ${idProperty ?? ''}`;
      pbf.pos = start;
      return cached(decoded, key, () =>
        corruptIfThrows(`its layer "${name}" is corrupt`, () => readLayer(pbf, idProperty)),
      );
    },
  };
}

function corruptIfThrows<Result>(what: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new MapError('bad-tile', `${what}: ${messageOf(error)}`);
  }
}

/** Reads the length of a nested message, and gives its end. */
function messageEnd(pbf: PbfReader, outerEnd: number): number {
  const end = pbf.readVarint() + pbf.pos;
  if (!(end >= pbf.pos && end <= outerEnd)) throw new Error(`it is cut short at byte ${outerEnd}`);
  return end;
}

function skipField(pbf: PbfReader, fieldTag: number, end: number) {
  if ((fieldTag & 7) === BYTES) pbf.pos = messageEnd(pbf, end);
  else pbf.skip(fieldTag);
  if (pbf.pos > end) throw new Error(`it is cut short at byte ${end}`);
}

/** The positions of all values of one field, from here to `end`. */
function findAll(pbf: PbfReader, end: number, wanted: number): number[] {
  const found = [];
  while (pbf.pos < end) {
    const fieldTag = pbf.readVarint();
    if (fieldTag === wanted) found.push(pbf.pos);
    skipField(pbf, fieldTag, end);
  }
  return found;
}

function readLayer(pbf: PbfReader, idProperty?: string): DataLayer {
  const end = messageEnd(pbf, pbf.length);
  const dictionary: Dictionary = {keys: [], values: [], unitsPerStep: EXTENT / 4096};
  const starts = [];
  while (pbf.pos < end) {
    const fieldTag = pbf.readVarint();
    const start = pbf.pos;
    skipField(pbf, fieldTag, end);
    const next = pbf.pos;
    pbf.pos = start;
    if (fieldTag === LAYER.feature) starts.push(start);
    else if (fieldTag === LAYER.key) dictionary.keys.push(pbf.readString());
    else if (fieldTag === LAYER.value) dictionary.values.push(readValue(pbf, messageEnd(pbf, end)));
    else if (fieldTag === LAYER.extent) dictionary.unitsPerStep = EXTENT / pbf.readVarint();
    pbf.pos = next;
  }
  if (!Number.isFinite(dictionary.unitsPerStep)) throw new Error('its extent is 0');

  const features = [];
  for (const start of starts) {
    pbf.pos = start;
    const feature = readFeature(pbf, messageEnd(pbf, end), dictionary, idProperty);
    if (feature) features.push(feature);
  }
  return {features, unbuffered: features.every(liesWithinTile)};
}

function readValue(pbf: PbfReader, end: number): unknown {
  if (pbf.pos >= end) return null;
  const fieldTag = pbf.readVarint();
  const start = pbf.pos;
  skipField(pbf, fieldTag, end);
  pbf.pos = start;
  return VALUE_READERS.get(fieldTag)?.(pbf) ?? null;
}

function readFeature(pbf: PbfReader, end: number, dictionary: Dictionary, idProperty?: string) {
  const properties: Record<string, unknown> = {};
  let id: string | number | undefined;
  let type = 0;
  let parts: Part[] = [];
  while (pbf.pos < end) {
    const fieldTag = pbf.readVarint();
    if (fieldTag === FEATURE.id) id = pbf.readVarint();
    else if (fieldTag === FEATURE.type) type = pbf.readVarint();
    else if (fieldTag === FEATURE.geometry) parts = readParts(pbf, messageEnd(pbf, end), dictionary.unitsPerStep);
    else if (fieldTag === FEATURE.tags) readTags(pbf, messageEnd(pbf, end), dictionary, properties);
    else skipField(pbf, fieldTag, end);
  }
  if (parts.length === 0 || (type !== POINT && type !== LINE && type !== POLYGON)) return undefined;
  if (type === POLYGON) parts.forEach(close);
  return new TileFeature(type, idProperty === undefined ? id : asFeatureId(properties[idProperty]), properties, parts);
}

function readTags(pbf: PbfReader, end: number, {keys, values}: Dictionary, properties: Record<string, unknown>) {
  while (pbf.pos < end) {
    const key = keys[pbf.readVarint()];
    const value = values[pbf.readVarint()];
    if (key === undefined || value === undefined) throw new Error('a feature names a tag that does not exist');
    if (value !== null) properties[key] = value;
  }
}

function readParts(pbf: PbfReader, end: number, unitsPerStep: number): Part[] {
  const parts: Part[] = [];
  let part: Part | undefined;
  let x = 0;
  let y = 0;
  while (pbf.pos < end) {
    const header = pbf.readVarint();
    const command = header & 7;
    if (part && command === CLOSE_PATH) close(part);
    else if (command !== MOVE_TO && !(part && command === LINE_TO)) throw new Error(`bad geometry command ${command}`);
    else {
      for (let count = header >>> 3; count > 0; count--) {
        if (pbf.pos >= end) throw new Error('a geometry is cut short');
        x += pbf.readSVarint();
        y += pbf.readSVarint();
        if (part && command === LINE_TO) part.push(x * unitsPerStep, y * unitsPerStep);
        else parts.push((part = [x * unitsPerStep, y * unitsPerStep]));
      }
    }
  }
  // A copy has no room to grow, which halves the memory of a decoded tile.
  return parts.map(each => (each.length > 2 ? each.slice() : each));
}

function close(ring: Part) {
  if (ring[0] !== ring[ring.length - 2] || ring[1] !== ring[ring.length - 1]) ring.push(ring[0], ring[1]);
}
