import {isList, isNumber, isObject} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import type {Position} from 'geojson';
import {createIncident, type Incident, type IncidentGeometry} from '../incidents/incident.ts';
import {startOf} from '../incidents/incident-geometry.ts';
import {MADE_UP_ID} from '../incidents/merge-pieces.ts';
import {unlessEmpty} from '../left-out.ts';
import {eventsIn, magnitudeIn, numberIn, textIn, timeIn} from './field-values.ts';

/** One feature of version 5 or of either Orbis version. Any field may be absent or null. */
export function readDetailsFeature(feature: unknown): Incident {
  if (!isObject(feature)) throw new MapError('bad-incident', 'it is not an object');
  const fields = isObject(feature.properties) ? feature.properties : {};
  const geometry = geometryIn(feature.geometry);
  const start = startOf(geometry);
  const events = isList(fields.events) ? fields.events.filter(isObject) : [];
  const {category = 'unknown', ...told} = eventsIn(
    [fields.iconCategory, ...events.map(event => event.iconCategory)],
    events.map(event => event.description),
  );
  const id = textIn(fields.id) ?? (start && `${MADE_UP_ID}${start.lat},${start.lng}-${category}`);
  if (!id) throw new MapError('bad-incident', 'it has neither an id nor a position');
  return createIncident(geometry, {
    id,
    category,
    ...told,
    magnitude: magnitudeIn(fields.magnitudeOfDelay),
    located: geometry ? 'coordinates' : 'none',
    from: textIn(fields.from),
    to: textIn(fields.to),
    roadNumbers: unlessEmpty(isList(fields.roadNumbers) ? fields.roadNumbers.flatMap(each => textIn(each) ?? []) : []),
    alertCCodes: unlessEmpty(events.flatMap(event => numberIn(event.code) ?? [])),
    probability: textIn(fields.probabilityOfOccurrence),
    lengthMeters: numberIn(fields.length ?? fields.lengthInMeters),
    delaySeconds: numberIn(fields.delay ?? fields.delayInSeconds),
    startTime: timeIn(fields.startTime),
    endTime: timeIn(fields.endTime),
  });
}

function isPosition(value: unknown): value is Position {
  return isList(value) && isNumber(value[0]) && isNumber(value[1]) && Math.abs(value[1]) <= 90;
}

function geometryIn(value: unknown): IncidentGeometry | null {
  const coordinates = isObject(value) ? value.coordinates : undefined;
  if (isPosition(coordinates)) return {type: 'Point', coordinates};
  if (!isList(coordinates) || coordinates.length === 0 || !coordinates.every(isPosition)) return null;
  return coordinates.length === 1 ? {type: 'Point', coordinates: coordinates[0]} : {type: 'LineString', coordinates};
}
