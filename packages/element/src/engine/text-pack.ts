import {textKey} from '@traffic-map/style/content-key';
import type {PackedGeoJson} from '@traffic-map/style/plan';

/** A buffer is copied with each message. A blob is not, but takes far longer to make, so there are few. */
const MOST_COPIED_BYTES = 2_000_000;

/** Gathers GeoJSON as text, which crosses to the workers many times faster than objects do. */
export class TextPack {
  readonly #blobs: Blob[] = [];
  #pieces: Uint8Array<ArrayBuffer>[] = [];
  #bytes = 0;
  #key = '';

  add(text: string) {
    const piece = new TextEncoder().encode(text);
    this.#key = textKey(this.#key + textKey(text));
    this.#pieces.push(piece);
    if ((this.#bytes += piece.length) <= MOST_COPIED_BYTES) return;
    this.#blobs.push(new Blob(this.#pieces));
    this.#pieces = [];
    this.#bytes = 0;
  }

  /** The same pieces get the same key. */
  finish(): PackedGeoJson {
    const key = this.#key;
    if (this.#blobs.length > 0) return {packed: new Blob([...this.#blobs, ...this.#pieces]), key};
    const whole = new Uint8Array(this.#bytes);
    let at = 0;
    for (const piece of this.#pieces) {
      whole.set(piece, at);
      at += piece.length;
    }
    return {packed: whole.buffer, key};
  }
}
