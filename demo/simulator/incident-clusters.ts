import {groupBy} from '../geometry/group-by.ts';
import {MIXED_CLUSTER, type SimulatedIncident} from './city-incidents.ts';

/** Cells a side of one tile. */
const CELLS = 12;

/** Incidents whose starts share a cell. Cells do not cross tiles, so every tile finds the same clusters. */
export function clustersOf(incidents: SimulatedIncident[], zoom: number): SimulatedIncident[][] {
  const cellOf = ({line}: SimulatedIncident) => line[0].map(value => Math.floor(value * 2 ** zoom * CELLS)).join();
  return [...groupBy(incidents, cellOf).values()];
}

export function clusterIcon(members: SimulatedIncident[]): number {
  const icons = new Set(members.map(({events}) => events[0].icon));
  return icons.size === 1 ? members[0].events[0].icon : MIXED_CLUSTER;
}
