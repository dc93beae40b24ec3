/** What a relay answers at its root, and by which `<incident-feed>` knows it. */
import {isNumber, isObject} from '@traffic-map/io/json';

export interface RelayIndex {
  type: 'IncidentTiles';
  /** Relative to the index. A tile is a FeatureCollection of the whole incidents that touch it. */
  tiles: string;
  maxzoom: number;
  /** When the feed made the snapshot. */
  time?: string;
  /** When the relay last reached its feed, once that is longer ago than it should be. */
  staleSince?: string;
}

export function isRelayIndex(json: unknown): json is RelayIndex {
  return isObject(json) && json.type === 'IncidentTiles' && typeof json.tiles === 'string' && isNumber(json.maxzoom);
}
