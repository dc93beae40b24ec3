/** The seam between an element that shows a list of incidents, and whatever gets that list. */
import type {View} from '@traffic-map/geo/view';
import type {Report} from '@traffic-map/io/map-error';
import type {RequestResolver} from '@traffic-map/io/request';
import type {Incident, IncidentGeometry, Located} from '@traffic-map/traffic/incidents/incident';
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

export interface ListHost {
  map: MapAccess;
  /** Fires `map-error` on the element. */
  report: Report;
  /** Swaps in the whole list. It may be called at any time, such as when more of a snapshot has been located. */
  show(incidents: Incident[]): void;
  /** Calls `load` now, unless the map is hidden or the last failure is still being waited out. */
  reload(): void;
}

export interface ListSource {
  /**
   * Reads the element's attributes, each time that any child of the map has changed. A new key clears the list and
   * loads it anew; with none, nothing is loaded.
   */
  configure(report: Report): string | undefined;
  /**
   * Gets the list and shows it, or finds that it has not changed. A failure is reported, leaves the old list on screen
   * and is tried again later. The answer may say for how long the server wants to be left alone.
   */
  load(signal: AbortSignal): Promise<{freshForMs?: number} | undefined>;
  /** The camera has come to rest somewhere new, or the map has a new size. */
  followView?(): void;
  dispose?(): void;
}

/** Finds the place of a marker that has an OpenLR code. A map that is closed finds none. */
export type LocateCode = (
  code: string,
  map: MapAccess,
  signal: AbortSignal,
) => Promise<{geometry: IncidentGeometry; located: Located} | undefined>;
