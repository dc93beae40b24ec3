import {type Problem, toProblem} from '@traffic-map/io/map-error';
import type {PackedGeoJson} from '@traffic-map/style/plan';
import {packIfLarge} from '../engine/pack-geojson.ts';

const OUTDATED = Symbol('outdated');

export interface DataToSend {
  data?: string | PackedGeoJson;
  /** `data` is still the last, while large data is packed. */
  isComing?: boolean;
  problem?: Problem;
}

/** The page's own data for a source, in a form that is cheap to post. It is written out once for each change. */
export class InlineData {
  readonly #packed: () => void;
  #given: unknown;
  #state: DataToSend = {};

  constructor(onPacked: () => void) {
    this.#packed = onPacked;
  }

  /** Call when the same object may have changed inside. */
  outdate() {
    this.#given = OUTDATED;
  }

  follow(given: object | string | undefined): DataToSend {
    if (given === this.#given) return this.#state;
    this.#given = given;
    const coming = {data: this.#state.data, isComing: true};
    const failed = (error: unknown) => ({
      data: coming.data,
      problem: toProblem(error, 'bad-source', 'data is not JSON'),
    });
    try {
      const packing = packIfLarge(given, () => this.#state === coming);
      this.#state = packing ? coming : {data: typeof given === 'object' ? JSON.stringify(given) : given};
      void packing
        ?.then(data => ({data}), failed)
        .then(state => {
          if (this.#state !== coming) return;
          this.#state = state;
          this.#packed();
        });
    } catch (error) {
      this.#state = failed(error);
    }
    return this.#state;
  }
}
