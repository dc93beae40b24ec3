/** Hidden tabs get no animation frames, but a page may still wait for its map there. */
const LONGEST_WAIT_MS = 1000;

/** Runs a frame when the display can take one, however often it is asked. */
export class FrameClock {
  readonly #draw: () => void;
  #animationFrame?: number;
  #timer?: ReturnType<typeof setTimeout>;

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

  /** Asks for a frame after a while, unless one comes sooner. It is put off again for as long as `mustWait` holds. */
  requestWithin(delayMs: number, mustWait?: () => boolean) {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      if (mustWait?.()) this.requestWithin(delayMs, mustWait);
      else this.request();
    }, delayMs);
  }

  cancel() {
    if (this.#animationFrame !== undefined) cancelAnimationFrame(this.#animationFrame);
    clearTimeout(this.#timer);
    this.#animationFrame = this.#timer = undefined;
  }
}
