/** What the tags of OpenStreetMap and of the common tile schemas say about a road, in OpenLR's terms. */
import type {JsonObject} from '@traffic-map/io/json';
import {FORMS_OF_WAY, FOW, LOWEST_FRC} from '../location.ts';
import type {RoadKind} from './road.ts';

/** The usual class of each kind of road. Providers put streets anywhere from 4 to 7. */
const CLASSES = new Map<unknown, {frc: number; frcSlack: number}>([
  ['motorway', {frc: 0, frcSlack: 0.5}],
  ['trunk', {frc: 1, frcSlack: 1}],
  ['primary', {frc: 2, frcSlack: 1}],
  ['secondary', {frc: 3, frcSlack: 1}],
  ['tertiary', {frc: 4, frcSlack: 1}],
  ...['minor', 'street', 'street_limited', 'unclassified', 'residential', 'living_street', 'road', 'link'].map(
    name => [name, {frc: 5.5, frcSlack: 1.5}] as const,
  ),
  ...['service', 'track', 'pedestrian', 'busway'].map(name => [name, {frc: 7, frcSlack: 1}] as const),
]);
const THROUGH_SERVICES: unknown[] = [undefined, 'alley', 'service'];

/** Protomaps names the OpenStreetMap class in `kind_detail`; these stand in where it does not. */
const PROTOMAPS_KINDS = new Map<unknown, string>([
  ['highway', 'motorway'],
  ['major_road', 'primary'],
  ['medium_road', 'tertiary'],
  ['minor_road', 'minor'],
]);

/** TomTom's first tile format has a layer for each class, in the order of the classes. */
const TOMTOM_LAYERS = [
  'Motorway',
  'International road',
  'Major road',
  'Secondary road',
  'Connecting road',
  'Major local road',
  'Local road',
  'Minor local road',
  'Parking road',
  'Non public road',
];

export type KindReader = (tags: JsonObject) => RoadKind | undefined;

/** The tile layers that hold roads: of OpenMapTiles, Mapbox Streets, Protomaps and TomTom (both `roads`), and Shortbread. */
export const ROAD_LAYERS = new Map<string, KindReader>([
  ...['transportation', 'road', 'roads', 'streets'].map(name => [name, kindFromTags] as const),
  ...TOMTOM_LAYERS.flatMap((name, rank) =>
    [name, `Toll ${name.toLowerCase()}`].flatMap(layer => [
      [layer, tomTomLayer(rank, 0)] as const,
      [`${layer} tunnel`, tomTomLayer(rank, -1)] as const,
    ]),
  ),
]);

/** Undefined for what cars do not drive on: paths, rails, ferries, roads being built. */
export function kindFromTags(tags: JsonObject): RoadKind | undefined {
  const frc = numberFrom(tags.frc ?? tags.FRC, /^frc/i);
  if (frc !== undefined) {
    const fow = formFrom(tags.fow ?? tags.FOW);
    const direction = directionOf(tags) ?? 'both';
    return {
      frc: Math.min(frc, LOWEST_FRC),
      fow,
      inferred: false,
      frcSlack: 0,
      direction,
      level: levelOf(tags),
      marginal: false,
    };
  }

  const name = classNameOf(tags);
  const plain = name.replace(/_link$/, '');
  const known = CLASSES.get(plain);
  if (!known || isSet(tags.under_construction) || isSet(tags.area)) return undefined;
  const isRamp = name.endsWith('link') || [tags.ramp, tags.is_link, tags.link, tags['pmap:link']].some(isSet);
  const isRoundabout = tags.junction === 'roundabout' || tags.junction === 'circular';
  const impliedOneWay = isRoundabout || tags.highway === 'motorway';
  const service =
    tags.service ?? tags.subcategory ?? (typeof tags.type === 'string' ? tags.type.split(':')[1] : undefined);
  return {
    frc: known.frc,
    // A slip road takes the class of the lesser road in some maps, and of the greater in others.
    frcSlack: known.frcSlack + (isRamp ? 1.5 : 0),
    fow: isRoundabout ? FOW.roundabout : isRamp ? FOW.slip : plain === 'motorway' ? FOW.motorway : FOW.single,
    inferred: true,
    direction: directionOf(tags) ?? (impliedOneWay ? 'forward' : 'both'),
    level: levelOf(tags),
    marginal: known.frc === LOWEST_FRC && !(plain === 'service' && THROUGH_SERVICES.includes(service)),
  };
}

function tomTomLayer(rank: number, level: number): KindReader {
  return tags => ({
    frc: Math.min(rank, LOWEST_FRC),
    frcSlack: 1,
    fow: rank === 0 ? FOW.motorway : FOW.undefined,
    inferred: true,
    direction: directionOf(tags) ?? 'both',
    level: levelOf(tags) || level,
    marginal: rank > LOWEST_FRC,
  });
}

function classNameOf(tags: JsonObject): string {
  const kind = tags.kind ?? tags['pmap:kind'];
  const detail = tags.kind_detail ?? tags['pmap:kind_detail'];
  const name = tags.highway ?? tags.class ?? tags.category ?? detail ?? PROTOMAPS_KINDS.get(kind) ?? kind;
  if (name === 'path' && tags.subclass === 'pedestrian') return 'pedestrian';
  // Some builds of Protomaps give the kind of a service road as its detail.
  if (kind === 'minor_road' && !CLASSES.has(name)) return 'service';
  return typeof name === 'string' ? name : '';
}

function directionOf({direction, oneway, one_way, oneway_reverse}: JsonObject): RoadKind['direction'] | undefined {
  if (direction === 'both' || direction === 'forward' || direction === 'backward') return direction;
  const value = oneway ?? one_way ?? direction;
  if (value === undefined || value === null) return undefined;
  if (String(value) === '-1' || value === 'reverse' || isSet(oneway_reverse)) return 'backward';
  return ['1', 'yes', 'true'].includes(String(value)) ? 'forward' : 'both';
}

function levelOf(tags: JsonObject): number {
  const structure = tags.brunnel ?? tags.structure;
  const isBridge = structure === 'bridge' || isSet(tags.bridge) || isSet(tags.is_bridge);
  const isTunnel = structure === 'tunnel' || isSet(tags.tunnel) || isSet(tags.is_tunnel);
  return Number(tags.layer ?? tags.z_level ?? tags['pmap:level']) || (isBridge ? 1 : isTunnel ? -1 : 0);
}

function isSet(value: unknown): boolean {
  return Boolean(value) && value !== 'no' && value !== 'false' && value !== '0';
}

function numberFrom(value: unknown, prefix = /^/): number | undefined {
  const number = typeof value === 'string' && /\d$/.test(value) ? Number(value.replace(prefix, '')) : value;
  return typeof number === 'number' && Number.isInteger(number) && number >= 0 ? number : undefined;
}

function formFrom(value: unknown): number {
  const name = String(value).replaceAll('_', '').toLowerCase();
  const fow = numberFrom(value) ?? FORMS_OF_WAY.findIndex(form => form.toLowerCase() === name);
  return fow >= 0 && fow <= FOW.other ? fow : FOW.undefined;
}
