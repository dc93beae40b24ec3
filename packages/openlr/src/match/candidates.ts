import type {Point} from '@traffic-map/geo/mercator';
import {segmentLength} from '@traffic-map/tiles/geometry/part';
import type {ReferencePoint} from '../location.ts';
import type {Edge, RoadGraph} from '../roads/graph.ts';
import {apart, gapAt, nearestShare, scaleAt} from '../roads/plane.ts';
import {leastBearingError, type Look} from './bearings.ts';
import {bearingCost, distanceCost, kindCost, OFF_JUNCTION_COST, SEARCH_METERS, WIDEST_BEARING_ERROR} from './costs.ts';
import type {Position} from './route.ts';

const MOST_CANDIDATES = 8;
/** A candidate this much worse than the best cannot be part of a trustworthy match. */
const WIDEST_COST_GAP = 7;
const ON_NODE_METERS = 0.5;

/** A place where a reference point may lie. */
export interface Candidate extends Position {
  /** For its distance and kind of road. The bearing depends on the route. */
  cost: number;
  /** The cost with the best bearing that any route could have. */
  leastCost: number;
}

/** Junctions, and the nearest place on each road, best first. */
export function findCandidates(graph: RoadGraph, reference: ReferencePoint, point: Point, look: Look): Candidate[] {
  const scale = scaleAt(point.y);
  const places: Candidate[] = [];
  function add(edge: Edge, at: number, meters: number, isJunction: boolean) {
    const cost = distanceCost(meters) + kindCost(reference, edge.kind) + (isJunction ? 0 : OFF_JUNCTION_COST);
    if (meters <= SEARCH_METERS) places.push({edge, at, cost, leastCost: cost});
  }
  function addEdge(edge: Edge, at: number, meters: number) {
    const node = look === 'ahead' ? edge.from : edge.to;
    const nodeAt = look === 'ahead' ? 0 : edge.meters;
    const fromNode = Math.abs(at - nodeAt);
    if (node.isJunction || fromNode < ON_NODE_METERS) add(edge, nodeAt, apart(node, point) * scale, node.isJunction);
    // The far end of this edge is the near end of the next.
    if (fromNode >= ON_NODE_METERS && fromNode < edge.meters - 1e-6) add(edge, at, meters, false);
  }
  for (const edge of graph.edgesNear(point, SEARCH_METERS / scale)) {
    const {at, meters} = nearestOn(edge, point);
    if (meters > SEARCH_METERS) continue;
    addEdge(edge, at, meters);
    if (edge.opposite) addEdge(edge.opposite, edge.meters - at, meters);
  }

  const candidates: Candidate[] = [];
  let best = Infinity;
  for (const place of places.sort((a, b) => a.cost - b.cost)) {
    if (place.cost > best + WIDEST_COST_GAP) break;
    const error = leastBearingError(place, look, reference.bearing);
    if (error > WIDEST_BEARING_ERROR) continue;
    place.leastCost += bearingCost(error);
    best = Math.min(best, place.leastCost);
    candidates.push(place);
  }
  return candidates
    .filter(({leastCost}) => leastCost <= best + WIDEST_COST_GAP)
    .sort((a, b) => a.leastCost - b.leastCost)
    .slice(0, MOST_CANDIDATES);
}

function nearestOn({line, scale}: Edge, point: Point): {at: number; meters: number} {
  const x = point.x + Math.round(line[0] - point.x);
  let nearest = Infinity;
  let nearestAt = 0;
  let passed = 0;
  for (let at = 0; at < line.length - 2; at += 2) {
    const share = nearestShare(line, at, x, point.y);
    const gap = gapAt(line, at, share, x, point.y);
    const length = segmentLength(line, at);
    if (gap < nearest) {
      nearest = gap;
      nearestAt = passed + share * length;
    }
    passed += length;
  }
  return {at: nearestAt * scale, meters: nearest * scale};
}
