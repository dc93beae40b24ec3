import {drawsAt, type Plan, type PlanSource} from '@traffic-map/style/plan';
import type {MapNotice} from '../page-messages.ts';
import {LiveSource} from './live-source.ts';
import {PictureSource} from './picture-source.ts';
import {RasterSource} from './raster-source.ts';
import type {Demand, Source, SourceHost} from './source.ts';
import {TiledSource} from './tiled-source.ts';
import {VectorSource} from './vector-source.ts';

/** The sources of one map, kept in step with its plan. */
export class SourceSet {
  readonly #host: SourceHost;
  readonly #sources = new Map<string, Source>();
  #layers: Plan['layers'] = [];

  constructor(host: SourceHost) {
    this.#host = host;
  }

  get isBusy(): boolean {
    return [...this.#sources.values()].some(source => source.isBusy);
  }

  /** Whether a refresh or a retry is under way, or anything that the map waits for. */
  get isLoading(): boolean {
    return [...this.#sources.values()].some(source => source instanceof TiledSource && !source.store.isCurrent);
  }

  /** Of the sources that a visible layer uses. */
  get attributions(): string[] {
    return [...new Set(this.#used().flatMap(([, source]) => source.attribution || []))];
  }

  get videos(): {source: string; urls: string[]}[] {
    return this.#used().flatMap(([source, {spec}]) => (spec.type === 'video' ? {source, urls: spec.urls} : []));
  }

  get(name: string): Source | undefined {
    return this.#sources.get(name);
  }

  setPlan({sources, layers}: Plan, labelKey: string | undefined) {
    this.#layers = layers;
    for (const [name, source] of this.#sources) {
      const spec = sources.get(name);
      if (spec && source.adopt(spec)) continue;
      this.#sources.delete(name);
      // Vector tiles wait in the tile workers for a source of another name. Pictures have no such place.
      const heir = [...sources].find(([other, {key}]) => key === source.spec.key && !this.#sources.has(other));
      if (heir && !(source instanceof VectorSource)) this.#sources.set((source.name = heir[0]), source);
      else source.dispose();
    }
    for (const [name, spec] of sources) {
      const source = this.#sources.get(name) ?? createSource(name, spec, this.#host);
      this.#sources.set(name, source);
      if (source instanceof VectorSource)
        source.setLayers(
          layers.filter(layer => layer.source === name),
          labelKey,
        );
    }
  }

  update(demand: Demand | undefined) {
    const drawn = new Set(
      this.#layers.flatMap(layer =>
        demand && drawsAt(layer, demand.view.camera.zoom) ? [layer.source, ...(layer.rule?.rasters ?? [])] : [],
      ),
    );
    for (const [name, source] of this.#sources) source.update(drawn.has(name) ? demand : undefined);
  }

  /** What the page should hear about the sources of child elements that have finished a load or a refresh. */
  takeNotices(): MapNotice[] {
    return [...this.#sources.values()].flatMap((source): MapNotice[] => {
      const {owner} = source.spec;
      if (!(source instanceof LiveSource)) {
        return owner && source instanceof TiledSource && source.takeNews() ? [{type: 'refreshed', owner}] : [];
      }
      const state = source.takeState();
      return state ? [{type: 'live-state', state}] : [];
    });
  }

  dispose() {
    for (const source of this.#sources.values()) source.dispose();
    this.#sources.clear();
  }

  #used(): [string, Source][] {
    const used = new Set(this.#layers.flatMap(layer => [layer.source, ...(layer.rule?.rasters ?? [])]));
    return [...this.#sources].filter(([name]) => used.has(name));
  }
}

function createSource(name: string, spec: PlanSource, host: SourceHost): Source {
  if ('corners' in spec) return new PictureSource(name, spec, host);
  if (spec.type === 'vector' && spec.live) return new LiveSource(name, spec, host);
  if (spec.type === 'geojson' || spec.type === 'vector') return new VectorSource(name, spec, host);
  return new RasterSource(name, spec, host);
}
