/** Small measures on the Mercator unit square, which joins up at the antimeridian. */
import {clamp, latAt, type Point, worldMeters} from '@traffic-map/geo/mercator';
import {norm, type Part} from '@traffic-map/tiles/geometry/part';

/** The short way round from one x to another. */
export function eastward(from: number, to: number): number {
  return to - from - Math.round(to - from);
}

export function apart(a: Point, b: Point): number {
  return norm(eastward(a.x, b.x), b.y - a.y);
}

/** Metres on the ground for one unit of the square, at this y. */
export function scaleAt(y: number): number {
  return worldMeters(latAt(y));
}

/** How far along the segment that starts at index `at` the place nearest to x, y lies, from 0 to 1. */
export function nearestShare(line: Part, at: number, x: number, y: number): number {
  const dx = line[at + 2] - line[at];
  const dy = line[at + 3] - line[at + 1];
  return clamp(((x - line[at]) * dx + (y - line[at + 1]) * dy) / (dx * dx + dy * dy) || 0, 0, 1);
}

export function gapAt(line: Part, at: number, share: number, x: number, y: number): number {
  return norm(
    line[at] + (line[at + 2] - line[at]) * share - x,
    line[at + 1] + (line[at + 3] - line[at + 1]) * share - y,
  );
}
