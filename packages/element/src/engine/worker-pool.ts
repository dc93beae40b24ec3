import {clamp} from '@traffic-map/geo/mercator';
import type {FromRenderWorker, MapCommand, MapNotice, ToRenderWorker} from '@traffic-map/render/page-messages';
import {startRenderWorker, startTileWorker} from './start-worker.ts';

/** The workers outlive the last map by this long, since a page that changes views often makes another. */
const LINGER_MS = 3_000;

export interface PoolClient {
  receive(notice: MapNotice): void;
  /** The workers are gone. `crashed` if they had been running, so that new ones are worth a try. */
  lose(reason: string, crashed: boolean): void;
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
    const ports = Array.from({length: clamp((navigator.hardwareConcurrency || 2) - 1, 2, 4)}, () => {
      const worker = startTileWorker();
      const {port1, port2} = new MessageChannel();
      worker.postMessage(port1, [port1]);
      this.#workers.push(worker);
      return port2;
    });
    this.#post({type: 'start', tileWorkers: ports}, ports);
    this.#renderWorker.onmessage = ({data}: MessageEvent<FromRenderWorker>) =>
      this.#clients.get(data.map)?.receive(data);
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

  #stop() {
    clearTimeout(this.#stopTimer);
    for (const worker of this.#workers) {
      worker.onerror = null;
      worker.terminate();
    }
    shared = undefined;
  }

  /** A script that cannot be loaded gives a plain event, and one that throws gives an error event. */
  #fail(event: Event) {
    event.preventDefault();
    const crashed = event instanceof ErrorEvent && Boolean(event.message);
    const reason = crashed
      ? event.message
      : 'its script did not load. render-worker.js, tile-worker.js and chunks/ must lie beside the main script, ' +
        "and the page's content security policy must allow them";
    const clients = [...this.#clients.values()];
    this.#clients.clear();
    this.#stop();
    for (const client of clients) client.lose(reason, crashed);
  }
}
