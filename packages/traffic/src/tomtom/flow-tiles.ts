import {MapError} from '@traffic-map/io/map-error';
import {type Service, TOMTOM_BASE} from './service.ts';

export const ROAD_CATEGORIES = [
  'motorway',
  'motorway_link',
  'trunk',
  'trunk_link',
  'primary',
  'primary_link',
  'secondary',
  'secondary_link',
  'tertiary',
  'tertiary_link',
  'street',
  'service',
  'track',
] as const;

export type RoadCategory = (typeof ROAD_CATEGORIES)[number];

export const FLOW_LAYER = 'Traffic flow';

/** The default tags, and the one that tells a two-way road from a one-way road. */
const TAGS = 'road_category,road_subcategory,left_hand_traffic,road_closure,relative_speed,part_of_two_way_road';

/** The URL template of Orbis flow tiles, version 1. Only a proxy can do without a key. */
export function flowTileTemplate({base, key}: Service, roadCategories?: readonly RoadCategory[]): string {
  if (!key && base === TOMTOM_BASE) {
    throw new MapError(
      'missing-key',
      'Traffic flow needs an api-key on the map, or else a src with tiles of your own.',
    );
  }
  const parameters = [
    'apiVersion=1',
    key && `key=${encodeURIComponent(key)}`,
    `tags=${TAGS}`,
    roadCategories && `roadCategoryFilter=${roadCategories.join(',')}`,
  ];
  return `${base}/maps/orbis/traffic/tile/flow/{z}/{x}/{y}.pbf?${parameters.filter(Boolean).join('&')}`;
}

/** Tiles carry `part_of_two_way_road` only on request, so only then does its absence mean a one-way road. */
export function marksTwoWayRoads(template: string): boolean {
  return /[?&]tags=[^&]*part_of_two_way_road/.test(template);
}
