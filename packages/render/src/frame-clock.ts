/** Hidden tabs get no animation frames, but a page may still wait for its map there. */
const LONGEST_WAIT_MS = 1000;
const RECHECK_MS = 100;

type Timer = ReturnType<typeof setTimeout>;

/** Runs a frame when the display can take one, however often it is asked. Any frame answers all requests. */
export class FrameClock {
  readonly #draw: () => void;
  #animationFrame?: number;
  #timer?: Timer;
  #pauseTimer?: Timer;

  constructor(draw: () => void) {
    this.#draw = draw;
  }

  request() {
    if (this.#animationFrame !== undefined) return;
    this.cancel();
    const run = () => {
      this.cancel();
      this.#draw();
    };
    this.#animationFrame = requestAnimationFrame(run);
    this.#timer = setTimeout(run, LONGEST_WAIT_MS);
  }

  requestWithin(delayMs: number) {
    this.#timer ??= setTimeout(() => this.request(), delayMs);
  }

  /** Each call puts the frame off anew, and so does `mustWait` for as long as it holds. */
  requestAfterPause(delayMs: number, mustWait: () => boolean) {
    clearTimeout(this.#pauseTimer);
    this.#pauseTimer = setTimeout(
      () => (mustWait() ? this.requestAfterPause(RECHECK_MS, mustWait) : this.request()),
      delayMs,
    );
  }

  cancel() {
    if (this.#animationFrame !== undefined) cancelAnimationFrame(this.#animationFrame);
    clearTimeout(this.#timer);
    clearTimeout(this.#pauseTimer);
    this.#animationFrame = this.#timer = undefined;
  }
}
