import type {LatLng, Point} from '@traffic-map/geo/mercator';
import type {RenderedFeature} from '@traffic-map/render/page-messages';
import {fire} from '../events.ts';
import {pointOf} from './gesture-context.ts';

export interface FeaturePointerOptions {
  surface: HTMLElement;
  featuresAt(point: Point): Promise<RenderedFeature[]>;
  unproject(point: Point): LatLng;
  /** Also with no features. */
  clicked(features: RenderedFeature[], position: LatLng, event: MouseEvent): void;
  hovered(features: RenderedFeature[]): void;
  hasDragged(): boolean;
  /** False while there is no picture yet, or the camera moves. */
  isStill(): boolean;
}

/** Fires `feature-click` and `feature-hover`. */
export class FeaturePointer {
  readonly #host: HTMLElement;
  readonly #options: FeaturePointerOptions;
  /** Where the mouse is, while it hovers. */
  #point?: Point;
  #isAsking = false;
  #isOverFeatures = false;

  constructor(host: HTMLElement, options: FeaturePointerOptions) {
    this.#host = host;
    this.#options = options;
    const {surface} = options;
    surface.addEventListener('click', event => options.hasDragged() || this.#click(event));
    surface.addEventListener('pointermove', event => {
      const hovers = event.buttons === 0 && event.pointerType !== 'touch' && options.isStill();
      this.#point = hovers ? pointOf(event) : undefined;
      if (!this.#isAsking) void this.#ask();
    });
    surface.addEventListener('pointerleave', event => {
      this.#point = undefined;
      this.#hover([], pointOf(event));
    });
  }

  async #click(event: MouseEvent) {
    const point = pointOf(event);
    const position = this.#options.unproject(point);
    const features = await this.#options.featuresAt(point);
    if (features.length > 0) fire(this.#host, 'feature-click', {features, position, point});
    this.#options.clicked(features, position, event);
  }

  /** One question at a time, always about the latest point. */
  async #ask() {
    this.#isAsking = true;
    for (let asked: Point | undefined; this.#point && this.#point !== asked;) {
      asked = this.#point;
      const features = await this.#options.featuresAt(asked);
      if (this.#point) this.#hover(features, asked);
    }
    this.#isAsking = false;
  }

  /** An empty list tells, once, that the mouse has left the features. */
  #hover(features: RenderedFeature[], point: Point) {
    if (features.length === 0 && !this.#isOverFeatures) return;
    this.#isOverFeatures = features.length > 0;
    this.#options.hovered(features);
    fire(this.#host, 'feature-hover', {features, position: this.#options.unproject(point), point});
  }
}
