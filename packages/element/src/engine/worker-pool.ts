import {clamp} from '@traffic-map/geo/mercator';
import type {FromRenderWorker, MapCommand, MapNotice, ToRenderWorker} from '@traffic-map/render/page-messages';
import {startRenderWorker, startTileWorker} from './start-worker.ts';

/** The workers outlive the last map by this long, since a page that changes views often makes another. */
const LINGER_MS = 3_000;

/** How each browser says that a chunk did not load. A worker may never ask for such a chunk again. */
const LOST_CHUNK = /dynamically imported module|Importing a module script|importScripts/;

export interface PoolClient {
  receive(notice: MapNotice): void;
  /** The workers are gone. `crashed` if they had been running, so that new ones are worth a try. */
  lose(reason: string, crashed: boolean): void;
  /** The workers lacked some of their code, and have been stopped now that the network is back. */
  renew(): void;
}

/** One map's place in the pool. */
export interface Seat {
  post(command: MapCommand, transfer?: Transferable[]): void;
  leave(): void;
}

let shared: WorkerPool | undefined;

/** Starts the page's workers unless they are running. Throws if the browser refuses to. */
export function joinPool(client: PoolClient): Seat {
  shared ??= new WorkerPool();
  return shared.seat(client);
}

class WorkerPool {
  readonly #renderWorker = startRenderWorker();
  readonly #workers = [this.#renderWorker];
  readonly #clients = new Map<number, PoolClient>();
  #lastMap = 0;
  #stopTimer?: ReturnType<typeof setTimeout>;

  constructor() {
    const ports = Array.from({length: clamp((navigator.hardwareConcurrency || 2) - 1, 1, 4)}, () => {
      const worker = startTileWorker();
      const {port1, port2} = new MessageChannel();
      worker.postMessage(port1, [port1]);
      this.#workers.push(worker);
      return port2;
    });
    this.#post({type: 'start', tileWorkers: ports}, ports);
    this.#renderWorker.onmessage = ({data}: MessageEvent<FromRenderWorker>) => {
      const told = 'outcome' in data ? data.outcome : data;
      if ('problem' in told && LOST_CHUNK.test(told.problem.message)) addEventListener('online', this.#renew);
      this.#clients.get(data.map)?.receive(data);
    };
    for (const worker of this.#workers) worker.onerror = event => this.#fail(event);
  }

  seat(client: PoolClient): Seat {
    const map = ++this.#lastMap;
    clearTimeout(this.#stopTimer);
    this.#clients.set(map, client);
    return {
      post: (command, transfer) => this.#post({...command, map}, transfer),
      leave: () => {
        if (!this.#clients.delete(map)) return;
        if (this.#clients.size === 0) this.#stopTimer = setTimeout(() => this.#stop(), LINGER_MS);
      },
    };
  }

  #post(message: ToRenderWorker, transfer: Transferable[] = []) {
    this.#renderWorker.postMessage(message, transfer);
  }

  /** Gives the maps that are left without workers. */
  #stop(): PoolClient[] {
    const clients = [...this.#clients.values()];
    this.#clients.clear();
    clearTimeout(this.#stopTimer);
    removeEventListener('online', this.#renew);
    for (const worker of this.#workers) {
      worker.onerror = null;
      worker.terminate();
    }
    shared = undefined;
    return clients;
  }

  readonly #renew = () => {
    for (const client of this.#stop()) client.renew();
  };

  /** A script that cannot be loaded gives a plain event, and one that throws gives an error event. */
  #fail(event: Event) {
    event.preventDefault();
    const crashed = event instanceof ErrorEvent && Boolean(event.message);
    const reason = crashed
      ? event.message
      : 'its script did not load. render-worker.js, tile-worker.js and chunks/ must lie beside the main script, ' +
        "and the page's content security policy must allow them";
    for (const client of this.#stop()) client.lose(reason, crashed);
  }
}
