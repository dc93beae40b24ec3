/** Vector flow tiles: Orbis versions 1 and 2, and version 4. Both cities drive on the right, so no tile says otherwise. */
import type {TileId} from '../geometry/tile-grid.ts';
import type {CityTraffic, Flow} from './city-traffic.ts';
import {flowTile} from './flow-tile.ts';
import {readAttribute, readChoice, readList, readNumber, readTile} from './request-values.ts';
import {isRoadCategory, ROAD_CATEGORIES, ROAD_TYPES, type RoadCategory, v4RoadTags} from './road-categories.ts';
import type {Road} from './road-network.ts';
import {sectionOpenLr} from './section-openlr.ts';
import {type Endpoint, TILE_PATH} from './tomtom-route.ts';
import {onlyTags} from './vector-tile.ts';

const DEFAULT_TAGS = ['road_category', 'road_subcategory', 'left_hand_traffic', 'road_closure', 'relative_speed'];
const ORBIS_TAGS = [...DEFAULT_TAGS, 'absolute_speed', 'part_of_two_way_road', 'openlr'];
const V4_TAGS = ['road_type', 'traffic_level', 'traffic_road_coverage', 'left_hand_traffic', 'road_closure'];
const CATEGORIES = Object.keys(ROAD_CATEGORIES).filter(isRoadCategory);
/** Speeds are rounded to this many steps, so that neighbouring sections merge. */
const SPEED_STEPS = 20;

const relativeSpeed = (flow: Flow) => Math.round(flow.relativeSpeed * SPEED_STEPS) / SPEED_STEPS;
const absoluteSpeed = (road: Road, flow: Flow) =>
  Math.round(relativeSpeed(flow) * ROAD_CATEGORIES[road.category].freeFlowKmh);

export function flowEndpoints(cities: CityTraffic[]): Endpoint[] {
  function orbisTile(tile: TileId, seconds: number, wanted = DEFAULT_TAGS, categories: RoadCategory[] = CATEGORIES) {
    return flowTile(
      cities,
      {
        tile,
        isWanted: road => categories.includes(road.category),
        tagsOf(road, flow, section) {
          const tags = {
            road_category: road.category,
            road_subcategory: road.subcategory,
            road_closure: flow.closed || undefined,
            relative_speed: relativeSpeed(flow),
            absolute_speed: absoluteSpeed(road, flow),
            part_of_two_way_road: road.twoWay || undefined,
            openlr: wanted.includes('openlr') ? sectionOpenLr(section, road) : undefined,
          };
          return onlyTags(tags, wanted);
        },
      },
      seconds,
    );
  }

  return [
    {
      path: new RegExp(`^/maps/orbis/traffic/tile/flow/${TILE_PATH}\\.([^/]+)$`),
      apiVersion: '1',
      answer({groups: [z, x, y, format], parameters, seconds}) {
        const tags = readList('tags', parameters.get('tags'), ORBIS_TAGS);
        const categories = readList('roadCategoryFilter', parameters.get('roadCategoryFilter'), CATEGORIES);
        return orbisTile(readTile(z, x, y, format), seconds, tags, categories);
      },
    },
    {
      path: new RegExp(`^/maps/orbis/traffic/flow/vector/tile/${TILE_PATH}$`),
      apiVersion: '2',
      answer({groups: [z, x, y], parameters, seconds}) {
        const tags = readAttribute(parameters, 'tags', ORBIS_TAGS);
        return orbisTile(readTile(z, x, y), seconds, tags, readAttribute(parameters, 'roadCategories', CATEGORIES));
      },
    },
    {
      path: new RegExp(`^/traffic/map/4/tile/flow/([^/]+)/${TILE_PATH}\\.([^/]+)$`),
      answer({groups: [written, z, x, y, format], parameters, seconds}) {
        const type = readChoice('type', written, ['absolute', 'relative', 'relative-delay']);
        const wanted = readList('tags', parameters.get('tags'), V4_TAGS) ?? V4_TAGS;
        const roadTypes = readList('roadTypes', parameters.get('roadTypes'), Object.keys(ROAD_TYPES));
        const step = readNumber(parameters, 'trafficLevelStep', step => step > 0 && (type === 'absolute' || step < 1));
        const margin = readNumber(parameters, 'margin', margin => margin >= 0 && margin <= 0.1);
        function tagsOf(road: Road, flow: Flow) {
          const level = type === 'absolute' ? absoluteSpeed(road, flow) : relativeSpeed(flow);
          const tags = {
            ...v4RoadTags(road),
            traffic_level: step ? Math.round(level / step) * step : level,
            road_closure: flow.closed || undefined,
          };
          return type === 'relative-delay' && level === 1 ? undefined : onlyTags(tags, wanted);
        }
        const isWanted = (road: Road) => roadTypes?.includes(String(ROAD_CATEGORIES[road.category].roadType)) ?? true;
        return flowTile(cities, {tile: readTile(z, x, y, format), margin, isWanted, tagsOf}, seconds);
      },
    },
  ];
}
