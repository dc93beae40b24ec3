/** The camera is at rest when it has not moved for this long: several frames, yet too short to notice. */
const QUIET_MS = 80;
/** A script that waits for each frame is still moving while a slow frame is drawn, but only up to this long. */
const LONGEST_FRAME_MS = 700;

/** Tells when a run of camera moves has ended. It never wakes the page while the run goes on. */
export class RestTimer {
  readonly #onRest: () => void;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(onRest: () => void) {
    this.#onRest = onRest;
  }

  /** Call at each move, and again when its frame has been drawn. */
  postpone(awaitsFrame: boolean) {
    this.cancel();
    this.#timer = setTimeout(this.#onRest, awaitsFrame ? LONGEST_FRAME_MS : QUIET_MS);
  }

  cancel() {
    clearTimeout(this.#timer);
  }
}
