import {outcomeOf, PendingCalls} from '@traffic-map/io/pending-calls';
import type {VectorSourceInUse} from '@traffic-map/style/vector-sources';
import type {
  FeedAnswer,
  FeedNews,
  FeedQuestion,
  FromFeedWorker,
  ToFeedWorker,
} from '@traffic-map/traffic/feeds/live/feed-messages';
import type {Incident} from '@traffic-map/traffic/incidents/incident';
import type {EngineLink} from '../engine/engine-link.ts';
import type {MapAccess} from '../traffic/map-access.ts';

/** A worker with no feed is kept this long, with its roads, for the next marker or feed. */
const LINGER_MS = 30_000;

export interface FeedListener {
  hear(news: FeedNews): void;
  basemapChanged(): void;
  /** The worker ends when the map closes, and with it all that it has read. */
  mapOpened(): void;
}

const links = new WeakMap<EngineLink, FeedWorkerLink>();

/** One map's line to its feed worker, which runs only while there is work for it. */
export class FeedWorkerLink {
  #worker?: Worker;
  #answers = new PendingCalls<FeedAnswer>();
  #sourceLists = new PendingCalls<VectorSourceInUse[]>();
  #listeners = new Map<number, FeedListener>();
  #lastFeed = 0;
  #unanswered = 0;
  #lingering?: ReturnType<typeof setTimeout>;

  static of(map: MapAccess): FeedWorkerLink {
    const link = links.get(map.link) ?? new FeedWorkerLink(map);
    links.set(map.link, link);
    return link;
  }

  private constructor(readonly map: MapAccess) {
    map.link.on('sources-listed', ({call, sources}) => this.#sourceLists.settle(call, {result: sources}));
    map.link.on('closed', () => {
      this.#end();
      this.#sourceLists.settleAll({result: []});
      this.#answers.settleAll({result: {}});
    });
    map.link.on('opened', () => this.#listeners.forEach(listener => listener.mapOpened()));
    map.link.on('basemap-read', () => this.#listeners.forEach(listener => listener.basemapChanged()));
  }

  /** The map's vector sources, once its basemap has been read. */
  async vectorSources(): Promise<VectorSourceInUse[]> {
    const {link} = this.map;
    // Not within the call, which may come while the link is being flushed.
    await Promise.resolve();
    link.flush();
    return link.isOpen ? this.#sourceLists.start(call => link.send({type: 'list-sources', call})) : [];
  }

  /** Gives the number that the feed goes by. */
  open(listener: FeedListener): number {
    this.#listeners.set(++this.#lastFeed, listener);
    return this.#lastFeed;
  }

  close(feed: number) {
    this.#listeners.delete(feed);
    this.send({type: 'close', feed});
    this.#endIfUnused();
  }

  /** A map that is closed gets an empty answer. */
  async ask(question: FeedQuestion): Promise<FeedAnswer> {
    if (!this.map.link.isOpen) return {};
    clearTimeout(this.#lingering);
    this.#worker ??= this.#start();
    this.#unanswered++;
    try {
      return await this.#answers.start(call => this.send({...question, call}));
    } finally {
      this.#unanswered--;
      this.#endIfUnused();
    }
  }

  send(message: ToFeedWorker) {
    this.#worker?.postMessage(message);
  }

  #start(): Worker {
    const worker = this.map.link.startFeedWorker();
    const arrived: Incident[] = [];
    worker.onmessage = async ({data}: MessageEvent<FromFeedWorker>) => {
      if (data.type === 'answer') this.#answers.settle(data.call, data.outcome);
      else if (data.type === 'batch') arrived.push(...data.incidents);
      else if (data.type === 'problem') this.#listeners.get(data.feed)?.hear(data);
      else if (data.type === 'incidents') {
        const incidents = arrived.splice(0).concat(data.incidents);
        this.#listeners.get(data.feed)?.hear({...data, incidents});
      } else {
        const outcome = await outcomeOf('transform-failed', () => this.map.resolve(data.url, data.kind));
        if (worker === this.#worker) this.send({type: 'request-resolved', call: data.call, outcome});
      }
    };
    // The next poll starts another, which needs nothing from this one.
    worker.onerror = ({message = 'feed-worker.js did not load'}) => {
      this.#end();
      this.#answers.settleAll({
        problem: {code: 'worker-failed', message: `The worker that reads feeds failed: ${message}.`},
      });
    };
    return worker;
  }

  #endIfUnused() {
    clearTimeout(this.#lingering);
    if (this.#worker && this.#listeners.size === 0 && this.#unanswered === 0)
      this.#lingering = setTimeout(() => this.#end(), LINGER_MS);
  }

  #end() {
    clearTimeout(this.#lingering);
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
