import {tileKey, type TileId} from '@traffic-map/geo/tile-id';
import {downloadJson, cannotRead} from '@traffic-map/io/download';
import {isObject, parseJson} from '@traffic-map/io/json';
import {GEOJSON_LIMIT} from '@traffic-map/io/limits';
import {type Problem, toProblem} from '@traffic-map/io/map-error';
import type {Bytes} from '@traffic-map/io/read-bytes';
import type {RequestResolver} from '@traffic-map/io/request';
import {ALL_LAYERS, type GeoJsonSource} from '@traffic-map/style/plan';
import type {GeoJsonTiles} from '../data/geojson-tiles.ts';
import {allLayers, type DataLayer, type DataTile, EMPTY_TILE} from '../data/tile-feature.ts';
import {TileReader} from '../data/tile-reader.ts';
import {readVectorTile} from '../data/vector-tile.ts';
import {DataCache, type Lease} from './data-cache.ts';
import type {LiveTiles, ReadLiveTile} from './live-tiles.ts';
import type {CheckJob, DataOrigin, TileAddress, TileCheck} from './tile-messages.ts';

interface Held {
  key: string;
  lease: Lease;
  data: DataTile;
}

/** The decoded data of one map in one tile worker. A drawn tile holds on to its data, so restyling downloads nothing. */
export class MapData {
  readonly #resolve: RequestResolver;
  readonly #reader: TileReader;
  readonly #cache = new DataCache();
  readonly #held = new Map<string, Held>();
  readonly #geoJson = new Map<string, {tiles?: GeoJsonTiles; abort: AbortController}>();
  readonly #loadLiveReader?: () => Promise<ReadLiveTile>;
  #live?: LiveTiles;

  constructor(resolve: RequestResolver, loadLiveReader?: () => Promise<ReadLiveTile>) {
    this.#loadLiveReader = loadLiveReader;
    this.#resolve = resolve;
    this.#reader = new TileReader(resolve);
  }

  /** Answers with the features that had to be left out, if any. */
  async openGeoJson(source: GeoJsonSource): Promise<Problem | undefined> {
    const entry: {tiles?: GeoJsonTiles; abort: AbortController} = {abort: new AbortController()};
    this.#geoJson.set(source.key, entry);
    const url = typeof source.data === 'string' ? source.data : undefined;
    const download = async (url: string) =>
      downloadJson(await this.#resolve(url, 'source'), {
        limit: GEOJSON_LIMIT,
        signal: entry.abort.signal,
        revalidate: Boolean(source.refreshSeconds),
      });
    const unpack = async () => {
      // Messages that are already waiting get their turn first, since one of them may replace this data.
      await new Promise(next => setTimeout(next));
      entry.abort.signal.throwIfAborted();
      return unpacked(source.data);
    };
    const [{tileJson}, json] = await Promise.all([import('../data/geojson-tiles.ts'), url ? download(url) : unpack()]);
    try {
      entry.tiles = await tileJson(json, source);
    } catch (error) {
      throw url ? cannotRead(error, url, 'bad-geojson') : error;
    }
    return entry.tiles.fault && toProblem(entry.tiles.fault, 'bad-geojson');
  }

  closeGeoJson(key: string) {
    this.#geoJson.get(key)?.abort.abort();
    this.#geoJson.delete(key);
  }

  async check(job: CheckJob, signal: AbortSignal): Promise<TileCheck> {
    const [{LiveTiles}, read] = await Promise.all([import('./live-tiles.ts'), this.#loadLiveReader?.()]);
    if (!read) throw new Error('this worker cannot read live tiles');
    this.#live ??= new LiveTiles(this.#reader, this.#cache, read);
    return this.#live.check(heldName(job), job, version => cacheKey({...job.origin, version}, job), signal);
  }

  /** Gives the tile this data. If a refresh fails, it keeps what it had, and the answer says why. */
  async load(address: TileAddress, origin: DataOrigin, signal: AbortSignal): Promise<Problem | undefined> {
    const name = heldName(address);
    const lease = this.#cache.lease(cacheKey(origin, address), loading =>
      this.#read(origin, address.dataTile, loading),
    );
    signal.addEventListener('abort', lease.end);
    try {
      const data = await lease.data;
      signal.throwIfAborted();
      this.#held.get(name)?.lease.end();
      this.#held.set(name, {key: origin.key, lease, data});
      return undefined;
    } catch (error) {
      lease.end();
      if (signal.aborted || this.#held.get(name)?.key !== origin.key) throw error;
      return toProblem(error, 'bad-tile');
    } finally {
      signal.removeEventListener('abort', lease.end);
    }
  }

  /** Throws if the layer is corrupt. */
  layer(address: TileAddress, name: string): DataLayer | undefined {
    const {promoteId} = address;
    const data = this.#held.get(heldName(address))?.data;
    const read = (each: string) => data?.layer(each, typeof promoteId === 'object' ? promoteId[each] : promoteId);
    return data && (name === ALL_LAYERS || name === '') ? allLayers(data, read) : read(name);
  }

  release(address: Pick<TileAddress, 'source' | 'tile'>) {
    this.#held.get(heldName(address))?.lease.end();
    this.#held.delete(heldName(address));
    this.#live?.release(heldName(address));
  }

  close() {
    this.#live?.close();
    this.#cache.clear();
    for (const key of this.#geoJson.keys()) this.closeGeoJson(key);
  }

  async #read(origin: DataOrigin, tile: TileId, signal: AbortSignal): Promise<DataTile> {
    if (origin.kind === 'geojson') return this.#geoJson.get(origin.key)?.tiles?.tile(tile) ?? EMPTY_TILE;
    const {reading} = origin;
    const decode = async (bytes: Bytes) =>
      reading?.isJson || reading?.jsonProperties
        ? (await import('../data/scene-tile.ts')).readSceneTile(bytes, tile, reading)
        : readVectorTile(bytes);
    return (await this.#reader.read(origin, tile, {signal, revalidate: origin.version > 0}, decode)) ?? EMPTY_TILE;
  }
}

async function unpacked(data: unknown): Promise<unknown> {
  const packed = isObject(data) && data.packed;
  if (packed instanceof ArrayBuffer) return parseJson(new TextDecoder().decode(packed));
  return packed instanceof Blob ? parseJson(await packed.text()) : data;
}

function cacheKey({key, version}: DataOrigin, {dataTile}: TileAddress): string {
  return `${key} ${version} ${tileKey(dataTile)}`;
}

function heldName({source, tile}: Pick<TileAddress, 'source' | 'tile'>): string {
  return `${tileKey(tile)} ${source}`;
}
