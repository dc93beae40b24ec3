/** What a traffic element hands to its map. The code that acts on it is loaded when a map first has one. */
import type {Report} from '@traffic-map/io/map-error';
import type {Rule} from '@traffic-map/style/overlay';
import type {Category, Incident, Magnitude} from '@traffic-map/traffic/incidents/incident';
import type {LatLng} from '@traffic-map/geo/mercator';
import type {ListHost, ListSource} from './incidents/list-source.ts';

/** A property as the page gave it: a value, the text of an attribute, or null for an attribute that is absent. */
export type Given<Value> = Value | string | null | undefined;

export interface LiveProperties {
  /** In seconds; 0 for never. */
  refresh?: Given<number>;
  /** The age in seconds past which traffic is greyed; 0 for never. */
  staleAfter?: Given<number>;
  palette?: Given<string>;
  attribution?: Given<string>;
}

export interface FlowProperties extends LiveProperties {
  src?: Given<URL>;
  type?: Given<string>;
  roadCategories?: Given<string[]>;
  roadTypes?: Given<number[]>;
  tags?: Given<string[]>;
  trafficLevelStep?: Given<number>;
  margin?: Given<number>;
  animated?: boolean;
}

export interface IncidentListProperties extends LiveProperties {
  categories?: Given<Category[]>;
  mode?: Given<string>;
  detailsVersion?: Given<number>;
}

export interface MarkerProperties {
  position?: Given<LatLng>;
  openlr?: Given<string>;
  category?: Given<Category>;
  magnitude?: Given<Magnitude>;
  label?: Given<string>;
  open: boolean;
}

/** What the script interface of an element with incidents passes on to. */
export interface ShownIncidents {
  all(): Incident[];
  inView(): Incident[];
  select(id: string): boolean;
}

export interface PartBase<Properties> {
  /** For the layers of `show-traffic` this is the map, which has none of the properties. */
  element: HTMLElement;
  properties: Properties;
  owner: string;
  rule: Rule;
  report: Report;
}

export interface IncidentPart extends PartBase<IncidentListProperties> {
  kind: 'incidents';
  /** Without it, the incidents are TomTom's. */
  openList?(host: ListHost): Promise<ListSource>;
  /** Answers with a function that undoes it. */
  attach?(shown: ShownIncidents): () => void;
}

export type FlowPart = PartBase<FlowProperties> & {kind: 'flow'};
/** The same object until the marker changes. A page may have thousands, so their rules are read bit by bit. */
export type MarkerPart = Omit<PartBase<MarkerProperties>, 'rule'> & {kind: 'marker'; readRule(): Rule};
export type TrafficPart = FlowPart | IncidentPart | MarkerPart;
