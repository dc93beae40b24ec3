import {mayPass, retryDelayMs} from './backoff.ts';
import type {Problem} from './map-error.ts';

/** There is one network for all maps, so its return ends every wait. */
const waiting = new Set<Retry>();

export function retryAllNow() {
  for (const retry of [...waiting]) retry.now();
}

/** The next try of one download, after longer and longer waits. */
export class Retry {
  failures = 0;
  #again?: () => void;
  #timer?: ReturnType<typeof setTimeout>;

  /** Plans nothing for a problem that asking again cannot mend. */
  after(problem: Problem, again: () => void) {
    if (!mayPass(problem)) return;
    this.cancel();
    this.#again = again;
    this.#timer = setTimeout(() => this.now(), retryDelayMs(++this.failures));
    waiting.add(this);
  }

  now() {
    const again = this.#again;
    this.cancel();
    again?.();
  }

  cancel() {
    clearTimeout(this.#timer);
    this.#again = undefined;
    waiting.delete(this);
  }

  /** For a download that has succeeded, or that another one replaces. */
  reset() {
    this.cancel();
    this.failures = 0;
  }
}
