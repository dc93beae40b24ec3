/** How a map and its children know each other: by these methods, never by tag name. */
import type {Report} from '@traffic-map/io/map-error';
import type {Overlay, Rule} from '@traffic-map/style/overlay';
import type {TrafficPart} from '../traffic/traffic-part.ts';

export const CONTRIBUTE = Symbol.for('traffic-map.contribute');
export const SUBLAYER = Symbol.for('traffic-map.sublayer');
export const CHILD_CHANGED = Symbol.for('traffic-map.child-changed');

export interface ChildContext {
  /** A name that is this child's alone and stays the same, for its overlay, sources and layers. */
  owner: string;
  /** Fires on the child, and only for what was not also wrong the last time. */
  report: Report;
  /** The same kind of name for an element within this child, so that its problems are fired on it. */
  ownerOf(element: Element): string;
  /** How many layers it stands in. */
  depth?: number;
}

export interface Contribution {
  overlay?: Overlay;
  /** Becomes an overlay, or a part of one, once the code for traffic is loaded. */
  traffic?: TrafficPart;
  /** The child is not asked again until it changes, or something within it does. */
  isKept?: boolean;
}

export interface MapChild extends Element {
  [CONTRIBUTE](context: ChildContext): Contribution;
}

/** A child that can also stand inside a layer. */
export interface Sublayer extends MapChild {
  [SUBLAYER](context: ChildContext): Rule;
}

export interface MapParent extends Element {
  [CHILD_CHANGED](child: Element): void;
}

export function isMapChild(element: Element): element is MapChild {
  return CONTRIBUTE in element;
}

export function isSublayer(element: Element): element is Sublayer {
  return SUBLAYER in element;
}

export function isMapParent(element: Element): element is MapParent {
  return CHILD_CHANGED in element;
}

/** In document order, through any plain elements that a framework wraps them in. */
export function* childrenOf(parent: Element): Generator<MapChild> {
  for (let child = parent.firstElementChild; child; child = child.nextElementSibling) {
    if (isMapChild(child)) yield child;
    else if (!isMapParent(child)) yield* childrenOf(child);
  }
}
