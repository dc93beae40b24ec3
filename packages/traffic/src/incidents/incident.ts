import type {Feature, LineString, MultiLineString, MultiPoint, Point, Polygon} from 'geojson';

export const CATEGORIES = [
  'unknown',
  'accident',
  'fog',
  'dangerousConditions',
  'rain',
  'ice',
  'jam',
  'laneClosed',
  'roadClosed',
  'roadWorks',
  'wind',
  'flooding',
  'detour',
  'brokenDownVehicle',
] as const;

/** In the order of TomTom's numbers. `undefined` is for closures and other delays with no end. */
export const MAGNITUDES = ['unknown', 'minor', 'moderate', 'major', 'undefined'] as const;

export type Category = (typeof CATEGORIES)[number];
export type Magnitude = (typeof MAGNITUDES)[number];

/**
 * Where the geometry is from: the source's own coordinates, a match on the road network, reference points joined by
 * straight lines, or nowhere (the geometry is then null).
 */
export type Located = 'coordinates' | 'matched' | 'approximate' | 'none';

/** How a jam is expected to be at one time. */
export interface Prediction {
  time: string;
  speedKmh?: number;
  freeFlowSpeedKmh?: number;
  /** From the start of `predictionPath` to the start of the jam. */
  offsetMeters?: number;
  lengthMeters?: number;
}

/** Traffic runs from the secondary point to the primary one. The offsets shorten that stretch. */
export interface AlertCLocation {
  country?: string;
  table?: string;
  version?: string;
  direction?: string;
  primary: number;
  primaryOffsetMeters?: number;
  secondary?: number;
  secondaryOffsetMeters?: number;
}

/** What a source does not give is left out, never null. Times are in ISO 8601. */
export interface IncidentProperties {
  id: string;
  /** Records of one situation share this, and one popup. */
  situationId?: string;
  category: Category;
  /** All categories, the main one first, where there are several. */
  categories?: Category[];
  magnitude?: Magnitude;
  located: Located;
  description?: string;
  cause?: string;
  /** By language tag. */
  comments?: Record<string, string>;
  from?: string;
  to?: string;
  roadNumbers?: string[];
  alertCCodes?: number[];
  tendency?: string;
  probability?: string;
  /** True for a warning that stands at the tail of a jam. */
  jamAhead?: boolean;
  predictions?: Prediction[];
  /** The road that the offsets of the predictions are measured along, as `[lng, lat]`. */
  predictionPath?: number[][];
  /** The codes of a TMC location table that the source gave for the place. */
  alertCLocation?: AlertCLocation;
  /** Base 64. */
  openlr?: string;
  /** How many incidents this one stands for. */
  clusterSize?: number;
  delaySeconds?: number;
  lengthMeters?: number;
  speedKmh?: number;
  conditionalOffsetMeters?: number;
  /** When the incident was reported. */
  reportTime?: string;
  startTime?: string;
  endTime?: string;
  /** True where traffic keeps left, so that the incident is drawn on that side. */
  leftHandTraffic?: boolean;
}

/** Lines run in the direction of travel. Only feeds give areas. */
export type IncidentGeometry = Point | MultiPoint | LineString | MultiLineString | Polygon;

/** The one shape that every source of incidents yields. The feature's `id` repeats the property. */
export type Incident = Feature<IncidentGeometry | null, IncidentProperties>;

export const isCategory = (value: unknown): value is Category => CATEGORIES.some(name => name === value);
export const isMagnitude = (value: unknown): value is Magnitude => MAGNITUDES.some(name => name === value);

/** Makes an incident, leaving out the properties that are undefined. */
export function createIncident(geometry: IncidentGeometry | null, given: IncidentProperties): Incident {
  const {id, category, located} = given;
  const known = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  return {type: 'Feature', id, geometry, properties: {id, category, located, ...known}};
}
