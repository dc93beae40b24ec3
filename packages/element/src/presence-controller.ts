import type {Presence} from '@traffic-map/render/page-messages';
import type {ReactiveController, ReactiveControllerHost} from 'lit';

/** A map that is about to be scrolled into sight starts to catch up. */
const NEARBY = '200px';

/** Follows whether anyone can see the map, and when the network comes back. */
export class PresenceController implements ReactiveController {
  readonly #host: HTMLElement;
  readonly #onChange: () => void;
  readonly #observer: IntersectionObserver;
  #isInSight = true;
  #onlineSinceMs = 0;

  constructor(host: ReactiveControllerHost & HTMLElement, onChange: () => void) {
    this.#host = host;
    this.#onChange = onChange;
    this.#observer = new IntersectionObserver(
      entries => {
        this.#isInSight = entries[entries.length - 1].isIntersecting;
        onChange();
      },
      {rootMargin: NEARBY},
    );
    host.addController(this);
  }

  get presence(): Presence {
    const isHidden =
      !this.#host.isConnected || !this.#isInSight || document.hidden || document.visibilityState === 'hidden';
    return {isHidden, onlineSinceMs: this.#onlineSinceMs};
  }

  hostConnected() {
    this.#observer.observe(this.#host);
    document.addEventListener('visibilitychange', this.#onChange);
    addEventListener('online', this.#onOnline);
    this.#onChange();
  }

  hostDisconnected() {
    this.#observer.disconnect();
    document.removeEventListener('visibilitychange', this.#onChange);
    removeEventListener('online', this.#onOnline);
    this.#onChange();
  }

  readonly #onOnline = () => {
    this.#onlineSinceMs = Date.now();
    this.#onChange();
  };
}
