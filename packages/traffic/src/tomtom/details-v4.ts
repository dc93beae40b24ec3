import {isObject, type JsonObject} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import type {Position} from 'geojson';
import {createIncident, type Incident, type IncidentGeometry} from '../incidents/incident.ts';
import {categoryIn, magnitudeIn, numberIn, textIn, timeIn} from './field-values.ts';
import {decodePolyline} from './polyline.ts';
import {fromMeters} from './web-mercator.ts';

const STEPS_A_DEGREE = 1e5;

/** XML gives one element where JSON gives a list of one. */
const listIn = (value: unknown): unknown[] => [value ?? []].flat();

/** The records of a `tm`. An expanded cluster gives way to its members. */
export function poisIn(tm: JsonObject): unknown[] {
  return listIn(tm.poi).flatMap(poi => (isObject(poi) && listIn(poi.cpoi).length > 0 ? listIn(poi.cpoi) : [poi]));
}

/** An answer does not name its projection, and a proxy may ignore the one asked for. */
export function isInMeters(pois: unknown[]): boolean {
  return pois.some(poi => {
    const [x, y] = (isObject(poi) && pairIn(poi.p)) || [0, 0];
    return Math.abs(x) > 180 || Math.abs(y) > 90;
  });
}

export function readPoi(poi: unknown, inMeters: boolean): Incident {
  const id = isObject(poi) ? textIn(poi.id) : undefined;
  if (!isObject(poi) || !id) throw new MapError('bad-incident', 'it has no id');
  const positionIn = (value: unknown) => {
    const pair = pairIn(value);
    return pair && inMeters ? fromMeters(pair) : pair;
  };
  // `p` is moved to where an icon looks best on TomTom's own tiles; `op` is on the road.
  const place = positionIn(poi.op) ?? positionIn(poi.p);
  if (!place) throw new MapError('bad-incident', `"${id}" has no position`);
  const line = lineIn(textIn(poi.v), place);
  const geometry: IncidentGeometry = line
    ? {type: 'LineString', coordinates: line}
    : {type: 'Point', coordinates: place};
  const [southWest, northEast] = [positionIn(poi.cbl), positionIn(poi.ctr)];
  const incident = createIncident(geometry, {
    id,
    category: categoryIn(poi.ic) ?? 'unknown',
    magnitude: magnitudeIn(poi.ty),
    located: 'coordinates',
    description: textIn(poi.d),
    cause: textIn(poi.c),
    from: textIn(poi.f),
    to: textIn(poi.t),
    roadNumbers: textIn(poi.r)?.split('/'),
    lengthMeters: numberIn(poi.l),
    delaySeconds: numberIn(poi.dl),
    startTime: timeIn(poi.sd),
    endTime: timeIn(poi.ed),
    clusterSize: numberIn(poi.cs) || undefined,
  });
  return southWest && northEast
    ? {...incident, bbox: [southWest[0], southWest[1], northEast[0], northEast[1]]}
    : incident;
}

function pairIn(value: unknown): Position | undefined {
  const [x, y] = isObject(value) ? [numberIn(value.x), numberIn(value.y)] : [];
  return x === undefined || y === undefined ? undefined : [x, y];
}

/**
 * `v` holds either whole Mercator metres as x, y, or degrees times 100,000 as latitude, longitude, whatever the
 * projection of the answer. The right reading is the one that starts at the incident.
 */
function lineIn(text: string | undefined, [lng, lat]: Position): Position[] | undefined {
  const pairs = decodePolyline(text ?? '');
  if (!pairs || pairs.length < 2) return undefined;
  const fromSteps = ([first, second]: Position) => [second / STEPS_A_DEGREE, first / STEPS_A_DEGREE];
  const missOf = ([x, y]: Position) => Math.hypot(x - lng, y - lat);
  const line = pairs.map(missOf(fromSteps(pairs[0])) <= missOf(fromMeters(pairs[0])) ? fromSteps : fromMeters);
  return line.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90) ? line : undefined;
}
