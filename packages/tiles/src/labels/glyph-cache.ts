import {cached} from '@traffic-map/io/cached';
import type {GlyphMetrics, GlyphRequest} from './label.ts';

export type GlyphLoader = (requests: GlyphRequest[]) => Promise<(GlyphMetrics | undefined)[][]>;

/** The glyph metrics that a tile worker has been told. Whatever one task asks for goes out as one message. */
export class GlyphCache {
  readonly #load: GlyphLoader;
  readonly #fonts = new Map<string, Map<string, GlyphMetrics | undefined>>();
  #batch?: {wanted: Map<string, Set<string>>; loaded: Promise<void>};

  constructor(load: GlyphLoader) {
    this.#load = load;
  }

  get(font: string, cluster: string): GlyphMetrics | undefined {
    return this.#fonts.get(font)?.get(cluster);
  }

  /** Gives the promise to wait for, if the glyph is not known yet. */
  need(font: string, cluster: string): Promise<void> | undefined {
    if (this.#fonts.get(font)?.has(cluster)) return undefined;
    if (!this.#batch) {
      const wanted = new Map<string, Set<string>>();
      this.#batch = {wanted, loaded: Promise.resolve().then(() => this.#send(wanted))};
    }
    const {wanted, loaded} = this.#batch;
    cached(wanted, font, () => new Set()).add(cluster);
    return loaded;
  }

  async #send(wanted: Map<string, Set<string>>) {
    this.#batch = undefined;
    const requests = [...wanted].map(([font, clusters]) => ({font, clusters: [...clusters]}));
    const answers = await this.#load(requests);
    requests.forEach(({font, clusters}, index) => {
      const known = cached(this.#fonts, font, () => new Map());
      clusters.forEach((cluster, at) => known.set(cluster, answers[index][at]));
    });
  }
}
