import {runInSlices, type Steps} from '@traffic-map/traffic/steps';
import type {MapAccess} from './map-access.ts';

/** Work that follows some data, and is done again when that changes. Much of it never holds the page up for long. */
export class SlicedWork {
  readonly #map: Pick<MapAccess, 'wait'>;
  readonly #steps: () => Steps;
  #state: 'idle' | 'running' | 'outdated' = 'idle';

  constructor(map: Pick<MapAccess, 'wait'>, steps: () => Steps) {
    this.#map = map;
    this.#steps = steps;
  }

  /** Little work ends within the call. A round under way is finished first, or steady change would never show. */
  run() {
    if (this.#state !== 'idle') return void (this.#state = 'outdated');
    this.#state = 'running';
    const rest = runInSlices(this.#round());
    if (rest) this.#map.wait(rest.then(() => this.#end()));
    else this.#end();
  }

  /** A round that throws must not keep the next from starting. */
  *#round(): Steps {
    try {
      yield* this.#steps();
    } catch (error) {
      reportError(error);
    }
  }

  #end() {
    const isOutdated = this.#state === 'outdated';
    this.#state = 'idle';
    if (isOutdated) this.run();
  }
}
