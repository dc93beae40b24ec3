import {type RoadCategory, roadTypesOf} from './road-categories.ts';
import {type Service, serviceHeaders, type TileRequest, tileTemplates} from './service.ts';

export const FLOW_TYPES = ['relative', 'absolute', 'relative-delay'] as const;
export type FlowType = (typeof FLOW_TYPES)[number];

/** The default tags, and the two on request that rules need. `openlr` keeps roads from merging, so it is left to `tags`. */
const ORBIS_TAGS = [
  'road_category',
  'road_subcategory',
  'left_hand_traffic',
  'road_closure',
  'relative_speed',
  'absolute_speed',
  'part_of_two_way_road',
];

export interface FlowQuery {
  type: FlowType;
  roadCategories?: readonly RoadCategory[];
  /** The tags to ask for, in the version's own names. */
  tags?: readonly string[];
  /** These three are for version 4. `roadTypes` wins over `roadCategories`. */
  roadTypes?: readonly number[];
  trafficLevelStep?: number;
  margin?: number;
}

export function flowTileRequest(service: Service, query: FlowQuery): TileRequest {
  return {templates: templatesOf(service, query), headers: serviceHeaders(service)};
}

function templatesOf(service: Service, {type, roadCategories, tags, ...forV4}: FlowQuery): string[] {
  const orbisTags = (tags ?? ORBIS_TAGS).join();
  switch (service.version) {
    case 'orbis':
      return tileTemplates(service, '/maps/orbis/traffic/tile/flow/{z}/{x}/{y}.pbf', {
        apiVersion: 1,
        tags: orbisTags,
        roadCategoryFilter: roadCategories?.join(),
      });
    case 'orbis-2':
      return tileTemplates(service, '/maps/orbis/traffic/flow/vector/tile/{z}/{x}/{y}', {
        apiVersion: 2,
        attributes: `tags(${orbisTags})${roadCategories ? `,roadCategories(${roadCategories.join()})` : ''}`,
      });
    case 'v4': {
      const roadTypes = forV4.roadTypes ?? (roadCategories && roadTypesOf(roadCategories));
      return tileTemplates(service, `/traffic/map/4/tile/flow/${type}/{z}/{x}/{y}.pbf`, {
        roadTypes: roadTypes && `[${roadTypes.join()}]`,
        trafficLevelStep: forV4.trafficLevelStep,
        margin: forV4.margin,
        tags: tags && `[${tags.join()}]`,
      });
    }
  }
}

/** Orbis tiles carry `part_of_two_way_road` only on request, so only then does its absence mean a one-way road. */
export function marksTwoWayRoads(template: string): boolean {
  return /[?&](tags|attributes)=[^&]*part_of_two_way_road/.test(template);
}
