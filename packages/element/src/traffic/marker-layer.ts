import type {LatLng} from '@traffic-map/geo/mercator';
import type {RenderedFeature} from '@traffic-map/render/page-messages';
import type {Overlay} from '@traffic-map/style/overlay';
import {drawnFeatures} from '@traffic-map/traffic/incidents/drawn-features';
import {CATEGORIES, createIncident, type Incident, MAGNITUDES} from '@traffic-map/traffic/incidents/incident';
import {startOf, visibleIn} from '@traffic-map/traffic/incidents/incident-geometry';
import {markerLook} from '@traffic-map/traffic/incidents/incident-look';
import {MarkerRules} from '@traffic-map/traffic/marker-rules';
import {withLook} from '@traffic-map/traffic/with-look';
import type {Feature} from 'geojson';
import {readPosition} from '../attributes/positions.ts';
import {oneOf, readOrReport, readText} from '../attributes/readers.ts';
import {fireCancelable} from '../events.ts';
import {MarkerPlaces} from './marker-places.ts';
import {MarkerPopup} from './marker-popup.ts';
import {PackedFeatures} from './packed-features.ts';
import type {LayerContext, Stop, TrafficLayer} from './traffic-layer.ts';
import type {MarkerPart} from './traffic-part.ts';

export const MARKERS = 'incident-markers';

const readCategory = oneOf(CATEGORIES);
const readMagnitude = oneOf(MAGNITUDES);

export interface Marker {
  part: MarkerPart;
  incident: Incident;
  label?: string;
  /** It has no category. */
  isPin: boolean;
}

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
    const markers = parts.flatMap(part => this.#read(part) ?? []);
    this.#markers = new Map(markers.map(marker => [marker.part.owner, marker]));
    this.#places.forgetUnused();
    this.#popup.follow(markers);
    if (markers.length === 0) return undefined;
    if (markers.some(({isPin, incident}) => !isPin || incident.geometry?.type !== 'Point')) this.#context.needIcons();

    const rules = new MarkerRules(color => CSS.supports('color', color));
    const features = markers.flatMap(marker => featuresOf(marker, rules.add(marker.part.rule)));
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

  #read(part: MarkerPart): Marker | undefined {
    const {element, properties, owner, report} = part;
    const position = readOrReport('position', properties.position, readPosition, report);
    const openlr = readOrReport('openlr', properties.openlr, readText, report) || undefined;
    const category = readOrReport('category', properties.category || undefined, readCategory, report);
    const magnitude = readOrReport('magnitude', properties.magnitude || undefined, readMagnitude, report);
    const label = String(properties.label ?? '').trim() || undefined;
    const place = position
      ? {geometry: {type: 'Point' as const, coordinates: [position.lng, position.lat]}, located: 'coordinates' as const}
      : openlr && this.#places.get(openlr, report);
    if (!place) return undefined;
    const told = {id: element.id || owner, category: category ?? 'unknown', magnitude, located: place.located, openlr};
    return {part, incident: createIncident(place.geometry, told), label, isPin: !category};
  }
}

function featuresOf({part, incident, label, isPin}: Marker, ruleProperties?: object): Feature[] {
  const features = drawnFeatures(incident);
  for (const {properties} of features) {
    const becomesPin = isPin && (properties?.role === 'standalone' || properties?.role === 'start');
    Object.assign(
      properties ?? {},
      {marker: part.owner},
      label && {label},
      becomesPin && {role: 'pin'},
      ruleProperties,
    );
  }
  return features;
}
