import type {Point} from '@traffic-map/geo/mercator';
import type {ReferencePoint} from '../location.ts';
import type {RoadGraph} from '../roads/graph.ts';
import {routeBearingError} from './bearings.ts';
import {type Candidate, findCandidates} from './candidates.ts';
import {bearingCost, classCost, lengthCost, lengthTolerance} from './costs.ts';
import {searchRoutes} from './route-search.ts';
import type {Route} from './route.ts';

/** A partial route this much worse than the best one is given up. */
const BEAM = 4;
const SHORTEST_LEG_METERS = 0.5;

export interface ScoredRoute {
  legs: Route[];
  /** The cost of each leg, with that of the point it starts from. The last leg also bears the last point. */
  costs: number[];
}

/** The best way through the reference points so far that ends on one candidate. */
interface Chain {
  candidate: Candidate;
  /** Without the candidate's own cost, which waits for the route that leaves it. */
  cost: number;
  last?: {leg: Route; before: Chain};
}

/** Chooses a candidate for every point together, by the cost of the whole route. */
export function findBestRoute(
  graph: RoadGraph,
  references: ReferencePoint[],
  points: Point[],
): ScoredRoute | undefined {
  let chains: Chain[] = findCandidates(graph, references[0], points[0], 'ahead').map(candidate => ({
    candidate,
    cost: 0,
  }));
  for (let i = 1; i < references.length && chains.length > 0; i++) {
    chains = extend(graph, chains, references[i - 1], references[i], points[i], i === references.length - 1);
  }
  if (chains.length === 0) return undefined;
  const route: ScoredRoute = {legs: [], costs: []};
  for (let chain = chains.reduce((a, b) => (b.cost < a.cost ? b : a)); chain.last; chain = chain.last.before) {
    route.legs.push(chain.last.leg);
    route.costs.push(chain.cost - chain.last.before.cost);
  }
  return {legs: route.legs.reverse(), costs: route.costs.reverse()};
}

function extend(
  graph: RoadGraph,
  chains: Chain[],
  from: ReferencePoint,
  to: ReferencePoint,
  goal: Point,
  isLast: boolean,
) {
  const targets = findCandidates(graph, to, goal, isLast ? 'back' : 'ahead');
  if (targets.length === 0) return [];
  const {dnp = 0, lfrcnp = 7} = from;
  const tolerance = lengthTolerance(dnp);
  const leg = {
    goal,
    lfrcnp,
    shortestMeters: Math.max(SHORTEST_LEG_METERS, dnp - tolerance),
    longestMeters: dnp + tolerance,
  };
  const promise = ({cost, candidate}: Chain) => cost + candidate.leastCost;
  const extended = new Map<Candidate, Chain>();
  let bound = Infinity;

  for (const before of chains.sort((a, b) => promise(a) - promise(b))) {
    if (promise(before) + targets[0].leastCost >= bound) break;
    searchRoutes(graph, before.candidate, targets, leg).forEach((arrival, i) => {
      if (!arrival) return;
      const candidate = targets[i];
      const legCost = lengthCost(arrival.meters, dnp) + classCost(arrival.weight - arrival.meters, arrival.meters);
      if (promise(before) + legCost + candidate.leastCost >= bound) return;
      const route = arrival.route();
      let cost =
        before.cost + before.candidate.cost + bearingCost(routeBearingError(route, 'ahead', from.bearing)) + legCost;
      if (isLast) cost += candidate.cost + bearingCost(routeBearingError(route, 'back', to.bearing));
      if (cost >= (extended.get(candidate)?.cost ?? Infinity)) return;
      extended.set(candidate, {candidate, cost, last: {leg: route, before}});
      bound = Math.min(bound, isLast ? cost : cost + candidate.leastCost + BEAM);
    });
  }
  return [...extended.values()];
}
