import {type Point, RADIANS, wrapDegrees} from '@traffic-map/geo/mercator';
import {BEARING_METERS} from '../location.ts';
import type {Edge} from '../roads/graph.ts';
import {eastward} from '../roads/plane.ts';
import type {Position, Route} from './route.ts';

/** A shorter stretch has no direction to speak of. */
const SHORTEST_METERS = 3;
const MOST_EDGES_AHEAD = 5;
const SHORT_ROAD_DEGREES = 8;

/** `ahead` looks in the direction of travel; the last point of a location looks `back`. */
export type Look = 'ahead' | 'back';

/** The least by which any route from this position can miss the bearing, in degrees. */
export function leastBearingError({edge, at}: Position, look: Look, bearing: number): number {
  const origin = edge.pointAt(at);
  function follow(current: Edge, target: number, depth: number): number {
    const beyond = look === 'ahead' ? target - current.meters : -target;
    const here = errorTowards(origin, current.pointAt(Math.max(0, target)), bearing);
    if (beyond <= 0 || depth === MOST_EDGES_AHEAD) return here;
    let least = BEARING_METERS - beyond >= SHORTEST_METERS ? here : 180;
    for (const next of look === 'ahead' ? current.to.outgoing : current.from.incoming) {
      if (next === current.opposite) continue;
      least = Math.min(least, follow(next, look === 'ahead' ? beyond : next.meters - beyond, depth + 1));
    }
    return least;
  }
  return follow(edge, at + (look === 'ahead' ? BEARING_METERS : -BEARING_METERS), 0);
}

/** By how much the start or the end of a route misses the bearing. */
export function routeBearingError(route: Route, look: Look, bearing: number): number {
  const pointAfter = (meters: number) => route.pointAt(look === 'ahead' ? meters : route.meters - meters);
  const origin = pointAfter(0);
  const full = errorTowards(origin, pointAfter(BEARING_METERS), bearing);
  // An encoder looks no further than the end of its own first road, which may be much nearer than 20 m.
  const {edges, start, meters} = route;
  const ownEdge =
    look === 'ahead'
      ? edges[0].meters - start
      : edges.slice(0, -1).reduce((left, edge) => left - edge.meters, start + meters);
  if (ownEdge >= BEARING_METERS || ownEdge < SHORTEST_METERS) return full;
  return Math.min(full, errorTowards(origin, pointAfter(ownEdge), bearing) + SHORT_ROAD_DEGREES);
}

function errorTowards(from: Point, to: Point, bearing: number): number {
  return Math.abs(wrapDegrees(Math.atan2(eastward(from.x, to.x), from.y - to.y) / RADIANS - bearing));
}
