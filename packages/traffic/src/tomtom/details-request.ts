import type {Bounds} from '@traffic-map/geo/bounds';
import {clamp, MAX_LATITUDE, RADIANS, wrapDegrees} from '@traffic-map/geo/mercator';
import type {ResourceRequest} from '@traffic-map/io/request';
import {languageCode, languageTag} from './languages.ts';
import {type Service, serviceHeaders, serviceUrl} from './service.ts';
import {toMeters, WORLD_METERS} from './web-mercator.ts';

export type DetailsVersion = '4' | '5' | 'orbis' | 'orbis-2';

/** The limit is 10,000; the rest is room for another way of measuring. */
const LARGEST_BOX_KM2 = 9_500;
const KM_A_DEGREE = 111.32;
const MOST_TILES_A_SIDE = 16;
const HIGHEST_ZOOM = 22;

const FIELDS =
  'incidents{type,geometry{type,coordinates},properties{id,iconCategory,magnitudeOfDelay,' +
  'events{description,code,iconCategory},startTime,endTime,from,to,length,delay,roadNumbers,probabilityOfOccurrence}}';
const ATTRIBUTES = FIELDS.replaceAll('{', '(')
  .replaceAll('}', ')')
  .replace('length,delay', 'lengthInMeters,delayInSeconds');

export interface DetailsQuery {
  /** Within ±180, and for the versions after 4 no larger than `withinAreaLimit` leaves it. */
  box: Bounds;
  /** The map's. Version 4 clusters by it. */
  zoom: number;
  /** The Traffic Model ID of the tiles on screen. Without one, the newest. */
  model?: string;
}

export function detailsRequest(service: Service, version: DetailsVersion, query: DetailsQuery): ResourceRequest {
  const headers = serviceHeaders(service);
  const {west, south, east, north} = query.box;
  const bbox = [west, south, east, north].map(degrees => Number(degrees.toFixed(6))).join();
  const language = languageTag(service.locale);
  if (version === '4') {
    const path = `/traffic/services/4/incidentDetails/s3/${boxAndZoom(query)}/${encodeURIComponent(query.model ?? -1)}/json`;
    const parameters = {geometries: 'original', expandCluster: true, originalPosition: true};
    return {url: serviceUrl(service, path, {language: languageCode(service.locale), ...parameters}), headers};
  }
  if (version === 'orbis-2') {
    return {
      url: serviceUrl(service, '/maps/orbis/traffic/incidents/details', {apiVersion: 2, bbox, timeValidity: 'present'}),
      // This version takes its attributes only as a header, which costs a preflight.
      headers: {...headers, Attributes: ATTRIBUTES, ...(language && {'Accept-Language': language})},
    };
  }
  const parameters = {bbox, fields: `{${FIELDS}}`, language, t: query.model, timeValidityFilter: 'present'};
  const url =
    version === '5'
      ? serviceUrl(service, '/traffic/services/5/incidentDetails', parameters)
      : serviceUrl(service, '/maps/orbis/traffic/incidentDetails', {apiVersion: 1, ...parameters});
  return {url, headers};
}

export function viewportRequest(service: Service, query: DetailsQuery): ResourceRequest {
  const view = boxAndZoom(query);
  const path = `/traffic/services/4/incidentViewport/${view}/${view}/false/json`;
  return {url: serviceUrl(service, path), headers: serviceHeaders(service)};
}

/** The zoom is lowered until the box is at most 16 tiles a side. The service's tiles are half as wide as the map's. */
function boxAndZoom({box: {west, south, east, north}, zoom}: DetailsQuery): string {
  const [[minX, minY], [maxX, maxY]] = [toMeters([west, south]), toMeters([east, north])];
  const fitting = Math.log2((MOST_TILES_A_SIDE * WORLD_METERS) / (Math.max(maxX - minX, maxY - minY) + 1));
  const corners = [minY, minX, maxY, maxX].map(meters => Math.trunc(meters * 100) / 100);
  return `${corners.join()}/${clamp(Math.floor(Math.min(zoom + 1, fitting)), 0, HIGHEST_ZOOM)}`;
}

/** The box, shrunk towards a point in it until the service takes it. */
export function withinAreaLimit(box: Bounds, centre: {lat: number; lng: number}): Bounds {
  const {west, south, east, north} = box;
  const widestLat = clamp(0, south, north);
  const km2 = (east - west) * (north - south) * KM_A_DEGREE ** 2 * Math.cos(widestLat * RADIANS);
  const share = Math.sqrt(LARGEST_BOX_KM2 / km2);
  if (!(share < 1)) return box;
  const towards = (edge: number, middle: number) => middle + (edge - middle) * share;
  const {lat, lng} = centre;
  return {west: towards(west, lng), south: towards(south, lat), east: towards(east, lng), north: towards(north, lat)};
}

/** A box that may reach past ±180, as one or two that do not. */
export function splitAtAntimeridian(box: Bounds): Bounds[] {
  const [south, north] = [box.south, box.north].map(lat => clamp(lat, -MAX_LATITUDE, MAX_LATITUDE));
  if (box.east - box.west >= 360) return [{west: -180, south, east: 180, north}];
  const west = -wrapDegrees(-box.west);
  const east = west + box.east - box.west;
  const first = {west, south, east: Math.min(east, 180), north};
  return east > 180 ? [first, {west: -180, south, east: east - 360, north}] : [first];
}
