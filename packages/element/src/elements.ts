/** The element classes. Importing this defines nothing. */
import {IncidentFeedElement} from './feeds/incident-feed-element.ts';
import {MapLayerElement} from './rules/map-layer-element.ts';
import {MapShaderElement} from './rules/map-shader-element.ts';
import {MapSourceElement} from './rules/map-source-element.ts';
import {TrafficMapElement} from './traffic-map-element.ts';
import {TrafficIncidentsElement} from './traffic/incidents/traffic-incidents-element.ts';
import {IncidentMarkerElement} from './traffic/markers/incident-marker-element.ts';
import {TrafficFlowElement} from './traffic/traffic-flow-element.ts';

export {MapLayerElement, MapShaderElement, MapSourceElement};
export {IncidentFeedElement, IncidentMarkerElement, TrafficFlowElement, TrafficIncidentsElement, TrafficMapElement};
export type {Bounds} from '@traffic-map/geo/bounds';
export type {LatLng, Point} from '@traffic-map/geo/mercator';
export type {Camera} from '@traffic-map/geo/view';
export type {Problem} from '@traffic-map/io/map-error';
export type {RenderedFeature} from '@traffic-map/render/page-messages';
export type {Incident, IncidentProperties} from '@traffic-map/traffic/incidents/incident';
export type {TransformRequest} from './engine/request-transform.ts';
export type {MapEventDetails} from './events.ts';

/** The map comes first, so that its children find it when they are upgraded. */
const ELEMENTS: Record<string, CustomElementConstructor> = {
  'traffic-map': TrafficMapElement,
  'map-source': MapSourceElement,
  'map-shader': MapShaderElement,
  'map-layer': MapLayerElement,
  'traffic-flow': TrafficFlowElement,
  'traffic-incidents': TrafficIncidentsElement,
  'incident-feed': IncidentFeedElement,
  'incident-marker': IncidentMarkerElement,
};

const defined = new Set<CustomElementConstructor>();

/**
 * Defines the elements: with the prefix `my`, as `<my-traffic-map>` and so on.
 * Leaves a name that is taken as it is, and does nothing where there is no DOM.
 */
export function defineElements({prefix = ''}: {prefix?: string} = {}) {
  if (typeof customElements === 'undefined') return;
  for (const [name, element] of Object.entries(ELEMENTS)) {
    const tag = prefix ? `${prefix.replace(/-$/, '')}-${name}` : name;
    if (customElements.get(tag)) continue;
    // A class can have only one name.
    customElements.define(tag, defined.has(element) ? class extends element {} : element);
    defined.add(element);
  }
}
