import {coverTiles} from '@traffic-map/geo/tile-cover';
import {ancestorAt, type PlacedTile, TILE_PIXELS, type TileId} from '@traffic-map/geo/tile-id';
import type {GeoJsonSource, PlanLayer, TiledSource as TiledSpec} from '@traffic-map/style/plan';
import type {TileRange} from '@traffic-map/tiles/data/tile-reader';
import type {TileAddress} from '@traffic-map/tiles/worker/tile-messages';
import type {ShownTile} from '../shown-tile.ts';
import type {Demand} from './source.ts';
import {type OpenSource, TiledSource} from './tiled-source.ts';
import {VectorTile} from './vector-tile.ts';

/** Vector tiles or GeoJSON. Tile workers hold the data; the tiles here hold what was built from it. */
export class VectorSource extends TiledSource<VectorTile, TiledSpec | GeoJsonSource> {
  layers: PlanLayer[] = [];
  /** Changes with the fonts and images that labels are built from. Undefined while those are loading. */
  labelKey?: string;
  /** Changes with the state of any feature. */
  stateVersion = 0;
  #shown?: ShownTile<VectorTile>[];

  setLayers(layers: PlanLayer[], labelKey: string | undefined) {
    this.layers = layers;
    this.labelKey = labelKey;
    this.store.revise();
  }

  stateChanged() {
    this.stateVersion++;
    if (this.layers.some(layer => layer.readsState)) this.store.revise();
  }

  override update(demand: Demand | undefined) {
    super.update(demand);
    this.#shown = undefined;
  }

  shown(): ShownTile<VectorTile>[] {
    return (this.#shown ??= this.store.shown());
  }

  /** Old labels stay until a tile has its own, even though its roads are there already. */
  shownLabels(): ShownTile<VectorTile>[] {
    return this.store.shown(tile => tile.hasLabels);
  }

  addressOf(tile: TileId): TileAddress {
    const {zoomShift = 0, levels} = this.spec;
    const {minZoom = 0, maxZoom = tile.z} = this.opened ?? {};
    const deepest = Math.max(minZoom, Math.min(maxZoom, tile.z + Math.min(0, zoomShift)));
    const dataTile = ancestorAt(tile, levels?.findLast(level => level <= deepest) ?? deepest);
    return {
      source: this.name,
      tile,
      dataTile,
      promoteId: this.spec.type === 'vector' ? this.spec.promoteId : undefined,
    };
  }

  /** GeoJSON lives in one worker. The slices of a tile go to the worker that has it. */
  workerFor({x, y}: TileId): number {
    const spread =
      this.spec.type === 'geojson' ? [...this.name].reduce((sum, char) => sum + char.charCodeAt(0), 0) : x + y;
    return spread % this.host.workers.count;
  }

  override dispose() {
    super.dispose();
    if (this.opened?.origin.kind === 'geojson') this.#closeGeoJson(this.opened.origin.key);
  }

  protected contentOf(tile: VectorTile, layer: PlanLayer): unknown[] {
    const part = tile.part(layer);
    return [part?.section ?? part?.mesh, part?.values];
  }

  protected createTile(id: TileId): VectorTile {
    return new VectorTile(id, this);
  }

  protected cover({view}: Demand, {minZoom}: TileRange): PlacedTile[] {
    const z = Math.floor(view.camera.zoom) + Math.max(0, this.spec.zoomShift ?? 0);
    return z < minZoom ? [] : coverTiles(view, z);
  }

  protected async open(signal: AbortSignal, isRefresh = false): Promise<OpenSource> {
    const {spec, opened: before} = this;
    if (spec.type !== 'geojson') return this.openTileset(spec, signal);

    // Two sources may have the same content, and each closes its own.
    const key = `${this.name} ${this.host.nextVersion()}`;
    const closeBefore = () => before && !signal.aborted && this.#closeGeoJson(before.origin.key);
    try {
      const skipped = await this.host.workers.call(
        this.workerFor({z: 0, x: 0, y: 0}),
        'open-geojson',
        {...spec, key},
        signal,
      );
      if (skipped) this.report(skipped);
      closeBefore();
    } catch (error) {
      this.#closeGeoJson(key);
      if (!isRefresh) closeBefore();
      throw error;
    }
    return {origin: {kind: 'geojson', key, version: 0}, minZoom: 0, maxZoom: spec.maxZoom, tileSize: TILE_PIXELS};
  }

  #closeGeoJson(key: string) {
    this.host.workers.broadcast({type: 'close-geojson', key});
  }
}
