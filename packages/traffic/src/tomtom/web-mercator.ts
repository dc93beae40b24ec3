/** EPSG:900913, in which version 4 of Incident Details speaks. */
import {latAt, lngAt, mercatorX, mercatorY} from '@traffic-map/geo/mercator';
import type {Position} from 'geojson';

export const WORLD_METERS = 40_075_016.68;

export function toMeters([lng, lat]: Position): Position {
  return [(mercatorX(lng) - 0.5) * WORLD_METERS, (0.5 - mercatorY(lat)) * WORLD_METERS];
}

export function fromMeters([x, y]: Position): Position {
  return [lngAt(x / WORLD_METERS + 0.5), latAt(0.5 - y / WORLD_METERS)];
}
