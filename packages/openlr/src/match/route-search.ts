import type {Point} from '@traffic-map/geo/mercator';
import TinyQueue from 'tinyqueue';
import type {Edge, RoadGraph} from '../roads/graph.ts';
import {apart, scaleAt} from '../roads/plane.ts';
import {detourWeight, SEARCH_METERS, turnWeight} from './costs.ts';
import {type Position, Route} from './route.ts';

/** Once the likeliest target is reached, the others are looked for this much further. */
const FURTHER_METERS = 100;

export interface Leg {
  /** The reference point at the end. Every target is near it. */
  goal: Point;
  lfrcnp: number;
  shortestMeters: number;
  longestMeters: number;
}

export interface Arrival {
  meters: number;
  /** The metres again, with turns, and roads of too low a class, counted for more. */
  weight: number;
  route(): Route;
}

/**
 * The shortest ways from one position to several, by A*. It steps from edge to edge, so that it can forbid U-turns
 * and come back round to where it began. The routes have to be asked for before the next search.
 */
export function searchRoutes(
  graph: RoadGraph,
  source: Position,
  targets: Position[],
  leg: Leg,
): (Arrival | undefined)[] {
  const search = {};
  const scale = scaleAt(leg.goal.y);
  const queue = new TinyQueue<{edge: Edge; weightTo: number; estimate: number}>([], (a, b) => a.estimate - b.estimate);
  const weightOf = (edge: Edge, meters: number) =>
    meters * ((edge.kind.stretch ?? 1) + detourWeight(edge.kind, leg.lfrcnp));
  const isAhead = ({edge, at}: Position) =>
    edge === source.edge && at > source.at && at - source.at >= leg.shortestMeters;
  let lastEstimate = isAhead(targets[0]) ? weightOf(source.edge, targets[0].at - source.at) + FURTHER_METERS : Infinity;

  function leave(edge: Edge, previous: Edge | undefined, metersTo: number, weightBefore: number) {
    if (edge.to.onBorder) graph.cross(edge.to);
    for (const next of edge.to.outgoing) {
      const weightTo = weightBefore + turnWeight(edge, next);
      if (next === edge.opposite || (next.seenBy === search && next.weightTo <= weightTo)) continue;
      next.seenBy = search;
      next.previous = previous;
      next.metersTo = metersTo;
      next.weightTo = weightTo;
      if (next === targets[0].edge) {
        lastEstimate = Math.min(lastEstimate, weightTo + weightOf(next, targets[0].at) + FURTHER_METERS);
      }
      const remaining = Math.max(0, apart(next.to, leg.goal) * scale - SEARCH_METERS);
      if (metersTo + next.meters + remaining > leg.longestMeters) continue;
      queue.push({edge: next, weightTo, estimate: weightTo + weightOf(next, next.meters) + remaining});
    }
  }

  const rest = source.edge.meters - source.at;
  if (rest <= Math.min(leg.longestMeters, lastEstimate))
    leave(source.edge, undefined, rest, weightOf(source.edge, rest));
  for (let step = queue.pop(); step && step.estimate <= lastEstimate; step = queue.pop()) {
    const {edge, weightTo} = step;
    if (weightTo === edge.weightTo)
      leave(edge, edge, edge.metersTo + edge.meters, weightTo + weightOf(edge, edge.meters));
  }

  return targets.map(target => {
    const {edge, at} = target;
    if (isAhead(target)) {
      const meters = at - source.at;
      return {meters, weight: weightOf(edge, meters), route: () => new Route([edge], source.at, meters)};
    }
    const meters = edge.metersTo + at;
    if (edge.seenBy !== search || meters > leg.longestMeters || meters < leg.shortestMeters) return undefined;
    return {
      meters,
      weight: edge.weightTo + weightOf(edge, at),
      route: () => new Route(edgesTo(edge, source), source.at, meters),
    };
  });
}

function edgesTo(last: Edge, source: Position): Edge[] {
  const edges = [];
  for (let edge: Edge | undefined = last; edge; edge = edge.previous) edges.push(edge);
  return [source.edge, ...edges.reverse()];
}
