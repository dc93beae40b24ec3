/** What the layers of traffic have in common, and what they get from their map. */
import type {LatLng} from '@traffic-map/geo/mercator';
import type {Report} from '@traffic-map/io/map-error';
import type {LiveState, Presence, RenderedFeature} from '@traffic-map/render/page-messages';
import type {Overlay} from '@traffic-map/style/overlay';
import type {Incident} from '@traffic-map/traffic/incidents/incident';
import type {Palette} from '@traffic-map/traffic/palettes';
import type {FlowType} from '@traffic-map/traffic/tomtom/flow-tiles';
import type {Service} from '@traffic-map/traffic/tomtom/service';
import type {DataAge} from './data-age.ts';
import type {Popup} from './interface/popup.ts';
import type {MapAccess} from './map-access.ts';
import type {Theme} from './theme.ts';

export interface LayerContext {
  map: MapAccess;
  theme: Theme;
  popup: Popup;
  /** Absent while `api-base` is malformed: the key then goes nowhere. */
  service(): Service | undefined;
  presence(): Presence;
  /** Makes the map ask for the overlays again. */
  changed(): void;
  /** A layer's age has changed, or whether it is failing. */
  ageChanged(): void;
  /** Resolves once the overlays as they are now are on screen. */
  whenDrawn(): Promise<void>;
  /** For what goes wrong later than the reading of attributes. */
  reporterFor(element: Element): Report;
  /** Adds the icons of incidents to the map, the first time. */
  needIcons(): void;
  zoomInOn(position: LatLng): void;
}

export type LegendEntry = {kind: 'flow'; palette: Palette; type: FlowType} | {kind: 'incidents'; palette: Palette};

/** An incident that can be reached without a pointer. */
export interface Stop {
  incident: Incident;
  position: LatLng;
  /** Of a marker. */
  label?: string;
  isPin?: boolean;
  /** Does what a click on it does. */
  select(): void;
}

export interface TrafficLayer<Part> {
  readonly age?: DataAge;
  readonly legend?: LegendEntry;
  /** Reads the element's attributes anew. The overlay's source is named as its owner. */
  overlay(part: Part): Overlay | undefined;
  /** Those in view. */
  stops?(): Iterable<Stop>;
  followTiles?(state: LiveState): void;
  followView?(): void;
  followPresence?(): void;
  click?(feature: RenderedFeature, position: LatLng, event: MouseEvent): void;
  dispose?(): void;
}
