/** Heights are rounded up to this, so that pictures of about the same height share a shelf. */
const HEIGHT_STEP = 8;

/** Hands out rectangles of a square, in rows. */
export class Shelves {
  readonly #open = new Map<number, {x: number; y: number}>();
  #bottom = 0;

  constructor(readonly size: number) {}

  /** Undefined when there is no room left. */
  take(width: number, height: number): {x: number; y: number} | undefined {
    const shelfHeight = Math.ceil(height / HEIGHT_STEP) * HEIGHT_STEP;
    let next = this.#open.get(shelfHeight);
    if (!next || next.x + width > this.size) {
      if (width > this.size || this.#bottom + shelfHeight > this.size) return undefined;
      next = {x: 0, y: this.#bottom};
      this.#bottom += shelfHeight;
    }
    this.#open.set(shelfHeight, {x: next.x + width, y: next.y});
    return next;
  }
}
