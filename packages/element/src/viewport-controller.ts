import type {Viewport} from '@traffic-map/render/page-messages';
import type {ReactiveController, ReactiveControllerHost} from 'lit';

/** Follows the map's size and the screen's pixel ratio. */
export class ViewportController implements ReactiveController {
  readonly #surface: HTMLElement;
  readonly #onChange: (before: Viewport) => void;
  readonly #observer = new ResizeObserver(() => this.measure());
  #viewport: Viewport = {width: 0, height: 0, pixelRatio: 1};
  #ratioQuery?: MediaQueryList;
  #trust: 'never-measured' | 'observed' | 'just-measured' = 'never-measured';

  constructor(host: ReactiveControllerHost, surface: HTMLElement, onChange: (before: Viewport) => void) {
    this.#surface = surface;
    this.#onChange = onChange;
    host.addController(this);
  }

  /** As last seen. Costs no layout, except the first time. */
  get known(): Viewport {
    if (this.#trust === 'never-measured') this.measure();
    return this.#viewport;
  }

  /** As it is now, which the observer may not have seen yet. A loop over many points pays for one layout. */
  get current(): Viewport {
    if (this.#trust === 'just-measured') return this.#viewport;
    this.measure();
    if (hasArea(this.#viewport)) {
      this.#trust = 'just-measured';
      queueMicrotask(() => this.#trust === 'just-measured' && (this.#trust = 'observed'));
    }
    return this.#viewport;
  }

  hostConnected() {
    this.#trust = 'never-measured';
    this.#observer.observe(this.#surface);
    this.#watchRatio();
  }

  hostDisconnected() {
    this.#observer.disconnect();
    this.#ratioQuery?.removeEventListener('change', this.#onRatioChange);
  }

  measure() {
    if (!this.#surface.isConnected) return;
    this.#trust = 'observed';
    // The computed size has its fractions, and unlike the bounding box it ignores transforms.
    const style = this.#surface.offsetWidth > 0 ? getComputedStyle(this.#surface) : undefined;
    const [width, height] = [style?.width, style?.height].map(length => parseFloat(length ?? '') || 0);
    const before = this.#viewport;
    if (width === before.width && height === before.height && devicePixelRatio === before.pixelRatio) return;
    this.#viewport = {width, height, pixelRatio: devicePixelRatio};
    this.#onChange(before);
  }

  #watchRatio() {
    this.#ratioQuery = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    this.#ratioQuery.addEventListener('change', this.#onRatioChange, {once: true});
  }

  readonly #onRatioChange = () => {
    this.#watchRatio();
    this.measure();
  };
}

export function hasArea({width, height}: Viewport): boolean {
  return width > 0 && height > 0;
}
