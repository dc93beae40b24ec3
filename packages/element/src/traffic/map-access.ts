import type {View} from '@traffic-map/geo/view';
import type {RequestResolver} from '@traffic-map/io/request';
import type {EngineLink} from '../engine/engine-link.ts';

/** What code that is loaded on demand may use of its map. */
export interface MapAccess {
  element: HTMLElement;
  link: EngineLink;
  /** Applies the page's `transformRequest`. */
  resolve: RequestResolver;
  view(): View;
  /** Holds up `whenIdle` until this has ended, well or badly. */
  wait(work: Promise<unknown>): void;
}
