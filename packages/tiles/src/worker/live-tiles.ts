/** Tiles of traffic, which are asked for again and again. Loaded when a map first has such a source. */
import type {TileId} from '@traffic-map/geo/tile-id';
import {downloadResponse, cannotRead, unaskedNotModified} from '@traffic-map/io/download';
import {freshForMs} from '@traffic-map/io/freshness';
import {TILE_LIMIT} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';
import type {ResourceRequest} from '@traffic-map/io/request';
import {SharedDownloads} from '@traffic-map/io/shared-downloads';
import {type DataTile, liesWithinTile, TileFeature} from '../data/tile-feature.ts';
import type {TileReader} from '../data/tile-reader.ts';
import {tileUrl} from '../data/tile-url.ts';
import {readVectorTile} from '../data/vector-tile.ts';
import {clipLine} from '../geometry/clip.ts';
import {TILE_RECT} from '../geometry/slice.ts';
import type {DataCache, Lease} from './data-cache.ts';
import type {CheckJob, TileCheck} from './tile-messages.ts';

type Shape = Pick<TileFeature, 'type' | 'properties' | 'parts'> & {id?: string | number};

/** Makes one layer out of a tile as it came. `summary` goes to the page. */
export type ReadLiveTile = (
  tile: {id: TileId; shapes(layer: string): Shape[]; clip(line: number[]): number[][]},
  reading: string,
) => {layer: string; shapes: Shape[]; summary?: unknown};

interface Copy {
  bytes: Uint8Array;
  /** Equal for equal bytes. */
  version: number;
  freshForMs?: number;
  model?: string;
  isMissing?: boolean;
}

/** A tile goes to the same worker for every map of the page, so this is where maps share their requests. */
const downloads = new SharedDownloads<Copy>();

/** For each drawn tile of one map, the latest copy and what was decoded from it. */
export class LiveTiles {
  readonly #held = new Map<string, () => void>();
  readonly #summaries = new WeakMap<DataTile, unknown>();

  constructor(
    readonly reader: TileReader,
    readonly cache: DataCache,
    readonly read: ReadLiveTile,
  ) {}

  /** Leaves the decoded tile in the cache, under the key that a build with the answer's version looks for. */
  async check(
    name: string,
    job: CheckJob,
    keyOf: (version: number) => string,
    signal: AbortSignal,
  ): Promise<TileCheck> {
    const {origin, dataTile} = job;
    const plainUrl = origin.kind === 'archive' ? origin.url : tileUrl(origin.templates, origin.scheme, dataTile);
    const modelParameter = job.model ? `${plainUrl.includes('?') ? '&' : '?'}t=${encodeURIComponent(job.model)}` : '';
    const url = plainUrl + modelParameter;
    const changed = await this.reader.resolve(url, 'tile');
    const request = {...changed, headers: {...job.headers, ...changed.headers}};
    const shareKey = JSON.stringify([dataTile, {...request, url: request.url.replace(modelParameter, '')}]);
    const shared = await downloads.get(shareKey, job.newerThanMs, signal, async (loading, earlier) =>
      origin.kind === 'archive'
        ? copyOf((await this.reader.read(origin, dataTile, {signal: loading}, bytes => bytes)) ?? new Uint8Array())
        : fetchCopy(request, loading, earlier),
    );

    const {bytes, version, ...told} = shared.value;
    const lease: Lease = this.cache.lease(keyOf(version), async () => this.#decode(bytes, job));
    const end = () => [lease, shared].forEach(each => each.end());
    try {
      const data = await lease.data;
      signal.throwIfAborted();
      this.release(name);
      this.#held.set(name, end);
      const summary = version === job.knownVersion ? undefined : this.#summaries.get(data);
      return {version, fetchedMs: shared.fetchedMs, ...told, summary};
    } catch (error) {
      end();
      throw cannotRead(error, url, 'bad-tile');
    }
  }

  release(name: string) {
    this.#held.get(name)?.();
    this.#held.delete(name);
  }

  close() {
    for (const name of this.#held.keys()) this.release(name);
  }

  #decode(bytes: Uint8Array, {dataTile, reading}: CheckJob): DataTile {
    const raw = readVectorTile(bytes);
    const {
      layer: name,
      shapes,
      summary,
    } = this.read(
      {id: dataTile, shapes: layer => raw.layer(layer)?.features ?? [], clip: line => clipLine(line, TILE_RECT)},
      reading,
    );
    const features = shapes.map(({type, id, properties, parts}) => new TileFeature(type, id, properties, parts));
    const layer = {features, unbuffered: features.every(liesWithinTile)};
    const data: DataTile = {layer: wanted => (wanted === name ? layer : undefined)};
    this.#summaries.set(data, summary);
    return data;
  }
}

/** The browser sends `If-None-Match` by itself and answers a 304 from its cache, which costs no preflight. */
async function fetchCopy(request: ResourceRequest, signal: AbortSignal, earlier?: Copy): Promise<Copy> {
  try {
    const {bytes, status, headers} = await downloadResponse(request, {limit: TILE_LIMIT, signal, revalidate: true});
    const copy = status === 304 ? earlier : copyOf(bytes);
    if (!copy) throw unaskedNotModified(request.url);
    return {...copy, freshForMs: freshForMs(headers), model: headers.get('trafficmodelid') ?? undefined};
  } catch (error) {
    if (error instanceof MapError && error.status === 404) return {...copyOf(new Uint8Array()), isMissing: true};
    throw error;
  }
}

/** `ETag` is hidden from scripts of other origins, so the bytes themselves tell whether a tile has changed. */
function copyOf(bytes: Uint8Array): Copy {
  let [low, high] = [0x811c9dc5, bytes.length];
  for (let at = 0; at < bytes.length; at++) {
    low = Math.imul(low ^ bytes[at], 0x01000193);
    high = Math.imul(high ^ low ^ (high >>> 13), 0x5bd1e995);
  }
  return {bytes, version: (high >>> 11) * 2 ** 32 + (low >>> 0)};
}
