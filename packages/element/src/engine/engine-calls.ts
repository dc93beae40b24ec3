import {MapError, type Problem} from '@traffic-map/io/map-error';
import {PendingCalls} from '@traffic-map/io/pending-calls';
import type {Query, RenderedFeature} from '@traffic-map/render/page-messages';
import type {EngineLink} from './engine-link.ts';

/** Questions to the render worker. Each covers whatever was assigned before it, and none outlives the link. */
export class EngineCalls {
  readonly #link: EngineLink;
  readonly #idle = new PendingCalls<boolean>();
  readonly #snapshots = new PendingCalls<Blob>();
  readonly #queries = new PendingCalls<RenderedFeature[]>();
  #whyClosed: Problem = {code: 'not-connected', message: 'The map is not in a document.'};

  constructor(link: EngineLink) {
    this.#link = link;
    link.on('is-idle', ({call}) => this.#idle.settle(call, {result: true}));
    link.on('snapshot-taken', ({call, outcome}) => this.#snapshots.settle(call, outcome));
    link.on('query-answered', ({call, outcome}) => this.#queries.settle(call, outcome));
    link.on('closed', ({problem}) => {
      this.#whyClosed = problem;
      this.#idle.settleAll({result: false});
      this.#snapshots.settleAll({problem});
      this.#queries.settleAll({result: []});
    });
  }

  /** Asks again if the link closes and opens anew meanwhile. */
  async whenIdle(): Promise<void> {
    while (this.#isReady()) {
      if (await this.#idle.start(call => this.#link.send({type: 'when-idle', call}))) return;
    }
  }

  async snapshot(mimeType?: string, quality?: number): Promise<Blob> {
    if (!this.#isReady()) throw new MapError(this.#whyClosed.code, this.#whyClosed.message);
    return this.#snapshots.start(call => this.#link.send({type: 'snapshot', call, mimeType, quality}));
  }

  async query(query: Query): Promise<RenderedFeature[]> {
    if (!this.#isReady()) return [];
    return this.#queries.start(call => {
      if (!this.#link.send({type: 'query', call, query})) throw new MapError('bad-argument', 'The query is not JSON.');
    });
  }

  #isReady(): boolean {
    this.#link.flush();
    return this.#link.isOpen;
  }
}
