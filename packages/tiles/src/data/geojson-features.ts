import {isList, isNumber, isObject, quote} from '@traffic-map/io/json';
import {DEEPEST_NESTING} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';
import type {Feature, Geometry} from 'geojson';
import {Skipped} from './skipped.ts';
import {asFeatureId} from './tile-feature.ts';

/** How many lists lie around a position. */
const COORDINATE_DEPTHS = new Map<unknown, number>([
  ['Point', 0],
  ['MultiPoint', 1],
  ['LineString', 1],
  ['MultiLineString', 2],
  ['Polygon', 2],
  ['MultiPolygon', 3],
]);
/** Longitudes may run on past the antimeridian, but values this large are metres. */
const LARGEST_DEGREES = 3600;

export interface CheckedFeatures {
  /** Each with its place in the file. */
  features: (Feature & {index: number})[];
  /** Says which features were left out, if any were. */
  fault?: MapError;
}

/** The valid features of any GeoJSON object. Throws if it is not GeoJSON at all. */
export function checkFeatures(json: unknown): CheckedFeatures {
  const features: CheckedFeatures['features'] = [];
  const skipped = new Skipped();
  listFeatures(json).forEach((feature, index) => {
    try {
      if (!isObject(feature)) throw new Error(`expected a Feature, found ${quote(feature)}`);
      const {geometry, properties} = feature;
      if (geometry === null || !isDrawable(geometry, 0)) return;
      features.push({
        type: 'Feature',
        index,
        id: asFeatureId(feature.id),
        geometry,
        // Picking tells features apart by this object, and those of a style may share one.
        properties: isObject(properties) ? {...properties} : {},
      });
    } catch (error) {
      skipped.add(`feature ${index}`, error);
    }
  });
  return {features, fault: skipped.fault('bad-geojson')};
}

function listFeatures(json: unknown): unknown[] {
  const type = isObject(json) ? json.type : undefined;
  if (type === 'Feature') return [json];
  if (type === 'GeometryCollection' || COORDINATE_DEPTHS.has(type)) return [{geometry: json}];
  if (type !== 'FeatureCollection')
    throw new MapError('bad-geojson', `it is not GeoJSON: its "type" is ${quote(type)}`);
  if (isObject(json) && isList(json.features)) return json.features;
  throw new MapError('bad-geojson', 'its FeatureCollection has no "features" list');
}

/** False for an empty geometry. Throws for an invalid one. */
function isDrawable(geometry: unknown, nesting: number): geometry is Geometry {
  if (!isObject(geometry)) throw new Error(`expected a geometry, found ${quote(geometry)}`);
  if (geometry.type === 'GeometryCollection' && isList(geometry.geometries)) {
    if (nesting >= DEEPEST_NESTING) throw new Error(`it is nested deeper than the limit of ${DEEPEST_NESTING} levels`);
    const members = geometry.geometries.filter(member => isDrawable(member, nesting + 1));
    geometry.geometries = members;
    return members.length > 0;
  }
  const depth = COORDINATE_DEPTHS.get(geometry.type);
  if (depth === undefined) throw new Error(`unknown geometry type ${quote(geometry.type)}`);
  if (isList(geometry.coordinates) && geometry.coordinates.length === 0) return false;
  checkCoordinates(geometry.coordinates, depth);
  return true;
}

function checkCoordinates(coordinates: unknown, depth: number) {
  if (!isList(coordinates) || coordinates.length === 0) {
    throw new Error(`expected a list of coordinates, found ${quote(coordinates)}`);
  }
  if (depth > 0) {
    for (const each of coordinates) checkCoordinates(each, depth - 1);
    return;
  }
  const [lng, lat] = coordinates;
  if (!isNumber(lng) || !isNumber(lat)) throw new Error(`expected [lng, lat], found ${quote(coordinates)}`);
  if (Math.abs(lng) > LARGEST_DEGREES || Math.abs(lat) > LARGEST_DEGREES) {
    throw new Error(`${quote(coordinates)} is not in degrees. Is the file projected? GeoJSON takes WGS 84 [lng, lat]`);
  }
}
