/** Encodes simulated traffic as an Orbis vector flow tile. */
import {geoJSONToTile} from '@maplibre/geojson-vt';
import {fromGeojsonVt} from '@maplibre/vt-pbf';
import type {Feature} from 'geojson';
import {groupBy} from '../geometry/group-by.ts';
import {boxesOverlap, growBox, type Line} from '../geometry/plane.ts';
import {tileBox, type TileId} from '../geometry/tile-grid.ts';
import type {Carriageway, CityTraffic, Flow} from './city-traffic.ts';
import {ROAD_CATEGORIES, type RoadCategory} from './road-categories.ts';
import type {Road, Section} from './road-network.ts';
import {sectionOpenLr} from './section-openlr.ts';

export const MAX_FLOW_ZOOM = 22;
const LAYER = 'Traffic flow';
const EXTENT = 4096;
/** In tile units, as in the service's own tiles. */
const BUFFER = 409;
const TOLERANCE = 2;
/** Speeds are rounded to this many steps, so that neighbouring sections merge. */
const SPEED_STEPS = 20;

type TagValue = string | number | boolean | undefined;
type TagSource = {road: Road; section: Section; flow: Flow};

const roundedSpeed = ({relativeSpeed}: Flow) => Math.round(relativeSpeed * SPEED_STEPS) / SPEED_STEPS;

/** A flag is present and true, or absent. */
const TAGS = {
  road_category: ({road}) => road.category,
  road_subcategory: ({road}) => road.subcategory,
  // Uruguay and Kazakhstan both drive on the right.
  left_hand_traffic: () => undefined,
  road_closure: ({flow}) => flow.closed || undefined,
  relative_speed: ({flow}) => roundedSpeed(flow),
  absolute_speed: ({road, flow}) => Math.round(roundedSpeed(flow) * ROAD_CATEGORIES[road.category].freeFlowKmh),
  part_of_two_way_road: ({road}) => road.twoWay || undefined,
  openlr: ({road, section}) => sectionOpenLr(section, road),
} satisfies Record<string, (source: TagSource) => TagValue>;

export type FlowTag = keyof typeof TAGS;

export const DEFAULT_TAGS: FlowTag[] = [
  'road_category',
  'road_subcategory',
  'left_hand_traffic',
  'road_closure',
  'relative_speed',
];

export function isFlowTag(name: string): name is FlowTag {
  return Object.hasOwn(TAGS, name);
}

export interface FlowQuery {
  tile: TileId;
  tags: FlowTag[];
  /** All of them, if absent. */
  categories?: RoadCategory[];
}

/** Consecutive sections with the same tags. */
interface Run {
  key: string;
  properties: Record<string, TagValue>;
  line: Line;
}

export function flowTile(cities: CityTraffic[], {tile, tags, categories}: FlowQuery, seconds: number): Uint8Array {
  const box = growBox(tileBox(tile), BUFFER / EXTENT / 2 ** tile.z);
  const isWanted = ({road}: Carriageway) =>
    ROAD_CATEGORIES[road.category].minZoom <= tile.z &&
    boxesOverlap(road.box, box) &&
    (categories?.includes(road.category) ?? true);
  const runs = cities.flatMap(city =>
    city.carriageways.filter(isWanted).flatMap(way => runsOf(way, city.flowAt(way, seconds), tags)),
  );
  const features = [...groupBy(runs, run => run.key).values()].map((group): Feature => ({
    type: 'Feature',
    properties: group[0].properties,
    geometry: {type: 'MultiLineString', coordinates: group.map(run => run.line)},
  }));
  const layer = geoJSONToTile({type: 'FeatureCollection', features}, tile.z, tile.x, tile.y, {
    coordinates: 'unitSquare',
    clip: true,
    maxZoom: MAX_FLOW_ZOOM,
    extent: EXTENT,
    buffer: BUFFER,
    tolerance: TOLERANCE,
  });
  return fromGeojsonVt(layer.features.length > 0 ? {[LAYER]: layer} : {}, {version: 2, extent: EXTENT});
}

function runsOf({road, sections}: Carriageway, flows: Flow[], tags: FlowTag[]): Run[] {
  const runs: Run[] = [];
  for (const [index, section] of sections.entries()) {
    const source = {road, section, flow: flows[index]};
    const entries = tags.map(tag => [tag, TAGS[tag](source)] as const).filter(([, value]) => value !== undefined);
    const key = entries.join();
    const run = runs.at(-1);
    if (run?.key === key) run.line.push(...section.line.slice(1));
    else runs.push({key, properties: Object.fromEntries(entries), line: [...section.line]});
  }
  return runs;
}
