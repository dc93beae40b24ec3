/** What an OpenLR location looks like without a road network. */
import {clamp, type LatLng, RADIANS, wrapDegrees} from '@traffic-map/geo/mercator';
import {type FreeLocation, offsetMeters, type RoadLocation} from '@traffic-map/openlr/location';
import type {IncidentGeometry} from '../../incidents/incident.ts';
import {type Line, METERS_PER_DEGREE, metersBetween, positionAt, rounded, trimLine} from './lines.ts';

const CIRCLE_CORNERS = 64;

const positionOf = ({lng, lat}: LatLng) => rounded([lng, lat]);

/** The reference points joined by straight lines, less the offsets. A point location has one position. */
export function straightLine(location: RoadLocation): Line {
  const line = location.points.map(positionOf);
  if (location.type === 'closedLine') return line.length > 2 ? line : line.slice(0, 1);
  const legMeters = (leg: number) => metersBetween(line[leg], line[leg + 1]);
  const start = offsetMeters(location.positiveOffset, legMeters(0));
  if (location.type !== 'line') return [positionAt(line, start)];
  return trimLine(line, start, offsetMeters(location.negativeOffset, legMeters(line.length - 2)));
}

export function freeGeometry(location: FreeLocation): IncidentGeometry {
  if (location.type === 'geoCoordinate') return {type: 'Point', coordinates: positionOf(location.coordinate)};
  const corners = cornersOf(location).map(({lng, lat}) => positionOf({lng, lat: clamp(lat, -90, 90)}));
  return {type: 'Polygon', coordinates: [[...corners, corners[0]]]};
}

/** An area that crosses the antimeridian stays in one piece, with longitudes past 180°. */
function cornersOf(location: Exclude<FreeLocation, {type: 'geoCoordinate'}>): LatLng[] {
  if (location.type === 'circle') {
    const {lat, lng} = location.coordinate;
    const degrees = location.radius / METERS_PER_DEGREE;
    const across = Math.min(180, degrees / Math.cos(lat * RADIANS));
    return Array.from({length: CIRCLE_CORNERS}, (_, i) => {
      const angle = (2 * Math.PI * i) / CIRCLE_CORNERS;
      return {lng: lng + across * Math.cos(angle), lat: lat + degrees * Math.sin(angle)};
    });
  }
  const [first, second] = location.corners;
  if (location.type === 'polygon')
    return location.corners.map(({lat, lng}) => ({lat, lng: first.lng + wrapDegrees(lng - first.lng)}));
  const {columns, rows} = location.type === 'grid' ? location : {columns: 1, rows: 1};
  const east = first.lng + Math.min(360, ((second.lng - first.lng + 360) % 360) * columns);
  const north = first.lat + (second.lat - first.lat) * rows;
  return [first, {lng: east, lat: first.lat}, {lng: east, lat: north}, {lng: first.lng, lat: north}];
}
