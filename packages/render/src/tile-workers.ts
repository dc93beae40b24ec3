import {outcomeOf, PendingCalls} from '@traffic-map/io/pending-calls';
import type {PlanLayer} from '@traffic-map/style/plan';
import type {
  Answer,
  Call,
  FromTileWorker,
  RenderCalls,
  TileCalls,
  TileCommand,
  ToTileWorker,
} from '@traffic-map/tiles/worker/tile-messages';

const CANCELLED = {problem: {code: 'cancelled', message: 'The work was no longer needed.'}};

export type RenderAnswers = {
  [Name in keyof RenderCalls]: (asks: RenderCalls[Name]['asks']) => Promise<RenderCalls[Name]['answers']>;
};

/** One map's line to the tile workers, which all maps of the page share. */
export class TileWorkers {
  readonly #calls = new PendingCalls<unknown>();
  #layerKeys = new Set<string>();

  constructor(
    readonly map: number,
    readonly ports: MessagePort[],
    readonly answers: RenderAnswers,
  ) {}

  get count(): number {
    return this.ports.length;
  }

  send(worker: number, message: TileCommand | Call<TileCalls> | Answer) {
    this.ports[worker].postMessage({...message, map: this.map} satisfies ToTileWorker);
  }

  broadcast(command: TileCommand) {
    this.ports.forEach((_, worker) => this.send(worker, command));
  }

  async call<Name extends keyof TileCalls>(
    worker: number,
    type: Name,
    asks: TileCalls[Name]['asks'],
    signal?: AbortSignal,
  ) {
    let cancel = () => {};
    const answer = this.#calls.start(call => {
      this.send(worker, {type, call, asks} as Call<TileCalls>);
      cancel = () => {
        this.send(worker, {type: 'cancel', call});
        this.#calls.settle(call, CANCELLED);
      };
    });
    signal?.addEventListener('abort', cancel);
    try {
      return (await answer) as TileCalls[Name]['answers'];
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** Workers get only the layers that they lack, and so keep what they have parsed of the others. */
  setLayers(layers: PlanLayer[]) {
    const byKey = new Map(layers.map(layer => [layer.valuesKey, layer]));
    const added = [...byKey.values()].filter(layer => !this.#layerKeys.has(layer.valuesKey));
    const removed = [...this.#layerKeys].filter(key => !byKey.has(key));
    this.#layerKeys = new Set(byKey.keys());
    if (added.length + removed.length > 0) this.broadcast({type: 'layers', added, removed});
  }

  async receive(worker: number, message: FromTileWorker) {
    if (message.type === 'answer') return this.#calls.settle(message.call, message.outcome);
    const outcome = await outcomeOf<unknown>('bad-request', () =>
      message.type === 'glyphs' ? this.answers.glyphs(message.asks) : this.answers['resolve-request'](message.asks),
    );
    this.send(worker, {type: 'answer', call: message.call, outcome});
  }

  close() {
    this.broadcast({type: 'close'});
    this.#calls.settleAll(CANCELLED);
  }
}
