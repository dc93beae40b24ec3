/** Plane geometry on the Mercator unit square: x runs east and y south, both from 0 to 1. */

export const EQUATOR_METERS = 40_075_016.686;

export type Point = [x: number, y: number];
export type Line = Point[];
/** Closed rings: the outline, then its holes. */
export type Polygon = Line[];
export type Box = [left: number, top: number, right: number, bottom: number];

export interface LatLng {
  lat: number;
  lng: number;
}

export function toPoint({lat, lng}: LatLng): Point {
  return [lng / 360 + 0.5, 0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)];
}

export function toLatLng([x, y]: Point): LatLng {
  return {lat: (Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) * 180) / Math.PI, lng: (x - 0.5) * 360};
}

function distance(a: Point, b: Point): number {
  return Math.hypot(b[0] - a[0], b[1] - a[1]);
}

/** On the ground, for points that are near each other. */
export function distanceMeters(a: Point, b: Point): number {
  return (distance(a, b) * EQUATOR_METERS) / Math.cosh((0.5 - a[1]) * 2 * Math.PI);
}

/** Clockwise from north. */
export function headingDegrees(from: Point, to: Point): number {
  return ((Math.atan2(to[0] - from[0], from[1] - to[1]) * 180) / Math.PI + 360) % 360;
}

export function lineLength(line: Line, measure = distance): number {
  let length = 0;
  for (let i = 1; i < line.length; i++) length += measure(line[i - 1], line[i]);
  return length;
}

export function between(a: Point, b: Point, fraction: number): Point {
  return [a[0] + (b[0] - a[0]) * fraction, a[1] + (b[1] - a[1]) * fraction];
}

export function lastPoint(line: Line): Point {
  return line[line.length - 1];
}

/** Equal for equal points, for use in a `Map`. */
export function pointKey([x, y]: Point): string {
  return `${x},${y}`;
}

export function isClosed(line: Line): boolean {
  return line.length > 3 && distance(line[0], lastPoint(line)) === 0;
}

/** Positive for a ring that runs clockwise on the map. */
export function signedArea(ring: Line): number {
  // Measured from the first point: products of whole coordinates would lose a house in their rounding.
  const [x, y] = ring[0];
  let sum = 0;
  for (let i = 2; i < ring.length; i++) {
    sum += (ring[i - 1][0] - x) * (ring[i][1] - y) - (ring[i][0] - x) * (ring[i - 1][1] - y);
  }
  return sum / 2;
}

export function ringContains(ring: Line, [x, y]: Point): boolean {
  let inside = false;
  for (let i = 1; i < ring.length; i++) {
    const [[ax, ay], [bx, by]] = [ring[i - 1], ring[i]];
    if (ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) inside = !inside;
  }
  return inside;
}

export function boxAround(points: Point[]): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

export function growBox([left, top, right, bottom]: Box, margin: number): Box {
  return [left - margin, top - margin, right + margin, bottom + margin];
}

export function boxesOverlap(a: Box, b: Box): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

/** Clockwise from the top left. */
export function boxRing([left, top, right, bottom]: Box): Line {
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
  ];
}
