import {toProblem} from '@traffic-map/io/map-error';
import type {FromTileWorker} from '@traffic-map/tiles/worker/tile-messages';
import {Gpu} from './gl/gpu.ts';
import {MapEngine} from './map-engine.ts';
import {PageLink} from './page-link.ts';
import type {FromRenderWorker, ToRenderWorker} from './page-messages.ts';

/** After a lost context, the browser needs a moment before it gives another. */
const RECOVERY_MS = 250;

/** The render worker: hands each message to its map, and keeps the one WebGL context that they share. */
export class RenderService {
  readonly #send: (message: FromRenderWorker) => void;
  readonly #maps = new Map<number, MapEngine>();
  #tileWorkers: MessagePort[] = [];
  #gpu?: Gpu;

  constructor(send: (message: FromRenderWorker) => void) {
    this.#send = send;
  }

  receive(message: ToRenderWorker) {
    if (message.type === 'start') return this.#start(message.tileWorkers);
    const {map} = message;
    try {
      if (message.type === 'open') {
        const page = new PageLink(notice => this.#send({...notice, map}));
        this.#maps.set(map, new MapEngine(message, this.#currentGpu(), this.#tileWorkers, page));
      } else if (message.type === 'close') {
        this.#maps.get(map)?.dispose();
        this.#maps.delete(map);
      } else {
        this.#maps.get(map)?.receive(message);
      }
    } catch (error) {
      this.#send({
        type: 'problem',
        map,
        level: this.#maps.has(map) ? 'error' : 'fatal',
        problem: toProblem(error, 'internal'),
      });
    }
  }

  #start(tileWorkers: MessagePort[]) {
    this.#tileWorkers = tileWorkers;
    tileWorkers.forEach((port, worker) => {
      port.onmessage = ({data}: MessageEvent<FromTileWorker>) =>
        void this.#maps.get(data.map)?.workers.receive(worker, data);
    });
  }

  #currentGpu(): Gpu {
    return (this.#gpu ??= new Gpu(() => {
      this.#gpu = undefined;
      setTimeout(() => this.#recover(), RECOVERY_MS);
    }));
  }

  #recover() {
    for (const [map, engine] of this.#maps) {
      try {
        engine.moveTo(this.#currentGpu());
      } catch (error) {
        this.#send({type: 'problem', map, level: 'fatal', problem: toProblem(error, 'no-webgl2')});
      }
    }
  }
}
