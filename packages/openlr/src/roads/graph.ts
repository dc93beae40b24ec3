import type {Point} from '@traffic-map/geo/mercator';
import {along} from '@traffic-map/tiles/geometry/clip';
import {lengthOf, type Part, segmentLength} from '@traffic-map/tiles/geometry/part';
import {scaleAt} from './plane.ts';
import type {RoadKind} from './road.ts';

export class GraphNode implements Point {
  readonly outgoing: Edge[] = [];
  readonly incoming: Edge[] = [];
  /** How many roads leave from here, whichever way their traffic runs. */
  arms = 0;
  /** Set where a road was cut at the border of a tile, and goes on in the next. */
  onBorder = false;

  constructor(
    readonly x: number,
    readonly y: number,
  ) {}

  /** A fork, a crossing or a dead end: where encoders like to put reference points. */
  get isJunction(): boolean {
    return this.onBorder ? this.arms > 2 : this.arms !== 2;
  }
}

/** One direction of travel from a node to the next. */
export class Edge {
  readonly scale: number;
  readonly meters: number;
  /** The other direction of a two-way road. */
  opposite: Edge | undefined = undefined;

  // The route search keeps its notes here, which is several times faster than a map. They hold for the search `seenBy`.
  seenBy: object | undefined = undefined;
  previous: Edge | undefined = undefined;
  weightTo = 0;
  metersTo = 0;

  constructor(
    readonly from: GraphNode,
    readonly to: GraphNode,
    readonly line: Part,
    readonly kind: RoadKind,
  ) {
    this.scale = scaleAt((from.y + to.y) / 2);
    this.meters = lengthOf(line) * this.scale;
    from.outgoing.push(this);
    to.incoming.push(this);
  }

  pointAt(meters: number): Point {
    const {line} = this;
    let left = meters / this.scale;
    let at = 0;
    for (; at < line.length - 4 && left > segmentLength(line, at); at += 2) left -= segmentLength(line, at);
    const share = Math.min(1, left / segmentLength(line, at) || 0);
    return {x: along(line, at, share), y: along(line, at + 1, share)};
  }
}

/** Adds the edges that traffic may take along this line, and gives the first. */
export function connect(from: GraphNode, to: GraphNode, line: Part, kind: RoadKind): Edge {
  if (kind.direction === 'backward') return new Edge(to, from, reversed(line), kind);
  const edge = new Edge(from, to, line, kind);
  if (kind.direction === 'both') {
    edge.opposite = new Edge(to, from, reversed(line), kind);
    edge.opposite.opposite = edge;
  }
  return edge;
}

function reversed(line: Part): Part {
  return line.map((_, i) => line[line.length - 2 - i + 2 * (i % 2)]);
}

/** The roads as a search sees them. Either method may abandon the search, to run it again with more roads loaded. */
export interface RoadGraph {
  /** At least the edges within this reach, in units of the Mercator square: one direction of each. */
  edgesNear(point: Point, reach: number): Edge[];
  /** To be called before the edges of a border node are followed. */
  cross(node: GraphNode): void;
}

/** Where the matcher gets its roads from. */
export interface RoadNetwork {
  /** Runs `search`, more than once if it reaches roads that have to be loaded. It is sure to look around `places`. */
  run<Result>(places: Point[], reach: number, search: (graph: RoadGraph) => Result): Promise<Result>;
}
