/** A map this near to the window starts, so that it has a picture by the time it is scrolled to. */
const NEARBY_PIXELS = 200;

/** Holds a map back from the moment it is put on a page until it is first near the window, or is asked for. */
export class LazyStart {
  readonly #host: HTMLElement & {loading?: string | null};
  readonly #observer: IntersectionObserver;

  constructor(host: HTMLElement, onSight: () => void) {
    this.#host = host;
    this.#observer = new IntersectionObserver(entries => entries.some(entry => entry.isIntersecting) && onSight(), {
      rootMargin: `${NEARBY_PIXELS}px`,
    });
  }

  get isEager(): boolean {
    return this.#host.loading === 'eager';
  }

  /** Watches the map, unless it is due now. The observer would take a frame to say that. */
  holdsBack(): boolean {
    if (this.isEager) return false;
    const [box] = this.#host.getClientRects();
    const gap = box && Math.max(-box.bottom, -box.right, box.top - innerHeight, box.left - innerWidth);
    if (gap <= NEARBY_PIXELS) return false;
    this.#observer.observe(this.#host);
    return true;
  }

  release() {
    this.#observer.disconnect();
  }
}
