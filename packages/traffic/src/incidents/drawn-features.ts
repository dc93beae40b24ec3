import {mercatorX, mercatorY, RADIANS} from '@traffic-map/geo/mercator';
import type {Feature, Position} from 'geojson';
import {drawnPoints, type Role} from './drawn-points.ts';
import type {Incident} from './incident.ts';
import {linesOf} from './incident-geometry.ts';

/** The line and the points that show an incident, with the properties that those of an incident tile have. */
export function drawnFeatures({geometry, properties}: Incident): Feature[] {
  const {id} = properties;
  const lines = linesOf(geometry).filter(line => line.length > 0);
  const at = (coordinates: Position, role: Exclude<Role, 'line'>, heading?: number) =>
    drawnPoints({...properties, ...(heading !== undefined && {heading})}, role).map((each): Feature => ({
      type: 'Feature',
      id,
      geometry: {type: 'Point', coordinates},
      properties: each,
    }));
  if (!geometry || lines.length === 0) return [];
  if (properties.clusterSize) return at(lines[0][0], 'cluster');
  if (geometry.type === 'Polygon') {
    return [
      {type: 'Feature', id, geometry, properties: {...properties, role: 'area'}},
      ...at(lines[0][0], 'standalone'),
    ];
  }
  const last = lines[lines.length - 1];
  if (last.length === 1) return lines.flatMap(([position]) => at(position, 'standalone'));
  const side = properties.leftHandTraffic ? -1 : 1;
  return [
    {type: 'Feature', id, geometry, properties: {...properties, role: 'line', side}},
    ...at(last[last.length - 1], 'end', headingOf(last.slice(-2))),
    ...at(lines[0][0], 'start'),
  ];
}

function headingOf([from, to]: Position[]): number {
  const degrees = Math.atan2(mercatorX(to[0]) - mercatorX(from[0]), mercatorY(from[1]) - mercatorY(to[1])) / RADIANS;
  return Math.round(degrees + 360) % 360;
}
