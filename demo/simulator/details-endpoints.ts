/** Incident Details as GeoJSON: version 5, and Orbis versions 1 and 2. */
import {type Box, boxesOverlap, toLatLng, toPoint} from '../geometry/plane.ts';
import {
  CATEGORY_NAMES,
  type CityIncidents,
  isoTime,
  MAGNITUDE_NAMES,
  type SimulatedIncident,
} from './city-incidents.ts';
import {readCorners} from './request-values.ts';
import {invalidRequest} from './service-error.ts';
import type {Endpoint, EndpointRequest} from './tomtom-route.ts';

const LARGEST_BOX_KM2 = 10_000;
const KM_A_DEGREE = 111.2;
const DEFAULT_FIELDS = 'iconCategory';

export function detailsEndpoints(incidents: CityIncidents): Endpoint[] {
  function answer({parameters, seconds}: EndpointRequest, fields: string, spellsNames: boolean) {
    const all = incidents.at(seconds);
    const ids = parameters.get('ids')?.split(',');
    const box = ids ? undefined : readBox(parameters.get('bbox'));
    const found = box
      ? all.filter(each => boxesOverlap(each.box, box))
      : ids?.map(id => all.find(each => each.id === id));
    const wanted = new Set(fields.match(/\w+/g));
    const features = found?.map(incident => (incident ? featureOf(incident, wanted, spellsNames) : null));
    return {type: 'application/json', body: JSON.stringify({incidents: features})};
  }
  const withFields: Pick<Endpoint, 'modelIn' | 'isUncached' | 'answer'> = {
    modelIn: ({parameters}) => parameters.get('t'),
    isUncached: true,
    answer: request => answer(request, request.parameters.get('fields') ?? DEFAULT_FIELDS, false),
  };

  return [
    {path: /^\/traffic\/services\/5\/incidentDetails$/, ...withFields},
    {path: /^\/maps\/orbis\/traffic\/incidentDetails$/, apiVersion: '1', ...withFields},
    {
      path: /^\/maps\/orbis\/traffic\/incidents\/details$/,
      apiVersion: '2',
      isUncached: true,
      answer(request) {
        if (!request.headers.attributes) throw invalidRequest('Missing Attributes header.');
        return answer(request, String(request.headers.attributes), true);
      },
    },
  ];
}

function readBox(text: string | null): Box {
  const [west, south, east, north] = readCorners(text);
  const km2 = (east - west) * (north - south) * KM_A_DEGREE ** 2 * Math.cos(((south + north) * Math.PI) / 360);
  if (km2 > LARGEST_BOX_KM2) throw invalidRequest('Area of bbox parameter is larger than 10,000km2.');
  return [...toPoint({lat: north, lng: west}), ...toPoint({lat: south, lng: east})];
}

function featureOf(incident: SimulatedIncident, wanted: Set<string>, spellsNames: boolean) {
  const {id, events, magnitude, from = null, to = null, meters, delaySeconds = null} = incident;
  const category = (icon: number) => (spellsNames ? CATEGORY_NAMES[icon] : icon);
  const properties = {
    id,
    iconCategory: category(events[0].icon),
    magnitudeOfDelay: spellsNames ? MAGNITUDE_NAMES[magnitude] : magnitude,
    events: events.map(({icon, code, description}) => ({description, code, iconCategory: category(icon)})),
    startTime: isoTime(incident.startSeconds),
    endTime: isoTime(incident.endSeconds),
    from,
    to,
    ...(spellsNames ? {lengthInMeters: meters, delayInSeconds: delaySeconds} : {length: meters, delay: delaySeconds}),
    roadNumbers: [],
    probabilityOfOccurrence: 'certain',
  };
  const coordinates = incident.line.map(toLatLng).map(({lat, lng}) => [lng, lat]);
  return {
    type: 'Feature',
    properties: Object.fromEntries(Object.entries(properties).filter(([name]) => wanted.has(name))),
    geometry: coordinates.length > 1 ? {type: 'LineString', coordinates} : {type: 'Point', coordinates: coordinates[0]},
  };
}
