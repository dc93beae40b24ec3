import {MapError, messageOf} from '@traffic-map/io/map-error';

/** The invalid parts of a file that is otherwise read. */
export class Skipped {
  #first?: string;
  #count = 0;

  add(what: string, error: unknown) {
    this.#first ??= `${what} is skipped: ${messageOf(error)}`;
    this.#count++;
  }

  /** One error that names the first, if there are any. */
  fault(code: MapError['code']): MapError | undefined {
    const others = this.#count > 1 ? ` (and ${this.#count - 1} more)` : '';
    return this.#first === undefined ? undefined : new MapError(code, this.#first + others);
  }
}
