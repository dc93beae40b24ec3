import type {LatLng} from '@traffic-map/geo/mercator';
import type {RenderedFeature} from '@traffic-map/render/page-messages';
import type {Overlay, Rule} from '@traffic-map/style/overlay';
import {startOf, visibleIn} from '@traffic-map/traffic/incidents/incident-geometry';
import {markerLook, type MarkerTraits} from '@traffic-map/traffic/incidents/incident-look';
import {MarkerRules} from '@traffic-map/traffic/marker-rules';
import {forEach, type Steps} from '@traffic-map/traffic/steps';
import {withLook} from '@traffic-map/traffic/with-look';
import {fireCancelable} from '../../events.ts';
import {packFeatures} from '../packed-features.ts';
import {SlicedWork} from '../sliced-work.ts';
import type {LayerContext, Stop, TrafficLayer} from '../traffic-layer.ts';
import type {MarkerPart} from '../traffic-part.ts';
import {Marker} from './marker.ts';
import {MarkerPlaces} from './marker-places.ts';
import {MarkerPopup} from './marker-popup.ts';

export const MARKERS = 'incident-markers';

/** All `<incident-marker>`s of a map, as one source and one rule. */
export class MarkerLayer implements TrafficLayer<MarkerPart[]> {
  readonly #context: LayerContext;
  readonly #places: MarkerPlaces;
  readonly #popup: MarkerPopup;
  readonly #drawing: SlicedWork;
  #given = {parts: [] as MarkerPart[], placesVersion: 0, customNames: ''};
  #read = {markers: new Map<unknown, Marker>(), customNames: ''};
  #drawn?: MarkerTraits & {data: unknown; sublayers: Rule[]};
  /** The same object until something changes, so that it is not sent again. */
  #last?: {signature: string; overlay: Overlay};

  constructor(context: LayerContext) {
    this.#context = context;
    this.#places = new MarkerPlaces(context.map);
    this.#popup = new MarkerPopup(context);
    this.#drawing = new SlicedWork(context.map, () => this.#draw());
  }

  /**
   * While many markers are being read, this gives them as they were. `customNames` changes with the `attr-*` that
   * shaders declare: a marker may have been given such a property before its name was known.
   */
  overlay(parts: MarkerPart[], customNames = ''): Overlay | undefined {
    const [before, placesVersion] = [this.#given, this.#places.version];
    this.#given = {parts, placesVersion, customNames};
    const isSameList = parts.length === before.parts.length && parts.every((part, at) => part === before.parts[at]);
    if (!isSameList || placesVersion !== before.placesVersion || customNames !== before.customNames)
      this.#drawing.run();
    if (!this.#drawn) return (this.#last = undefined);

    const {data, sublayers} = this.#drawn;
    const {theme, map} = this.#context;
    const look = markerLook(theme.palette(), theme.scheme === 'dark', this.#drawn);
    const overlay = {
      owner: MARKERS,
      sources: {[MARKERS]: {type: 'geojson', data, maxzoom: 20, buffer: 16}},
      layers: [],
      rules: [withLook({id: MARKERS, source: MARKERS, sublayers}, look, false)],
      baseUrl: map.element.baseURI,
    };
    const signature = JSON.stringify(overlay);
    if (signature !== this.#last?.signature) this.#last = {signature, overlay};
    return this.#last.overlay;
  }

  *stops(): Iterable<Stop> {
    const isVisible = visibleIn(this.#context.map.view());
    for (const marker of this.#read.markers.values()) {
      const {incident, label, isPin} = marker;
      const position = isVisible(incident.geometry) && startOf(incident.geometry);
      const select = () => this.#activate(marker, {bubbles: true, cancelable: true, composed: true});
      if (position) yield {incident, position, label, isPin, select};
    }
  }

  click({properties}: RenderedFeature, _position: LatLng, event: MouseEvent) {
    const marker = this.#read.markers.get(properties.marker);
    if (marker) this.#activate(marker, event);
  }

  *#draw(): Steps {
    const placed = yield* this.#readMarkers();
    this.#popup.follow(placed);
    if (placed.length === 0) return (this.#drawn = undefined);
    if (placed.some(({isPin, place}) => !isPin || place?.geometry.type !== 'Point')) this.#context.needIcons();

    const rules = new MarkerRules(color => CSS.supports('color', color));
    const roles = new Set();
    const data = yield* packFeatures(placed, marker => {
      const features = marker.features(rules.add(marker.rule));
      for (const {properties} of features) roles.add(properties?.role);
      return features;
    });
    this.#drawn = {data, sublayers: rules.sublayers, roles, hasLabels: placed.some(({label}) => label)};
  }

  /** Answers with those that have a place. */
  *#readMarkers(): Steps<Marker[]> {
    const {parts, customNames} = this.#given;
    const before = customNames === this.#read.customNames ? this.#read.markers : undefined;
    const markers = new Map<unknown, Marker>();
    const placed: Marker[] = [];
    yield* forEach(parts, part => {
      const kept = before?.get(part.owner);
      const marker = kept?.part === part ? kept : new Marker(part);
      markers.set(part.owner, marker);
      if (marker.locate(this.#places)) placed.push(marker);
    });
    this.#read = {markers, customNames};
    this.#places.forgetUnused();
    return placed;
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
