import type {Box, TileId} from '@traffic-map/geo/tile-id';
import {downloadIfPresent, downloadJson, cannotRead} from '@traffic-map/io/download';
import {METADATA_LIMIT, TILE_LIMIT} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';
import type {Bytes} from '@traffic-map/io/read-bytes';
import type {RequestResolver} from '@traffic-map/io/request';
import {PMTILES_SCHEME} from '@traffic-map/io/url';
import {readTilesetOptions} from '@traffic-map/style/json/compile-source';
import {Fields} from '@traffic-map/style/json/fields';
import type {TiledSource, TileReading, TilesetOptions} from '@traffic-map/style/plan';
import type {Archive} from './archive.ts';
import {tileUrl} from './tile-url.ts';

const KEPT_ARCHIVES = 8;

/** Where the bytes of tiles come from. */
export type TileOrigin = {reading?: TileReading} & (
  {kind: 'templates'; templates: string[]; scheme: 'xyz' | 'tms'} | {kind: 'archive'; url: string}
);

/** Which tiles a source has. */
export interface TileRange {
  minZoom: number;
  maxZoom: number;
  bounds?: Box;
  tileSize: number;
}

export interface Tileset extends TileRange {
  origin: TileOrigin;
  attribution?: string;
}

export interface ReadOptions {
  signal: AbortSignal;
  revalidate?: boolean;
  pixelRatio?: number;
}

/** Downloads the tiles of one map, and the files that describe them. */
export class TileReader {
  #archives = new Map<string, Promise<Archive>>();

  constructor(readonly resolve: RequestResolver) {}

  async describe(
    {url, options, reading}: Pick<TiledSource, 'url' | 'options' | 'reading'>,
    signal: AbortSignal,
  ): Promise<Tileset> {
    const archive = archiveUrl(url ?? options.tiles?.[0] ?? '');
    const found = archive
      ? await (await this.#archive(archive)).describe()
      : url
        ? await this.#tileJson(url, signal)
        : {};
    const {tiles = [], scheme = 'xyz', minZoom = 0, maxZoom = 22, tileSize = 512, ...rest} = {...found, ...options};
    const origin: TileOrigin = archive
      ? {kind: 'archive', url: archive}
      : {kind: 'templates', templates: tiles, scheme};
    if (reading) origin.reading = reading;
    return {origin, minZoom: Math.ceil(minZoom), maxZoom: Math.floor(maxZoom), tileSize, ...rest};
  }

  /** Gives the tile's bytes to `decode`, whose errors then name the URL. A tile that is not there is undefined. */
  async read<Result>(
    origin: TileOrigin,
    tile: TileId,
    {signal, revalidate, pixelRatio}: ReadOptions,
    decode: (bytes: Bytes) => Result | Promise<Result>,
  ): Promise<Result | undefined> {
    const url = origin.kind === 'archive' ? origin.url : tileUrl(origin.templates, origin.scheme, tile, pixelRatio);
    const bytes =
      origin.kind === 'archive'
        ? await (await this.#archive(url)).read(tile, signal)
        : await downloadIfPresent(await this.#request(url, origin), {limit: TILE_LIMIT, signal, revalidate});
    try {
      return bytes && (await decode(bytes));
    } catch (error) {
      throw cannotRead(error, url, 'bad-tile');
    }
  }

  async #request(url: string, {reading}: TileOrigin) {
    const request = await this.resolve(url, 'tile');
    return reading?.headers ? {...request, headers: {...reading.headers, ...request.headers}} : request;
  }

  #archive(url: string): Promise<Archive> {
    const archive =
      this.#archives.get(url) ?? import('./archive.ts').then(({Archive}) => new Archive(url, this.resolve));
    if (this.#archives.size > KEPT_ARCHIVES) this.#archives.clear();
    this.#archives.set(url, archive);
    return archive;
  }

  async #tileJson(url: string, signal: AbortSignal): Promise<TilesetOptions> {
    const json = await downloadJson(await this.resolve(url, 'source'), {limit: METADATA_LIMIT, signal});
    try {
      const fields = new Fields(json, 'bad-source');
      const options = {...readTilesetOptions(fields, url), attribution: fields.string('attribution')};
      if (!options.tiles) throw new MapError('bad-source', 'it is not a TileJSON: it has no "tiles"');
      return options;
    } catch (error) {
      throw cannotRead(error, url, 'bad-source');
    }
  }
}

function archiveUrl(url: string): string | undefined {
  if (url.startsWith(PMTILES_SCHEME)) return url.slice(PMTILES_SCHEME.length).replace(/\/\{z\}\/\{x\}\/\{y\}.*$/, '');
  return /\.pmtiles([?#]|$)/.test(url) ? url : undefined;
}
