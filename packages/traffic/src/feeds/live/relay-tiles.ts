import {type Bounds, edgesOf} from '@traffic-map/geo/bounds';
import {clamp} from '@traffic-map/geo/mercator';
import type {TileId} from '@traffic-map/geo/tile-id';
import {decodeText} from '@traffic-map/io/decode-text';
import {download, cannotRead} from '@traffic-map/io/download';
import type {RequestResolver} from '@traffic-map/io/request';
import {resolveUrl} from '@traffic-map/io/url';
import {tileUrl} from '@traffic-map/tiles/data/tile-url';
import {FEED_LIMIT} from '../feed-bytes.ts';
import {isRelayIndex, type RelayIndex} from '../relay-index.ts';
import {readFeed, type Snapshot} from '../snapshot.ts';

const LONGEST_INDEX_BYTES = 4096;

/** The index, if these bytes are a relay's. */
export function relayIndexIn(bytes: Uint8Array): RelayIndex | undefined {
  try {
    const json: unknown = bytes.length <= LONGEST_INDEX_BYTES && JSON.parse(decodeText(bytes));
    return isRelayIndex(json) ? json : undefined;
  } catch {
    return undefined;
  }
}

/** At most three by three tiles that cover the bounds. The relay's address counts as a folder, and keeps its query. */
export function relayTileUrls({tiles, maxzoom}: RelayIndex, src: string, bounds: Bounds): string[] {
  const {origin, pathname, search} = new URL(src);
  const template = resolveUrl(tiles, `${origin}${pathname.replace(/\/?$/, '/')}`);
  const query = template.startsWith(`${origin}/`) && !template.includes('?') ? search : '';
  const {left, right, top, bottom} = edgesOf(bounds);
  const z = Math.floor(clamp(Math.log2(2 / Math.max(right - left, bottom - top)), 0, clamp(maxzoom, 0, 22)));
  const across = 2 ** z;
  const cover: TileId[] = [];
  for (let y = Math.floor(top * across); y <= Math.min(across - 1, bottom * across); y++) {
    const first = Math.floor(left * across);
    for (let x = first; x <= right * across && x < first + across; x++)
      cover.push({z, x: x & (across - 1), y: Math.max(0, y)});
  }
  return [...new Set(cover.map(tile => tileUrl([template], 'xyz', tile) + query))];
}

/** All the tiles or none, so that two snapshots are never on screen together. */
export async function readRelayTiles(urls: string[], resolve: RequestResolver, signal: AbortSignal) {
  async function read(url: string): Promise<Snapshot> {
    const bytes = await download(await resolve(url, 'tile'), {limit: FEED_LIMIT, signal, revalidate: true});
    return readFeed(bytes, {format: 'geojson'}).catch(error => Promise.reject(cannotRead(error, url, 'bad-feed')));
  }
  const tiles = await Promise.all(urls.map(read));
  const byId = new Map(tiles.flatMap(({records}) => records.map(record => [record.properties.id, record] as const)));
  return {records: [...byId.values()], problems: tiles.flatMap(({problems}) => problems)};
}
