import {
  checkNesting,
  isList,
  isNumber,
  isNumberList,
  isObject,
  isString,
  isStringList,
  type JsonObject,
  parseJson,
  quote,
} from '@traffic-map/io/json';
import {MapError, messageOf} from '@traffic-map/io/map-error';
import {decodeOpenLr} from '@traffic-map/openlr/codec/decode-binary';
import {type IncidentGeometry, isCategory, isMagnitude, type Located} from '../incidents/incident.ts';
import {badRecord, keepIfSound, recordLabel} from './bad-records.ts';
import type {FeedRecord, FeedSink} from './feed-record.ts';
import {checkedPosition} from './record-values.ts';

type Check = [expected: string, holds: (value: unknown) => boolean];

/** The year comes first, or the month is a word. `Date.parse` would also guess at 01/02/2024, or at a bare number. */
const CLEAR_DATE = /^\s*\d{4}[-/]\d|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)/i;

const isTime = (value: unknown): value is string =>
  isString(value) && CLEAR_DATE.test(value) && !Number.isNaN(Date.parse(value));
const isPrediction = (value: unknown) =>
  isObject(value) &&
  Object.entries(value).every(([name, each]) => name === 'time' || isNumber(each)) &&
  isTime(value.time);
const checks = (names: string, check: Check) => names.split(' ').map(name => [name, check] as const);

/** Other properties pass as they are, for rules to filter by. */
const CHECKS = new Map<string, Check>([
  ...checks('situationId description cause from to tendency probability openlr', ['text', isString]),
  ...checks('delaySeconds lengthMeters speedKmh conditionalOffsetMeters clusterSize', ['a number', isNumber]),
  ...checks('startTime endTime reportTime', ['a time in ISO 8601', isTime]),
  ...checks('jamAhead leftHandTraffic', ['true or false', value => typeof value === 'boolean']),
  ['category', ['a category', isCategory]],
  ['categories', ['a list of categories', value => isList(value) && value.every(isCategory)]],
  ['magnitude', ['a magnitude', isMagnitude]],
  ['comments', ['texts by language', value => isObject(value) && Object.values(value).every(isString)]],
  ['roadNumbers', ['a list of texts', isStringList]],
  ['alertCCodes', ['a list of numbers', value => isNumberList(value)]],
  ['predictions', ['a list of predictions', value => isList(value) && value.every(isPrediction)]],
  [
    'predictionPath',
    ['a line', value => isList(value) && value.length > 1 && value.every(each => isNumberList(each, 2))],
  ],
]);
const KEPT_LOCATED: Located[] = ['matched', 'approximate'];
const NOTHING: JsonObject = {};

/** Reads incidents in the form that this library writes. A feature may have an `openlr` code in place of a geometry. */
export function readGeoJsonFeed(text: string, sink: FeedSink) {
  const json = parseJson(text);
  checkNesting(json);
  const features = isObject(json) ? (json.type === 'Feature' ? [json] : json.features) : json;
  if (!isList(features)) throw new MapError('bad-feed', 'it is JSON, but not a GeoJSON FeatureCollection');
  if (isObject(json) && isTime(json.time)) sink.info({time: json.time});
  features.forEach((feature, index) => {
    const given = isObject(feature) ? [isObject(feature.properties) && feature.properties.id, feature.id] : [];
    const id = String(given.find(value => isString(value) || isNumber(value)) ?? `record-${index + 1}`);
    keepIfSound(sink, recordLabel(id), warn => {
      if (!isObject(feature) || feature.type !== 'Feature')
        throw badRecord(`${quote(feature)} is not a GeoJSON feature`);
      return readFeature(id, feature, warn);
    });
  });
}

function readFeature(id: string, feature: JsonObject, warn: (message: string) => void): FeedRecord {
  const {located: stated, ...given} = isObject(feature.properties) ? feature.properties : NOTHING;
  const sound = Object.entries(given).filter(([name, value]) => {
    const check = CHECKS.get(name);
    if (value === null || !check || check[1](value)) return value !== null;
    warn(`its ${name} is ${quote(value)}, which is not ${check[0]}, and is left out`);
    return false;
  });
  const properties: FeedRecord['properties'] = {category: 'unknown', ...Object.fromEntries(sound), id};
  const geometry =
    feature.geometry === null || feature.geometry === undefined ? undefined : readGeometry(feature.geometry);
  const located = KEPT_LOCATED.find(each => each === stated);
  const {openlr: code} = properties;
  if (!code || (geometry && located !== 'approximate')) return {properties, place: {geometry, located}};
  try {
    return {properties, place: {geometry, located, openlr: [{location: decodeOpenLr(code), code}]}};
  } catch (error) {
    if (!geometry) throw error;
    warn(`${messageOf(error)}; its geometry is used`);
    return {properties, place: {geometry, located}};
  }
}

function readGeometry(geometry: unknown): IncidentGeometry {
  const {type, coordinates} = isObject(geometry) ? geometry : NOTHING;
  function listOf<Item>(value: unknown, least: number, read: (item: unknown) => Item): Item[] {
    if (!isList(value) || value.length < least) throw badRecord(`its ${type} has too few positions: ${quote(value)}`);
    return value.map(read);
  }
  const line = (value: unknown) => listOf(value, 2, readPosition);
  if (type === 'Point') return {type, coordinates: readPosition(coordinates)};
  if (type === 'MultiPoint') return {type, coordinates: listOf(coordinates, 1, readPosition)};
  if (type === 'LineString') return {type, coordinates: line(coordinates)};
  if (type === 'MultiLineString' || type === 'Polygon') return {type, coordinates: listOf(coordinates, 1, line)};
  throw badRecord(`its geometry is ${quote(type)}, and an incident is a point, a line or one polygon`);
}

function readPosition(value: unknown): number[] {
  if (!isNumberList(value) || value.length < 2) throw badRecord(`${quote(value)} is not a position`);
  return checkedPosition(value[0], value[1]);
}
