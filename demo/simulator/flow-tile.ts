/** Encodes simulated traffic as a vector flow tile. */
import {groupBy} from '../geometry/group-by.ts';
import {boxesOverlap, type Line} from '../geometry/plane.ts';
import type {TileId} from '../geometry/tile-grid.ts';
import type {Carriageway, CityTraffic, Flow} from './city-traffic.ts';
import {ROAD_CATEGORIES} from './road-categories.ts';
import type {Road, Section} from './road-network.ts';
import {boxWithMargin, tagged, type Tags, vectorTile} from './vector-tile.ts';

export interface FlowQuery {
  tile: TileId;
  margin?: number;
  isWanted(road: Road): boolean;
  /** Undefined leaves the section out. */
  tagsOf(road: Road, flow: Flow, section: Section): Tags | undefined;
}

/** Consecutive sections with the same tags. */
interface Run {
  key: string;
  tags?: Tags;
  line: Line;
}

export function flowTile(cities: CityTraffic[], query: FlowQuery, seconds: number) {
  const {tile, margin} = query;
  const box = boxWithMargin(tile);
  const isShown = ({road}: Carriageway) =>
    ROAD_CATEGORIES[road.category].minZoom <= tile.z && boxesOverlap(road.box, box) && query.isWanted(road);
  const runs = cities.flatMap(city =>
    city.carriageways.filter(isShown).flatMap(way => runsOf(way, city.flowAt(way, seconds), query)),
  );
  const features = [...groupBy(runs, run => run.key).values()].flatMap(group => {
    const {tags} = group[0];
    return tags ? tagged({type: 'MultiLineString', coordinates: group.map(run => run.line)}, tags) : [];
  });
  return vectorTile({'Traffic flow': features}, tile, margin);
}

function runsOf({road, sections}: Carriageway, flows: Flow[], {tagsOf}: FlowQuery): Run[] {
  const runs: Run[] = [];
  for (const [index, section] of sections.entries()) {
    const tags = tagsOf(road, flows[index], section);
    const key = JSON.stringify(tags ?? null);
    const run = runs.at(-1);
    if (run?.key === key) run.line.push(...section.line.slice(1));
    else runs.push({key, tags, line: [...section.line]});
  }
  return runs;
}
