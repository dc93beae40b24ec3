import {cached} from '@traffic-map/io/cached';
import {toProblem} from '@traffic-map/io/map-error';
import {type Outcome, PendingCalls} from '@traffic-map/io/pending-calls';
import type {PlanLayer} from '@traffic-map/style/plan';
import {FeatureStates} from '../feature-states.ts';
import {GlyphCache} from '../labels/glyph-cache.ts';
import type {ImageMetrics} from '../labels/label.ts';
import {buffersOf, buildTile, loadLabelBuilder, loadRuleBuilder} from './build-tile.ts';
import type {ReadLiveTile} from './live-tiles.ts';
import {MapData} from './map-data.ts';
import type {Answer, BuildJob, BuiltTile, Call, PickJob, RenderCalls, TileCalls, TileCommand} from './tile-messages.ts';

type Send = (message: Call<RenderCalls> | Answer, transfer?: Transferable[]) => void;

/** One map's share of a tile worker. */
export class MapWorker {
  readonly #send: Send;
  readonly #calls = new PendingCalls<unknown>();
  readonly #running = new Map<number, AbortController>();
  readonly #layers = new Map<string, PlanLayer>();
  readonly #states = new Map<string, FeatureStates>();
  readonly #data: MapData;
  #glyphs = this.#newGlyphCache();
  #images = new Map<string, ImageMetrics>();
  #transformsRequests = false;

  constructor(send: Send, loadLiveReader: () => Promise<ReadLiveTile>) {
    this.#send = send;
    this.#data = new MapData(
      async (url, kind) => (this.#transformsRequests ? this.#ask('resolve-request', {url, kind}) : {url}),
      loadLiveReader,
    );
  }

  receive(message: TileCommand | Call<TileCalls> | Answer) {
    switch (message.type) {
      case 'layers':
        for (const key of message.removed) this.#layers.delete(key);
        for (const layer of message.added) this.#layers.set(layer.valuesKey, layer);
        // The code loads while the tiles do. A failure shows when it is needed.
        if (message.added.some(layer => layer.type === 'symbol')) loadLabelBuilder().catch(() => undefined);
        loadRuleBuilder(message.added).catch(() => undefined);
        return;
      case 'images':
        return void (this.#images = message.images);
      case 'forget-glyphs':
        return void (this.#glyphs = this.#newGlyphCache());
      case 'transforms-requests':
        return void (this.#transformsRequests = message.transforms);
      case 'set-feature-state':
        return this.#statesOf(message.target.source).set(message.target, message.state);
      case 'remove-feature-state':
        return this.#statesOf(message.target.source).remove(message.target, message.key);
      case 'release':
        return this.#data.release(message);
      case 'close-geojson':
        return this.#data.closeGeoJson(message.key);
      case 'cancel':
        return this.#running.get(message.call)?.abort();
      case 'close':
        for (const running of this.#running.values()) running.abort();
        return this.#data.close();
      case 'answer':
        return this.#calls.settle(message.call, message.outcome);
      case 'open-geojson':
        return void this.#answer(message.call, () => this.#data.openGeoJson(message.asks));
      case 'check':
        return void this.#answer(message.call, signal => this.#data.check(message.asks, signal));
      case 'build':
        return void this.#answer(message.call, signal => this.#build(message.asks, signal), buffersOf);
      case 'pick':
        return void this.#answer(message.call, () => this.#pick(message.asks));
    }
  }

  async #build(job: BuildJob, signal: AbortSignal): Promise<BuiltTile> {
    // The plan may change while the tile downloads; the answer is for the plan that asked.
    const layersOf = (keys: string[]) => keys.flatMap(key => this.#layers.get(key) ?? []);
    const wanted = {geometry: layersOf(job.geometry), values: layersOf(job.values)};
    const staleBecause = job.origin && (await this.#data.load(job, job.origin, signal));
    // Messages that are already waiting get their turn first, since one of them may cancel this build.
    await new Promise(next => setTimeout(next));
    signal.throwIfAborted();
    const assets = {glyphs: this.#glyphs, images: this.#images};
    const built = await buildTile(job, wanted, {data: this.#data, states: this.#statesOf(job.source), assets});
    if (staleBecause) built.staleBecause = staleBecause;
    return built;
  }

  async #pick(job: PickJob) {
    const {pick} = await import('../picking/pick.ts');
    await loadRuleBuilder(job.layers);
    // This worker's own copy of a rule has its functions parsed and its features matched.
    const layers = job.layers.map(layer => {
      const own = this.#layers.get(layer.valuesKey);
      return layer.rule && own?.id === layer.id ? own : layer;
    });
    return pick({...job, layers}, this.#data, source => this.#statesOf(source));
  }

  async #answer<Result>(
    call: number,
    work: (signal: AbortSignal) => Promise<Result>,
    buffers?: (result: Result) => Transferable[],
  ) {
    const abort = new AbortController();
    this.#running.set(call, abort);
    const outcome: Outcome<Result> = await work(abort.signal).then(
      result => ({result}),
      error => ({problem: toProblem(error, 'bad-source')}),
    );
    this.#running.delete(call);
    if (!abort.signal.aborted)
      this.#send({type: 'answer', call, outcome}, 'result' in outcome ? buffers?.(outcome.result) : []);
  }

  #ask<Name extends keyof RenderCalls>(type: Name, asks: RenderCalls[Name]['asks']) {
    const answer = this.#calls.start(call => this.#send({type, call, asks} as Call<RenderCalls>));
    return answer as Promise<RenderCalls[Name]['answers']>;
  }

  #newGlyphCache(): GlyphCache {
    return new GlyphCache(requests => this.#ask('glyphs', requests));
  }

  #statesOf(source: string): FeatureStates {
    return cached(this.#states, source, () => new FeatureStates());
  }
}
