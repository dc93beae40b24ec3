import {mercatorX, mercatorY} from '@traffic-map/geo/mercator';
import {type TileId, tileKey} from '@traffic-map/geo/tile-id';
import type {RelayIndex} from '@traffic-map/traffic/feeds/relay-index';
import type {Incident} from '@traffic-map/traffic/incidents/incident';
import {linesOf} from '@traffic-map/traffic/incidents/incident-geometry';
import Flatbush from 'flatbush';
import {Body} from './body.ts';

export const DEEPEST_TILE_ZOOM = 22;
/** Deeper tiles are served too, but browsers that all ask for these share a cache better. */
const ADVISED_ZOOM = 10;
const MOST_CACHED_BYTES = 64 * 1024 * 1024;
/** What a cached body counts for beyond its bytes, so that empty tiles too are bounded. */
const BYTES_PER_BODY = 1024;

/** One located snapshot, which never changes, cut into tiles as they are asked for. */
export class ServedSnapshot {
  #features: string[];
  #owners: number[] = [];
  #boxes?: Flatbush;
  #all?: Body;
  #tiles = new Map<string, Body>();
  #cachedBytes = 0;

  constructor(
    incidents: Incident[],
    readonly time?: string,
  ) {
    this.#features = incidents.map(incident => JSON.stringify(incident));
    const boxes = incidents.flatMap(({geometry, properties: {predictionPath}}, owner) => {
      const parts = [...linesOf(geometry), ...(predictionPath ? [predictionPath] : [])];
      return parts.map(part => ({owner, box: boxAround(part)}));
    });
    if (boxes.length === 0) return;
    this.#boxes = new Flatbush(boxes.length);
    for (const {box} of boxes) this.#boxes.add(...box);
    this.#boxes.finish();
    this.#owners = boxes.map(({owner}) => owner);
  }

  get size(): number {
    return this.#features.length;
  }

  index(staleSince?: Date): Body {
    const tiles = 'tiles/{z}/{x}/{y}.json';
    const index: RelayIndex = {
      type: 'IncidentTiles',
      tiles,
      maxzoom: ADVISED_ZOOM,
      time: this.time,
      staleSince: staleSince?.toISOString(),
    };
    return new Body(JSON.stringify(index));
  }

  /** With those that have no place. */
  get all(): Body {
    return (this.#all ??= collectionOf(this.#features));
  }

  tile(tile: TileId): Body {
    const known = this.#tiles.get(tileKey(tile));
    if (known) return known;
    const [left, top, right, bottom] = [tile.x, tile.y, tile.x + 1, tile.y + 1].map(edge => edge / 2 ** tile.z);
    // An area may reach past the antimeridian, into the next copy of the world.
    const found = [-1, 0, 1].flatMap(copy => this.#boxes?.search(left + copy, top, right + copy, bottom) ?? []);
    const owners = [...new Set(found.map(box => this.#owners[box]))].sort((a, b) => a - b);
    const body = collectionOf(owners.map(owner => this.#features[owner]));
    if (this.#cachedBytes > MOST_CACHED_BYTES) {
      this.#tiles.clear();
      this.#cachedBytes = 0;
    }
    this.#tiles.set(tileKey(tile), body);
    this.#cachedBytes += body.plain.length + BYTES_PER_BODY;
    return body;
  }
}

function collectionOf(features: string[]): Body {
  return new Body(`{"type":"FeatureCollection","features":[${features.join()}]}`);
}

function boxAround(positions: number[][]): [number, number, number, number] {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [lng, lat] of positions) {
    [west, east] = [Math.min(west, lng), Math.max(east, lng)];
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
  }
  return [mercatorX(west), mercatorY(north), mercatorX(east), mercatorY(south)];
}
