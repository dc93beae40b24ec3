import type {LatLng} from '@traffic-map/geo/mercator';
import type {RenderedFeature} from '@traffic-map/render/page-messages';
import type {Overlay} from '@traffic-map/style/overlay';
import {startOf, visibleIn} from '@traffic-map/traffic/incidents/incident-geometry';
import {markerLook} from '@traffic-map/traffic/incidents/incident-look';
import {MarkerRules} from '@traffic-map/traffic/marker-rules';
import {withLook} from '@traffic-map/traffic/with-look';
import {fireCancelable} from '../events.ts';
import {Marker} from './marker.ts';
import {MarkerPlaces} from './marker-places.ts';
import {MarkerPopup} from './marker-popup.ts';
import {PackedFeatures} from './packed-features.ts';
import type {LayerContext, Stop, TrafficLayer} from './traffic-layer.ts';
import type {MarkerPart} from './traffic-part.ts';

export const MARKERS = 'incident-markers';

/** All `<incident-marker>`s of a map, as one source and one rule. */
export class MarkerLayer implements TrafficLayer<MarkerPart[]> {
  readonly #context: LayerContext;
  readonly #places: MarkerPlaces;
  readonly #popup: MarkerPopup;
  readonly #features = new PackedFeatures();
  #markers = new Map<unknown, Marker>();

  constructor(context: LayerContext) {
    this.#context = context;
    this.#places = new MarkerPlaces(context);
    this.#popup = new MarkerPopup(context);
  }

  overlay(parts: MarkerPart[]): Overlay | undefined {
    const before = this.#markers;
    const markers: Marker[] = [];
    this.#markers = new Map();
    for (const part of parts) {
      const kept = before.get(part.owner);
      const marker = kept?.isCurrent(part) ? kept : new Marker(part);
      marker.part = part;
      this.#markers.set(part.owner, marker);
      if (marker.locate(this.#places)) markers.push(marker);
    }
    this.#places.forgetUnused();
    this.#popup.follow(markers);
    if (markers.length === 0) return undefined;
    if (markers.some(({isPin, place}) => !isPin || place?.geometry.type !== 'Point')) this.#context.needIcons();

    const rules = new MarkerRules(color => CSS.supports('color', color));
    const features = markers.flatMap(marker => marker.features(rules.add(marker.part.rule)));
    this.#features.set(features);
    const {theme, map} = this.#context;
    const look = markerLook(theme.palette(), theme.scheme === 'dark', features);
    return {
      owner: MARKERS,
      sources: {[MARKERS]: {type: 'geojson', data: this.#features.data, maxzoom: 20, buffer: 16}},
      layers: [],
      rules: [withLook({id: MARKERS, source: MARKERS, sublayers: rules.sublayers}, look, false)],
      baseUrl: map.element.baseURI,
    };
  }

  stops(): Stop[] {
    const isVisible = visibleIn(this.#context.map.view());
    return [...this.#markers.values()].flatMap(marker => {
      const {incident, label, isPin} = marker;
      const position = isVisible(incident.geometry) && startOf(incident.geometry);
      const select = () => this.#activate(marker, {bubbles: true, cancelable: true, composed: true});
      return position ? {incident, position, label, isPin, select} : [];
    });
  }

  click({properties}: RenderedFeature, _position: LatLng, event: MouseEvent) {
    const marker = this.#markers.get(properties.marker);
    if (marker) this.#activate(marker, event);
  }

  /** The marker gets a click of its own. Unless that or `incident-select` is cancelled, its popup opens. */
  #activate(marker: Marker, click: PointerEventInit) {
    const {incident, part} = marker;
    const position = startOf(incident.geometry);
    if (!position || !part.element.dispatchEvent(new PointerEvent('click', click))) return;
    const detail = {incident, position, details: Promise.resolve(incident)};
    if (fireCancelable(part.element, 'incident-select', detail)) this.#popup.activate(marker);
  }
}
