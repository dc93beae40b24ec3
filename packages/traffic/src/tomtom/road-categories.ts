/** Orbis has road categories and version 4 has road types. The two scales do not match exactly; this is the nearest. */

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

/** In the order of the numbers that `roadTypes` takes. The last number is for all other roads. */
const ROAD_TYPES: [name: string, category: RoadCategory][] = [
  ['Motorway', 'motorway'],
  ['International road', 'trunk'],
  ['Major road', 'primary'],
  ['Secondary road', 'secondary'],
  ['Connecting road', 'tertiary'],
  ['Major local road', 'tertiary'],
  ['Local road', 'street'],
  ['Minor local road', 'street'],
  ['', 'service'],
];
const BY_NAME = new Map(ROAD_TYPES);

export const HIGHEST_ROAD_TYPE = ROAD_TYPES.length - 1;

export function categoryOfRoadType(name: string): RoadCategory {
  return BY_NAME.get(name) ?? 'service';
}

/** Version 4 counts a slip road as its main road, and a track as another road. */
export function roadTypesOf(categories: readonly RoadCategory[]): number[] {
  const wanted = categories.map(category => (category === 'track' ? 'service' : category.replace('_link', '')));
  return ROAD_TYPES.flatMap(([, category], number) => (wanted.includes(category) ? number : []));
}
