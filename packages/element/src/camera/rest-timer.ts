/** The camera is at rest when it has not moved for this long: several frames, yet too short to notice. */
const QUIET_MS = 80;
/** A script that waits for each frame is still moving while a slow frame is drawn, but only up to this long. */
const LONGEST_FRAME_MS = 700;

/** Tells when a run of camera moves has ended, without setting a timer for each move. */
export class RestTimer {
  readonly #onRest: () => void;
  #timer?: ReturnType<typeof setTimeout>;
  #restsAt = 0;

  constructor(onRest: () => void) {
    this.#onRest = onRest;
  }

  get isRunning(): boolean {
    return this.#timer !== undefined;
  }

  /** Call at each move, and again when its frame has been drawn. */
  postpone(awaitsFrame: boolean) {
    this.#restsAt = performance.now() + (awaitsFrame ? LONGEST_FRAME_MS : QUIET_MS);
    this.#timer ??= setTimeout(this.#check, QUIET_MS);
  }

  cancel() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  readonly #check = () => {
    const leftMs = this.#restsAt - performance.now();
    this.#timer = leftMs > 0 ? setTimeout(this.#check, Math.min(leftMs, QUIET_MS)) : undefined;
    if (leftMs <= 0) this.#onRest();
  };
}
