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
  change: CameraDetail;
  'map-move': CameraDetail;
  'map-render': null;
  'map-load': null;
  'map-idle': null;
  'map-error': Problem;
  'feature-click': FeaturesDetail;
  'feature-hover': FeaturesDetail;
  'incident-select': IncidentDetail;
  'traffic-update': TrafficUpdateDetail;
}

export function fire<Type extends keyof MapEventDetails>(target: Element, type: Type, detail: MapEventDetails[Type]) {
  target.dispatchEvent(new CustomEvent(type, {detail, bubbles: true}));
}

/** Answers whether no listener has cancelled it. */
export function fireCancelable<Type extends keyof MapEventDetails>(
  target: Element,
  type: Type,
  detail: MapEventDetails[Type],
) {
  return target.dispatchEvent(new CustomEvent(type, {detail, bubbles: true, cancelable: true}));
}
