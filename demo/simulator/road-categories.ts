/** TomTom's road categories, with what the simulator assumes of each. */

export interface CategoryTraits {
  /** Flow tiles of a lower zoom leave the category out. */
  minZoom: number;
  freeFlowKmh: number;
  /** Downtown, in each direction. */
  bottlenecksPerKm: number;
  /** OpenLR's functional road class, where 0 is the most important. */
  functionalClass: number;
  /** The nearest of `ROAD_TYPES`. */
  roadType: number;
}

export const ROAD_CATEGORIES = {
  motorway: {minZoom: 0, freeFlowKmh: 100, bottlenecksPerKm: 0.6, functionalClass: 0, roadType: 0},
  motorway_link: {minZoom: 11, freeFlowKmh: 50, bottlenecksPerKm: 0.6, functionalClass: 0, roadType: 0},
  trunk: {minZoom: 5, freeFlowKmh: 80, bottlenecksPerKm: 0.6, functionalClass: 1, roadType: 1},
  trunk_link: {minZoom: 12, freeFlowKmh: 45, bottlenecksPerKm: 0.6, functionalClass: 1, roadType: 1},
  primary: {minZoom: 8, freeFlowKmh: 55, bottlenecksPerKm: 0.8, functionalClass: 2, roadType: 2},
  primary_link: {minZoom: 13, freeFlowKmh: 40, bottlenecksPerKm: 0.6, functionalClass: 2, roadType: 2},
  secondary: {minZoom: 11, freeFlowKmh: 45, bottlenecksPerKm: 0.6, functionalClass: 3, roadType: 3},
  secondary_link: {minZoom: 14, freeFlowKmh: 35, bottlenecksPerKm: 0.4, functionalClass: 3, roadType: 3},
  tertiary: {minZoom: 14, freeFlowKmh: 40, bottlenecksPerKm: 0.35, functionalClass: 4, roadType: 5},
  tertiary_link: {minZoom: 14, freeFlowKmh: 30, bottlenecksPerKm: 0.3, functionalClass: 4, roadType: 5},
  street: {minZoom: 17, freeFlowKmh: 30, bottlenecksPerKm: 0.1, functionalClass: 6, roadType: 6},
  service: {minZoom: 18, freeFlowKmh: 15, bottlenecksPerKm: 0, functionalClass: 7, roadType: 8},
  track: {minZoom: 18, freeFlowKmh: 20, bottlenecksPerKm: 0, functionalClass: 7, roadType: 8},
} satisfies Record<string, CategoryTraits>;

export type RoadCategory = keyof typeof ROAD_CATEGORIES;

export function isRoadCategory(name: string): name is RoadCategory {
  return Object.hasOwn(ROAD_CATEGORIES, name);
}

/** What version 4 has in place of categories, by number. */
export const ROAD_TYPES = [
  'Motorway',
  'International road',
  'Major road',
  'Secondary road',
  'Connecting road',
  'Major local road',
  'Local road',
  'Minor local road',
  'Non public road',
];

export function v4RoadTags({category, twoWay}: {category: RoadCategory; twoWay: boolean}) {
  return {
    road_type: ROAD_TYPES[ROAD_CATEGORIES[category].roadType],
    traffic_road_coverage: twoWay ? 'one_side' : 'full',
  };
}
