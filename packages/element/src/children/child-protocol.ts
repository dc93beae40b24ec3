/** How a map and its children know each other: by these two methods, never by tag name. */
import type {Report} from '@traffic-map/io/map-error';
import type {Overlay} from '@traffic-map/style/overlay';
import type {Pin} from '@traffic-map/traffic/pin-overlay';
import type {Service} from '@traffic-map/traffic/tomtom/service';

export const CONTRIBUTE = Symbol.for('traffic-map.contribute');
export const CHILD_CHANGED = Symbol.for('traffic-map.child-changed');

export interface ChildContext {
  /** A name that is this child's alone and stays the same, for its overlay, sources and layers. */
  owner: string;
  /** Absent if the map's `api-base` is malformed: the key then goes nowhere. */
  service?: Service;
  /** Fires on the child, and only for what was not also wrong the last time. */
  report: Report;
}

export interface Contribution {
  overlay?: Overlay;
  pin?: Pin;
  /** The part of `show-traffic` that this child stands in for. */
  replaces?: 'flow';
}

export interface MapChild extends Element {
  [CONTRIBUTE](context: ChildContext): Contribution;
}

export interface MapParent extends Element {
  [CHILD_CHANGED](): void;
}

export function isMapChild(element: Element): element is MapChild {
  return CONTRIBUTE in element;
}

export function isMapParent(element: Element): element is MapParent {
  return CHILD_CHANGED in element;
}
