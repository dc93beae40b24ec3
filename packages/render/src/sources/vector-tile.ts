import type {TileId} from '@traffic-map/geo/tile-id';
import {drawsInTile, type PlanLayer} from '@traffic-map/style/plan';
import type {BuiltTile, DataOrigin, TileAddress} from '@traffic-map/tiles/worker/tile-messages';
import type {GpuMesh} from '../gl/gpu-mesh.ts';
import type {Texture} from '../gl/texture.ts';
import {type LayerPart, Upload} from './layer-part.ts';
import type {Job, Lane, StoredTile} from './tile-store.ts';
import type {VectorSource} from './vector-source.ts';

/** Names the geometry and the values that a layer needs now. */
interface Need {
  layer: PlanLayer;
  geometry: string;
  values?: string;
}

/** A tile of a vector source. Each layer keeps its old part until the new one is here, so nothing blinks. */
export class VectorTile implements StoredTile {
  readonly id: TileId;
  /** Where its data is held. */
  holder?: {address: TileAddress; worker: number; dataKey: string; originKey: string};
  hasLabels = false;
  readonly #source: VectorSource;
  readonly #built = new Map<string, LayerPart>();
  readonly #needs: Record<Lane, Need[]> = {content: [], labels: []};
  #parts = new Map<string, LayerPart & {type: string}>();
  #askedWorkers = new Set<number>();

  constructor(id: TileId, source: VectorSource) {
    this.id = id;
    this.#source = source;
  }

  get isDrawable(): boolean {
    return this.holder !== undefined;
  }

  get bytes(): number {
    let bytes = 0;
    for (const resource of this.#resources) bytes += resource.bytes;
    return bytes;
  }

  part({id, type}: PlanLayer): LayerPart | undefined {
    const part = this.#parts.get(id);
    return part?.type === type ? part : undefined;
  }

  nextJob(lane: Lane): Job | undefined {
    const source = this.#source;
    const {origin} = this;
    if (!origin) return undefined;
    const address = source.addressOf(this.id);
    const dataKey = `${origin.key} ${origin.version} ${address.dataTile.z} ${JSON.stringify(address.promoteId)}`;
    const hasData = this.holder?.dataKey === dataKey;
    if (lane === 'labels' && (!hasData || source.labelKey === undefined)) return undefined;

    const needs = this.#needsOf(lane, dataKey);
    const geometry = this.#lacking(needs, 'geometry');
    const values = this.#lacking(needs, 'values');
    if (hasData && geometry.size + values.size === 0) return void this.#adopt(lane, needs);

    const worker = source.workerFor(address.dataTile);
    const job = {
      ...address,
      origin: hasData ? undefined : origin,
      geometry: [...geometry.values()],
      values: [...values.values()],
    };
    return async signal => {
      this.#askedWorkers.add(worker);
      const built = await source.host.workers.call(worker, 'build', job, signal).catch(error => {
        // Data from elsewhere must not pass for this source's.
        if (!signal.aborted && this.holder?.originKey !== origin.key) this.#clear();
        throw error;
      });
      const upload = new Upload(source.host.surface.gpu.gl);
      [...geometry.keys()].forEach((name, index) => this.#built.set(name, upload.shapes(built.geometry[index])));
      [...values.keys()].forEach((name, index) => {
        const each = built.values[index];
        this.#built.set(name, each && lane === 'content' ? upload.values(each) : {values: each});
      });
      if (!hasData) this.holder = {address, worker, dataKey, originKey: origin.key};
      this.#adopt(lane, needs);
      this.#tell(built, !hasData);
    };
  }

  dispose() {
    this.#clear();
    for (const worker of this.#askedWorkers) {
      this.#source.host.workers.send(worker, {type: 'release', source: this.#source.name, tile: this.id});
    }
  }

  /** The data that it should be built from. */
  protected get origin(): DataOrigin | undefined {
    return this.#source.opened?.origin;
  }

  #needsOf(lane: Lane, dataKey: string): Need[] {
    const {layers, labelKey, stateVersion} = this.#source;
    const base = lane === 'labels' ? `${dataKey} ${labelKey}` : dataKey;
    return layers
      .filter(layer => (layer.type === 'symbol') === (lane === 'labels') && drawsInTile(layer, this.id.z))
      .map(layer => ({
        layer,
        geometry: `${base} ${layer.geometryKey}`,
        values: layer.paintsByFeature
          ? `${base} ${layer.valuesKey} ${layer.readsState ? stateVersion : ''} ${choosesPattern(layer) && labelKey}`
          : undefined,
      }));
  }

  /** What is not built yet, each with the key of a layer that needs it. */
  #lacking(needs: Need[], what: 'geometry' | 'values'): Map<string, string> {
    const lacking = new Map<string, string>();
    for (const {layer, [what]: name} of needs) if (name && !this.#built.has(name)) lacking.set(name, layer.valuesKey);
    return lacking;
  }

  /** Switches the lane's layers to what has been built for them, and frees what none uses any more. */
  #adopt(lane: Lane, needs: Need[]) {
    this.#needs[lane] = needs;
    this.hasLabels ||= lane === 'labels';
    this.#relink();
  }

  #clear() {
    this.#needs.content = this.#needs.labels = [];
    this.holder = undefined;
    this.hasLabels = false;
    this.#relink();
  }

  #relink() {
    const used = new Set<string | undefined>();
    this.#parts = new Map();
    for (const {layer, geometry, values} of [...this.#needs.content, ...this.#needs.labels]) {
      used.add(geometry).add(values);
      this.#parts.set(layer.id, {
        type: layer.type,
        ...this.#built.get(geometry),
        ...(values && this.#built.get(values)),
      });
    }
    const before = this.#resources;
    for (const name of this.#built.keys()) if (!used.has(name)) this.#built.delete(name);
    const kept = this.#resources;
    for (const resource of before) if (!kept.has(resource)) resource.dispose();
  }

  /** Several layers may hold one pack. */
  get #resources(): Set<GpuMesh | Texture> {
    const resources = new Set<GpuMesh | Texture>();
    for (const {mesh, texture} of this.#built.values()) {
      if (mesh) resources.add(mesh);
      if (texture) resources.add(texture);
    }
    return resources;
  }

  #tell({problems, staleBecause, missingImages, warnings = []}: BuiltTile, askedForData: boolean) {
    const source = this.#source;
    for (const problem of staleBecause ? [staleBecause, ...problems] : problems) source.report(problem);
    for (const warning of warnings) source.host.warn(warning);
    for (const name of missingImages) source.host.missImage(name);
    if (askedForData && !staleBecause) source.noteNews();
  }
}

/** An `image` expression looks at which images there are, so its results change with them. */
function choosesPattern({type, paint}: PlanLayer): boolean {
  return paint[`${type}-pattern`]?.reads !== undefined;
}
