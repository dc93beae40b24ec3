import type {Point} from '@traffic-map/geo/mercator';
import {boundsOf} from '@traffic-map/tiles/geometry/part';
import Flatbush from 'flatbush';
import {connect, type Edge, GraphNode} from './graph.ts';
import type {Road} from './road.ts';

/** Vertices are one if they agree to about a centimetre. */
const STEPS_PER_WORLD = 2 ** 32;

/** What meets at one coordinate. */
interface Place {
  hasEnd: boolean;
  levels: number[];
  nodes?: Map<string | number, GraphNode>;
}

/** The graph of one tile or file, with an index of its edges. */
export class RoadPatch {
  readonly edges: Edge[] = [];
  #index?: Flatbush;

  constructor(roads: Road[]) {
    const places = placesAlong(roads);
    const numbered = new Map<string, GraphNode>();
    roads.forEach((road, i) => this.#add(road, places[i], numbered));
    if (this.edges.length === 0) return;
    this.#index = new Flatbush(this.edges.length);
    for (const {line} of this.edges) {
      const {left, top, right, bottom} = boundsOf([line]);
      this.#index.add(left, top, right, bottom);
    }
    this.#index.finish();
  }

  edgesNear({x, y}: Point, reach: number): Edge[] {
    return this.#index?.search(x - reach, y - reach, x + reach, y + reach).map(i => this.edges[i]) ?? [];
  }

  #add({line, kind, nodes}: Road, places: Place[], numbered: Map<string, GraphNode>) {
    const last = places.length - 1;
    let start = 0;
    let from: GraphNode | undefined;
    places.forEach((place, i) => {
      const id = i === 0 ? nodes?.[0] : i === last ? nodes?.[1] : undefined;
      // Roads on different levels can share a vertex by chance, but where one ends they do meet.
      const shared = place.hasEnd || place.levels.indexOf(kind.level) !== place.levels.lastIndexOf(kind.level);
      if (id === undefined && (nodes || !shared)) return;
      const known: Map<string | number, GraphNode> = id === undefined ? (place.nodes ??= new Map()) : numbered;
      const key = id ?? (place.hasEnd ? 'end' : kind.level);
      const node = known.get(key) ?? new GraphNode(line[2 * i], line[2 * i + 1]);
      known.set(key, node);
      if (from) {
        this.edges.push(connect(from, node, line.slice(2 * start, 2 * i + 2), kind));
        from.arms++;
        node.arms++;
      }
      from = node;
      start = i;
    });
  }
}

function placesAlong(roads: Road[]): Place[][] {
  const columns = new Map<number, Map<number, Place>>();
  return roads.map(({line, kind}) =>
    Array.from({length: line.length / 2}, (_, i) => {
      // As 32-bit integers, 180° east and west are the same.
      const x = Math.round(line[2 * i] * STEPS_PER_WORLD) | 0;
      const y = Math.round(line[2 * i + 1] * STEPS_PER_WORLD) | 0;
      const column = columns.get(x) ?? new Map<number, Place>();
      const place = column.get(y) ?? {hasEnd: false, levels: []};
      columns.set(x, column.set(y, place));
      place.hasEnd ||= i === 0 || 2 * i === line.length - 2;
      place.levels.push(kind.level);
      return place;
    }),
  );
}
