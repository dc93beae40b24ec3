import type {LatLng, Point} from '@traffic-map/geo/mercator';
import type {Camera} from '@traffic-map/geo/view';
import type {Problem} from '@traffic-map/io/map-error';
import type {RenderedFeature} from '@traffic-map/render/page-messages';
import type {Incident} from '@traffic-map/traffic/incidents/incident';

export type Cause = 'user' | 'script';

export interface CameraDetail extends Camera {
  cause: Cause;
}

export interface FeaturesDetail {
  /** Topmost first. */
  features: RenderedFeature[];
  position: LatLng;
  point: Point;
}

export interface TrafficUpdateDetail {
  /** ISO 8601. */
  time: string;
  /** Incidents. Flow has none. */
  added: Incident[];
  changed: Incident[];
  removed: Incident[];
}

export interface IncidentDetail {
  incident: Incident;
  position: LatLng;
  /** The incident with what Incident Details adds to a tile. It never rejects. */
  details: Promise<Incident>;
}

/** The `detail` of each event. */
export interface MapEventDetails {
  /**
   * The camera has rested somewhere new for 80 ms, or `whenIdle` is about to resolve: `{center, zoom, bearing, pitch,
   * cause}`, where `cause` is `user` or `script`.
   */
  change: CameraDetail;
  /** The camera moves. The detail is that of `change`. */
  'map-move': CameraDetail;
  /** A frame was drawn. After `jumpTo`, only frames with that camera count. */
  'map-render': null;
  /** The first full picture since the map was put on the page, or started anew after a fault. */
  'map-load': null;
  /** Every later full picture. */
  'map-idle': null;
  /** Something is malformed or did not load: `{code, message, url, status}`. Each message is also logged, once. */
  'map-error': Problem;
  /** A click on at least one feature: `{features, position, point}`. */
  'feature-click': FeaturesDetail;
  /** The mouse moves over features, and once with none when it leaves them. The detail is that of `feature-click`. */
  'feature-hover': FeaturesDetail;
  /**
   * An incident is chosen: `{incident, position, details}`, where `details` is a promise of all that is known of it.
   * Cancel the event to keep the popup shut.
   */
  'incident-select': IncidentDetail;
  /** New traffic is on screen: `{time, added, changed, removed}`. The lists are empty for flow. */
  'traffic-update': TrafficUpdateDetail;
}

export function fire<Type extends keyof MapEventDetails>(target: Element, type: Type, detail: MapEventDetails[Type]) {
  target.dispatchEvent(new CustomEvent(type, {detail, bubbles: true}));
}

export function fireTrafficUpdate(target: Element, changes?: Omit<TrafficUpdateDetail, 'time'>) {
  fire(target, 'traffic-update', {time: new Date().toISOString(), added: [], changed: [], removed: [], ...changes});
}

/** Answers whether no listener has cancelled it. */
export function fireCancelable<Type extends keyof MapEventDetails>(
  target: Element,
  type: Type,
  detail: MapEventDetails[Type],
) {
  return target.dispatchEvent(new CustomEvent(type, {detail, bubbles: true, cancelable: true}));
}
