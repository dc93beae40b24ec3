/** Web Mercator, with the world as the unit square: x grows east from 180° W, y grows south. */

export interface LatLng {
  lat: number;
  lng: number;
}

export interface Point {
  x: number;
  y: number;
}

export const MAX_LATITUDE = 85.0511287798066;
export const RADIANS = Math.PI / 180;
const EQUATOR_METERS = 2 * Math.PI * 6_371_008.8;

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** The same angle within (-180, 180]. */
export function wrapDegrees(degrees: number): number {
  return degrees > -180 && degrees <= 180 ? degrees : degrees - 360 * Math.ceil((degrees - 180) / 360);
}

export function mercatorX(lng: number): number {
  return lng / 360 + 0.5;
}

export function mercatorY(lat: number): number {
  return 0.5 - Math.asinh(Math.tan(clamp(lat, -MAX_LATITUDE, MAX_LATITUDE) * RADIANS)) / (2 * Math.PI);
}

export function lngAt(x: number): number {
  return (x - 0.5) * 360;
}

export function latAt(y: number): number {
  return Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) / RADIANS;
}

/** The length of the whole parallel at this latitude, which is one world wide on the map. */
export function worldMeters(lat: number): number {
  return EQUATOR_METERS * Math.cos(lat * RADIANS);
}
