import type {ReactiveControllerHost} from 'lit';
import type {CameraController} from '../camera/camera-controller.ts';
import type {EngineLink} from '../engine/engine-link.ts';
import {fire} from '../events.ts';
import type {Hint} from '../gestures/gesture-context.ts';
import {readAttribution, type TextRun} from './attribution-text.ts';

/** Most loads end sooner, and an indicator that flashes is worse than none. */
const LOADING_DELAY_MS = 700;
/** Until then the indicator waits for an unfinished picture: without a GPU, painting it holds the map itself up. */
const LONGEST_UNSEEN_MS = 3_000;
const HINT_MS = 1_500;

export interface Status {
  /** Whether there has been a full picture since the map was last opened. */
  hasPicture: boolean;
  showsLoading: boolean;
  attributions: TextRun[][];
  /** Why the map cannot draw. */
  failure?: string;
  hint?: Hint;
}

/** What the map tells about itself, on screen and by `map-load` and `map-idle`. */
export class StatusController {
  readonly #host: ReactiveControllerHost & HTMLElement;
  readonly #camera: CameraController;
  #status: Status = {hasPicture: false, showsLoading: false, attributions: []};
  #loadingTimer?: ReturnType<typeof setInterval>;
  #hasDrawn = false;
  #hintTimer?: ReturnType<typeof setTimeout>;

  constructor(
    host: ReactiveControllerHost & HTMLElement,
    link: EngineLink,
    camera: CameraController,
    traffic: {isWaiting: boolean},
  ) {
    this.#host = host;
    this.#camera = camera;
    link.on('opened', () => this.#startLoading());
    link.on('busy', () => this.#startLoading());
    link.on('rendered', () => (this.#hasDrawn = true));
    link.on('idle', () => traffic.isWaiting || this.#onIdle());
    link.on('failed', ({problem}) => this.#set({failure: problem.message}));
    link.on('attributions', ({attributions}) => {
      this.#set({attributions: [...new Set(attributions)].map(readAttribution).filter(runs => runs.length > 0)});
    });
    link.on('closed', () => {
      this.stopLoading();
      this.#set({hasPicture: false, attributions: [], failure: undefined});
    });
  }

  get status(): Status {
    return this.#status;
  }

  hint(hint: Hint) {
    clearTimeout(this.#hintTimer);
    this.#hintTimer = setTimeout(() => this.#set({hint: undefined}), HINT_MS);
    if (hint !== this.#status.hint) this.#set({hint});
  }

  stopLoading() {
    clearInterval(this.#loadingTimer);
    this.#loadingTimer = undefined;
    if (this.#status.showsLoading) this.#set({showsLoading: false});
  }

  #startLoading() {
    if (this.#loadingTimer !== undefined) return;
    const startMs = performance.now();
    this.#hasDrawn = false;
    this.#loadingTimer = setInterval(() => {
      // A moving map is always loading, which is no news.
      if (this.#camera.isMoving || this.#status.showsLoading) return;
      if (this.#hasDrawn || performance.now() - startMs > LONGEST_UNSEEN_MS) this.#set({showsLoading: true});
    }, LOADING_DELAY_MS);
  }

  #onIdle() {
    // This picture is of a place that the style's own camera has just left.
    if (this.#camera.awaitsFileCamera) return;
    const isFirst = !this.#status.hasPicture;
    this.stopLoading();
    if (isFirst) this.#set({hasPicture: true});
    fire(this.#host, isFirst ? 'map-load' : 'map-idle', null);
  }

  #set(changes: Partial<Status>) {
    this.#status = {...this.#status, ...changes};
    this.#host.requestUpdate();
  }
}
