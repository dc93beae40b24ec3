import {toProblem} from '@traffic-map/io/map-error';
import type {FromTileWorker} from '@traffic-map/tiles/worker/tile-messages';
import {Contexts, Surface} from './gl/surface.ts';
import {MapEngine} from './map-engine.ts';
import {PageLink} from './page-link.ts';
import type {FromRenderWorker, ToRenderWorker} from './page-messages.ts';

/** The render worker: hands each message to its map. */
export class RenderService {
  readonly #send: (message: FromRenderWorker) => void;
  readonly #maps = new Map<number, MapEngine>();
  #tileWorkers: MessagePort[] = [];
  readonly #contexts = new Contexts();

  constructor(send: (message: FromRenderWorker) => void) {
    this.#send = send;
  }

  receive(message: ToRenderWorker) {
    if (message.type === 'start') return this.#start(message.tileWorkers);
    const {map} = message;
    try {
      if (message.type === 'open') {
        const page = new PageLink(notice => this.#send({...notice, map}));
        const {width, height, pixelRatio} = message.viewport;
        const size = {width: Math.round(width * pixelRatio), height: Math.round(height * pixelRatio)};
        const surface = new Surface(message.canvas, this.#contexts, size);
        this.#maps.set(map, new MapEngine(message, surface, this.#tileWorkers, page));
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
}
