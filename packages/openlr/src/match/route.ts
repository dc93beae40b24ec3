import type {Point} from '@traffic-map/geo/mercator';
import {segmentLength} from '@traffic-map/tiles/geometry/part';
import type {Edge} from '../roads/graph.ts';

/** A place on the network, in metres from the start of an edge. */
export interface Position {
  edge: Edge;
  at: number;
}

/** A way along edges, which starts `start` metres into the first. */
export class Route {
  constructor(
    readonly edges: Edge[],
    readonly start: number,
    readonly meters: number,
  ) {}

  pointAt(meters: number): Point {
    const {edges} = this;
    let left = this.start + Math.max(0, Math.min(meters, this.meters));
    let i = 0;
    for (; i < edges.length - 1 && left > edges[i].meters; i++) left -= edges[i].meters;
    return edges[i].pointAt(left);
  }

  /** The line between two distances along the route. */
  slice(from: number, to: number): Point[] {
    const points = [this.pointAt(from)];
    let passed = -this.start;
    for (const {line, scale} of this.edges) {
      for (let at = 0; at < line.length - 2; at += 2) {
        passed += segmentLength(line, at) * scale;
        if (passed > from && passed < to) points.push({x: line[at + 2], y: line[at + 3]});
      }
    }
    points.push(this.pointAt(to));
    return points;
  }
}

/** Legs end to end: each starts on the edge on which the one before it ended. */
export function joinRoutes(legs: Route[]): Route {
  const edges = legs.flatMap((leg, i) => (i === 0 ? leg.edges : leg.edges.slice(1)));
  const meters = legs.reduce((sum, leg) => sum + leg.meters, 0);
  return new Route(edges, legs[0].start, meters);
}
