/** The seam between an element that shows a list of incidents, and whatever gets that list. */
import type {Report} from '@traffic-map/io/map-error';
import type {Incident} from '@traffic-map/traffic/incidents/incident';
import type {MapAccess} from '../map-access.ts';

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
