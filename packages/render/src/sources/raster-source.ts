import {coverTiles} from '@traffic-map/geo/tile-cover';
import {type PlacedTile, TILE_PIXELS, type TileId} from '@traffic-map/geo/tile-id';
import type {Bytes} from '@traffic-map/io/read-bytes';
import type {TiledSource as TiledSpec} from '@traffic-map/style/plan';
import type {TileRange} from '@traffic-map/tiles/data/tile-reader';
import {Texture, type TextureOptions} from '../gl/texture.ts';
import {decodeImage, pixelsOf} from '../images/decode-image.ts';
import type {ShownTile} from '../shown-tile.ts';
import {slopesOf} from './slopes.ts';
import type {Demand} from './source.ts';
import {hasDescendant, nearestAncestor} from './stand-ins.ts';
import type {Job, Lane, StoredTile} from './tile-store.ts';
import {type OpenSource, TiledSource} from './tiled-source.ts';

/** Tiles of pictures, or of heights, which are turned into slopes as they arrive. */
export class RasterSource extends TiledSource<RasterTile, TiledSpec> {
  pixelRatio = 1;

  shown(): ShownTile<RasterTile>[] {
    return this.store.shown();
  }

  ancestorOf({id}: RasterTile): RasterTile | undefined {
    return nearestAncestor(id, this.store.ready());
  }

  replacesFinerTiles({id}: RasterTile): boolean {
    return hasDescendant(
      id,
      this.store.ready(tile => tile.firstShownMs !== undefined),
    );
  }

  protected contentOf({texture}: RasterTile): unknown[] {
    return [texture];
  }

  protected createTile(id: TileId): RasterTile {
    return new RasterTile(id, this);
  }

  protected cover({view, pixelRatio}: Demand, {minZoom, maxZoom, tileSize}: TileRange): PlacedTile[] {
    this.pixelRatio = pixelRatio;
    const {zoom} = view.camera;
    const {zoomShift, levels} = this.spec;
    const z = Math.max(
      0,
      zoomShift === undefined ? Math.round(zoom + Math.log2(TILE_PIXELS / tileSize)) : Math.floor(zoom) + zoomShift,
    );
    return z < minZoom ? [] : coverTiles(view, z, levels?.findLast(level => level <= z) ?? maxZoom);
  }

  protected open(signal: AbortSignal): Promise<OpenSource> {
    return this.openTileset(this.spec, signal);
  }
}

export class RasterTile implements StoredTile {
  /** Absent for an empty tile, and for one that the source lacks. */
  texture?: Texture;
  /** When its fade began. */
  firstShownMs?: number;
  #loaded?: {key: string; version: number; exists: boolean};

  constructor(
    readonly id: TileId,
    readonly source: RasterSource,
  ) {}

  get isDrawable(): boolean {
    return this.#loaded?.exists ?? false;
  }

  get needsAncestor(): boolean {
    return this.#loaded?.exists === false;
  }

  get bytes(): number {
    return this.texture?.bytes ?? 0;
  }

  nextJob(lane: Lane): Job | undefined {
    const {host, opened, pixelRatio} = this.source;
    const origin = opened?.origin;
    if (lane !== 'content' || !origin || origin.kind === 'geojson') return undefined;
    if (this.#loaded?.key === origin.key && this.#loaded.version === origin.version) return undefined;
    return async signal => {
      const options = {signal, pixelRatio, revalidate: origin.version > 0};
      const picture = await host.reader
        .read(origin, this.id, options, bytes => this.#decode(bytes))
        .catch(error => {
          if (!signal.aborted && this.#loaded?.key !== origin.key) this.dispose();
          throw error;
        });
      try {
        signal.throwIfAborted();
        this.dispose();
        if (picture?.pixels) this.texture = new Texture(host.surface.gpu.gl, picture);
      } finally {
        if (picture?.pixels instanceof ImageBitmap) picture.pixels.close();
      }
      this.#loaded = {key: origin.key, version: origin.version, exists: picture !== undefined};
      this.source.noteNews();
    };
  }

  dispose() {
    this.texture?.dispose();
    this.texture = this.#loaded = undefined;
  }

  async #decode(bytes: Bytes): Promise<TextureOptions> {
    if (bytes.length === 0) return {width: 0, height: 0};
    const {type, elevationCoding, reading} = this.source.spec;
    const image = await decodeImage(bytes, type === 'raster' ? 'picture' : 'data');
    const {width, height} = image;
    if (type === 'raster')
      return {width, height, pixels: image, hasMipmaps: !reading?.isPixelated, isPixelated: reading?.isPixelated};
    return {width, height, format: 'slopes', pixels: slopesOf(pixelsOf(image)(), elevationCoding, this.id)};
  }
}
