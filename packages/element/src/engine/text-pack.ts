import {textKey} from '@traffic-map/style/content-key';
import type {PackedGeoJson} from '@traffic-map/style/plan';

/** A buffer is copied with each message. A blob is not, but takes far longer to make, so there are few. */
const MOST_COPIED_BYTES = 2_000_000;
const MOST_BYTES_A_CODE_UNIT = 3;

/** Gathers GeoJSON as text, which crosses to the workers many times faster than objects do. */
export class TextPack {
  readonly #blobs: Blob[] = [];
  /** Filled again for each blob. The collector would free all that blobs were made from in one long task. */
  #buffer = new Uint8Array();
  #filled = 0;
  #key = '';

  add(text: string) {
    this.#key = textKey(this.#key + textKey(text));
    this.#reserve(this.#filled + MOST_BYTES_A_CODE_UNIT * text.length);
    this.#filled += new TextEncoder().encodeInto(text, this.#buffer.subarray(this.#filled)).written;
    if (this.#filled <= MOST_COPIED_BYTES) return;
    this.#blobs.push(new Blob([this.#buffer.subarray(0, this.#filled)]));
    this.#filled = 0;
  }

  /** The same pieces get the same key. */
  finish(): PackedGeoJson {
    const rest = this.#buffer.slice(0, this.#filled);
    return {packed: this.#blobs.length > 0 ? new Blob([...this.#blobs, rest]) : rest.buffer, key: this.#key};
  }

  #reserve(bytes: number) {
    if (bytes <= this.#buffer.length) return;
    const larger = new Uint8Array(2 * bytes);
    larger.set(this.#buffer.subarray(0, this.#filled));
    this.#buffer = larger;
  }
}
