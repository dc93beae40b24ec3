import type {TileId} from '@traffic-map/geo/tile-id';
import {download, cannotRead} from '@traffic-map/io/download';
import {isObject} from '@traffic-map/io/json';
import {TILE_LIMIT} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';
import {type Bytes, gunzipIfPacked} from '@traffic-map/io/read-bytes';
import type {RequestResolver} from '@traffic-map/io/request';
import type {TilesetOptions} from '@traffic-map/style/plan';
import {Compression, PMTiles, SharedPromiseCache} from 'pmtiles';

const CACHED_DIRECTORIES = 64;
const MAGIC = 'PMTiles';

/** A PMTiles archive, read by range requests. */
export class Archive {
  #reader: PMTiles;

  constructor(
    readonly url: string,
    readonly resolve: RequestResolver,
  ) {
    this.#reader = this.#open();
  }

  describe(): Promise<TilesetOptions> {
    return this.#located(async () => {
      const {minZoom, maxZoom, minLon, minLat, maxLon, maxLat} = await this.#reader.getHeader();
      const metadata = await this.#reader.getMetadata();
      return {
        minZoom,
        maxZoom,
        ...(minLon !== maxLon && minLat < maxLat && {bounds: [minLon, minLat, maxLon, maxLat]}),
        ...(isObject(metadata) && typeof metadata.attribution === 'string' && {attribution: metadata.attribution}),
      };
    });
  }

  read({z, x, y}: TileId, signal: AbortSignal): Promise<Bytes | undefined> {
    return this.#located(async () => {
      const found = await this.#reader.getZxy(z, x, y, signal);
      return found && gunzipIfPacked(new Uint8Array(found.data), TILE_LIMIT);
    }, signal);
  }

  #open(): PMTiles {
    const getBytes = async (offset: number, length: number, signal?: AbortSignal) => {
      const request = await this.resolve(this.url, 'tile');
      const bytes = await download(request, {limit: TILE_LIMIT, signal, range: {offset, length}});
      if (offset === 0 && String.fromCharCode(...bytes.subarray(0, MAGIC.length)) !== MAGIC) {
        throw new MapError('bad-archive', 'it is not a PMTiles archive of version 3');
      }
      return {data: bufferOf(bytes)};
    };
    const cache = new SharedPromiseCache(CACHED_DIRECTORIES, true, decompress);
    return new PMTiles({getKey: () => this.url, getBytes}, cache, decompress);
  }

  async #located<Result>(read: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    try {
      return await read();
    } catch (error) {
      signal?.throwIfAborted();
      // The reader remembers a failed header or directory for good.
      this.#reader = this.#open();
      throw error instanceof MapError && error.url ? error : cannotRead(error, this.url, 'bad-archive');
    }
  }
}

async function decompress(buffer: ArrayBuffer, compression: Compression): Promise<ArrayBuffer> {
  if (compression === Compression.Brotli || compression === Compression.Zstd) {
    throw new MapError('bad-archive', 'it is packed with Brotli or Zstandard, and only gzip is supported');
  }
  return compression === Compression.Gzip ? bufferOf(await gunzipIfPacked(new Uint8Array(buffer), TILE_LIMIT)) : buffer;
}

function bufferOf(bytes: Bytes): ArrayBuffer {
  return bytes.length === bytes.buffer.byteLength ? bytes.buffer : bytes.slice().buffer;
}
