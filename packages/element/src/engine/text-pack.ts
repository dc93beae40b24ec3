import {textKey} from '@traffic-map/style/content-key';
import type {PackedGeoJson} from '@traffic-map/style/plan';

/** A buffer is copied with each message. A blob is not, but takes far longer to make, so there are few. */
const MOST_COPIED_CHARACTERS = 1_500_000;

/** Gathers GeoJSON as text, which crosses to the workers many times faster than objects do. */
export class TextPack {
  readonly #blobs: Blob[] = [];
  #pieces: string[] = [];
  #characters = 0;
  #key = '';

  add(text: string) {
    this.#key = textKey(this.#key + textKey(text));
    this.#pieces.push(text);
    if ((this.#characters += text.length) <= MOST_COPIED_CHARACTERS) return;
    this.#blobs.push(new Blob(this.#pieces));
    this.#pieces = [];
    this.#characters = 0;
  }

  /** The same pieces get the same key. */
  finish(): PackedGeoJson {
    const packed =
      this.#blobs.length > 0
        ? new Blob([...this.#blobs, ...this.#pieces])
        : new TextEncoder().encode(this.#pieces.join('')).buffer;
    return {packed, key: this.#key};
  }
}
