import type {Point} from '@traffic-map/geo/mercator';
import {EXTENT, type TileId, tileKey} from '@traffic-map/geo/tile-id';
import {MapError, messageOf} from '@traffic-map/io/map-error';
import {LINE} from '@traffic-map/tiles/data/tile-feature';
import {readVectorTile} from '@traffic-map/tiles/data/vector-tile';
import {clipLine} from '@traffic-map/tiles/geometry/clip';
import {withoutRepeats} from '@traffic-map/tiles/geometry/part';
import type {Edge, GraphNode, RoadGraph, RoadNetwork} from './graph.ts';
import {restoreJunctions} from './restore-junctions.ts';
import {ROAD_LAYERS} from './road-kinds.ts';
import {RoadPatch} from './road-patch.ts';
import type {Road} from './road.ts';
import {TileBorders} from './tile-borders.ts';

export const ROAD_ZOOM = 14;
/** In tiles: how far rounding and simplifying move a road. */
const END_REACH = 2 / 4096;
const BORDER_REACH = 1.25 / 4096;
const WHOLE_TILE = {left: 0, top: 0, right: EXTENT, bottom: EXTENT};
/** About 100 MB. A larger graph is dropped, and a new one grows from the tiles that are needed next. */
const MOST_EDGES = 120_000;
/** What an empty tile counts for, so that those too are bounded. */
const EDGES_PER_TILE = 10;

/** Gives the bytes of a vector tile, unpacked, or nothing where there is no such tile. */
export type ReadTile = (tile: TileId) => Promise<Uint8Array | undefined>;

/** Roads from vector tiles. A tile is read when a search first reaches it. */
export function roadsFromTiles(read: ReadTile, {zoom = ROAD_ZOOM}: {zoom?: number} = {}): RoadNetwork {
  let current = new TileGraph(read, zoom);
  return {
    async run(places, reach, search) {
      if (current.size > MOST_EDGES) current = new TileGraph(read, zoom);
      const graph = current;
      let needed = places.flatMap(place => graph.missingAround(place, reach));
      for (;;) {
        if (needed.length > 0) await Promise.all(needed.map(tile => graph.load(tile)));
        try {
          return search(graph);
        } catch (thrown) {
          if (!(thrown instanceof TilesNeeded)) throw thrown;
          needed = thrown.tiles;
        }
      }
    },
  };
}

class TilesNeeded {
  constructor(readonly tiles: TileId[]) {}
}

class TileGraph implements RoadGraph {
  size = 0;
  #across: number;
  #patches = new Map<number, RoadPatch>();
  #loading = new Map<number, Promise<void>>();
  #borders: TileBorders;

  constructor(
    readonly read: ReadTile,
    readonly zoom: number,
  ) {
    this.#across = 2 ** zoom;
    this.#borders = new TileBorders(this.#across);
  }

  edgesNear(point: Point, reach: number): Edge[] {
    const edges: Edge[] = [];
    for (const tile of this.#tilesAround(point, reach)) {
      const patch = this.#patches.get(this.#number(tile));
      if (!patch) throw new TilesNeeded([tile]);
      const x = point.x + Math.round((tile.x + 0.5) / this.#across - point.x);
      for (const edge of patch.edgesNear({x, y: point.y}, reach)) edges.push(edge);
    }
    return edges;
  }

  cross(node: GraphNode) {
    const missing = this.missingAround(node, (2 * BORDER_REACH) / this.#across);
    if (missing.length > 0) throw new TilesNeeded(missing);
  }

  missingAround(point: Point, reach: number): TileId[] {
    return this.#tilesAround(point, reach).filter(tile => !this.#patches.has(this.#number(tile)));
  }

  load(tile: TileId): Promise<void> {
    const number = this.#number(tile);
    const loading =
      this.#loading.get(number) ??
      this.read(tile)
        .then(bytes => this.#add(tile, bytes ? roadsIn(bytes, tile) : []))
        .finally(() => this.#loading.delete(number));
    this.#loading.set(number, loading);
    return loading;
  }

  #add(tile: TileId, roads: Road[]) {
    const across = this.#across;
    const onBorder = (x: number, y: number) =>
      Math.max(Math.abs(x * across - tile.x - 0.5), Math.abs(y * across - tile.y - 0.5)) >= 0.5 - BORDER_REACH;
    const patch = new RoadPatch(restoreJunctions(roads, {reach: END_REACH / across, crossings: true, isCut: onBorder}));
    for (const edge of patch.edges) {
      for (const node of [edge.from, edge.to]) {
        node.onBorder = onBorder(node.x, node.y);
        if (node.onBorder) this.#borders.add(tileKey(tile), edge, node);
      }
    }
    this.#patches.set(this.#number(tile), patch);
    this.size += patch.edges.length + EDGES_PER_TILE;
  }

  #tilesAround({x, y}: Point, reach: number): TileId[] {
    const across = this.#across;
    const tiles = [];
    const bottom = Math.min(across - 1, (y + reach) * across);
    for (let row = Math.max(0, Math.floor((y - reach) * across)); row <= bottom; row++) {
      for (let column = Math.floor((x - reach) * across); column <= (x + reach) * across; column++) {
        tiles.push({z: this.zoom, x: (column + across) % across, y: row});
      }
    }
    return tiles;
  }

  #number({x, y}: TileId): number {
    return y * this.#across + x;
  }
}

/** The tile's roads, without the parts that overrun its border. */
function roadsIn(bytes: Uint8Array, tile: TileId): Road[] {
  const across = 2 ** tile.z;
  const toWorld = (value: number, i: number) => (value / EXTENT + (i % 2 === 0 ? tile.x : tile.y)) / across;
  const roads: Road[] = [];
  try {
    const data = readVectorTile(bytes);
    for (const [name, kindOf] of ROAD_LAYERS) {
      for (const {type, properties, parts} of data.layer(name)?.features ?? []) {
        const kind = type === LINE && kindOf(properties);
        if (!kind) continue;
        for (const piece of parts.flatMap(part => clipLine(part, WHOLE_TILE)).map(withoutRepeats)) {
          if (piece.length >= 4) roads.push({line: piece.map(toWorld), kind});
        }
      }
    }
  } catch (error) {
    throw new MapError('bad-tile', `cannot read the roads of tile ${tileKey(tile)} (${messageOf(error)})`);
  }
  return roads;
}
