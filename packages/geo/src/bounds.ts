import {clamp, latAt, lngAt, mercatorX, mercatorY} from './mercator.ts';
import type {View} from './view.ts';

/** Bounds cross the antimeridian if `west` lies east of `east`, or if either lies past ±180. */
export interface Bounds {
  south: number;
  west: number;
  north: number;
  east: number;
}

/** The edges in Mercator units, with `right` never less than `left`. */
export function edgesOf({south, west, north, east}: Bounds) {
  const right = mercatorX(east < west ? east + 360 : east);
  return {left: mercatorX(west), right, top: mercatorY(north), bottom: mercatorY(south)};
}

/** The smallest bounds around the visible ground. `west` is always less than `east`. */
export function visibleBounds(view: View): Bounds {
  const corners = view.footprint();
  const xs = corners.map(corner => corner.x);
  const ys = corners.map(corner => clamp(corner.y, 0, 1));
  return {
    south: latAt(Math.max(...ys)),
    west: lngAt(Math.min(...xs)),
    north: latAt(Math.min(...ys)),
    east: lngAt(Math.max(...xs)),
  };
}
