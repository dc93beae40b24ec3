import {latAt, lngAt, mercatorX, mercatorY, type Point, wrapDegrees} from '@traffic-map/geo/mercator';
import {badOpenLr, offsetMeters, type RoadLocation} from '../location.ts';
import type {RoadNetwork} from '../roads/graph.ts';
import {scaleAt} from '../roads/plane.ts';
import {findBestRoute, type ScoredRoute} from './best-route.ts';
import {SEARCH_METERS} from './costs.ts';
import {joinRoutes} from './route.ts';

/** A wrong road is worse than none, so a match of less confidence is no answer. */
export const LEAST_CONFIDENCE = 0.5;
/** The cost of a leg between two points at which a match is as likely wrong as right. */
const EVEN_ODDS_COST = 9;
/** OpenLR allows 15 km. XML can state any length, and a search that long would load the tiles of a whole country. */
const LONGEST_LEG_METERS = 30_000;
const SHORTEST_LINE_METERS = 1;

export interface Match {
  /** `[lng, lat]` in the direction of travel, with the offsets applied. A point location has one position. */
  positions: number[][];
  meters: number;
  /** From 0 to 1. It ranks matches, and is not a calibrated probability. */
  confidence: number;
}

/** The best way along the roads, however poor, or undefined if there is none at all. */
export async function matchLocation(location: RoadLocation, roads: RoadNetwork): Promise<Match | undefined> {
  if (!location.points) throw badOpenLr(`an OpenLR ${location.type} lies on no road, so there is nothing to match`);
  if (location.points.some(({dnp = 0}) => dnp > LONGEST_LEG_METERS)) return undefined;
  const points = location.points.map(({lat, lng}) => ({x: mercatorX(lng), y: mercatorY(lat)}));
  return roads.run(points, SEARCH_METERS / scaleAt(points[0].y), graph => {
    const best = findBestRoute(graph, location.points, points);
    return best && {...applyOffsets(location, best), confidence: confidenceOf(best)};
  });
}

function confidenceOf({costs}: ScoredRoute): number {
  // Each leg is judged with both its points, so that good legs cannot hide a bad one in a long route.
  const worst = costs.reduce((most, cost, i) => Math.max(most, i === costs.length - 1 ? cost : cost * 1.25), 0);
  return 1 / (1 + Math.exp((worst - EVEN_ODDS_COST) / 3));
}

function applyOffsets(location: RoadLocation, {legs}: ScoredRoute) {
  const route = joinRoutes(legs);
  if (location.type === 'closedLine') {
    const ring = toPositions(route.slice(0, route.meters));
    return {positions: [...ring.slice(0, -1), ring[0]], meters: route.meters};
  }
  const start = offsetMeters(location.positiveOffset, legs[0].meters);
  if (location.type !== 'line') return {positions: toPositions([route.pointAt(start)]).slice(0, 1), meters: 0};
  const end = offsetMeters(location.negativeOffset, legs[legs.length - 1].meters);
  // Offsets in metres were measured on another map, and may leave nothing on this one.
  const shrink = Math.min(1, Math.max(0, route.meters - SHORTEST_LINE_METERS) / (start + end) || 0);
  const [from, to] = [start * shrink, route.meters - end * shrink];
  return {positions: toPositions(route.slice(from, to)), meters: to - from};
}

function toPositions(points: Point[]): number[][] {
  const round = (degrees: number) => Math.round(degrees * 1e7) / 1e7;
  const positions = points
    .map(({x, y}) => [round(wrapDegrees(lngAt(x))), round(latAt(y))])
    .filter(([lng, lat], i, all) => i === 0 || lng !== all[i - 1][0] || lat !== all[i - 1][1]);
  return positions.length > 1 ? positions : [positions[0], positions[0]];
}
