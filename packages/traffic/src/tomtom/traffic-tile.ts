/** Runs in the tile workers: makes one layer with one set of names out of a tile of any version. */
import type {TileId} from '@traffic-map/geo/tile-id';
import type {Category} from '../incidents/incident.ts';
import type {FlowType} from './flow-tiles.ts';
import {readIncidentTile} from './incident-tile.ts';
import {flowTags, type Tags} from './road-tags.ts';
import {FLOW_LAYER, INCIDENT_LAYER} from './tile-layers.ts';

/** How to read the tiles of a source. It gets here as JSON, through code that knows nothing of traffic. */
export type Reading = {marksTwoWayRoads: boolean} & (
  | {kind: 'flow'; type: FlowType; roadCategories?: readonly string[]}
  | {kind: 'incidents'; categories?: readonly Category[]}
);

export interface Shape {
  /** 1 for points, 2 for lines and 3 for polygons. */
  type: 1 | 2 | 3;
  id?: string | number;
  properties: Tags;
  /** Each is x, y, x, y, … in tile units. */
  parts: number[][];
}

export interface RawTile {
  id: TileId;
  shapes(layer: string): Shape[];
  /** The pieces of a line that lie within the tile's own square. */
  clip(line: number[]): number[][];
}

export function readTrafficTile(tile: RawTile, json: string): {layer: string; shapes: Shape[]; summary?: unknown} {
  const reading: Reading = JSON.parse(json);
  if (reading.kind === 'incidents') return {layer: INCIDENT_LAYER, ...readIncidentTile(tile, reading)};
  const {type, roadCategories, marksTwoWayRoads} = reading;
  const isWanted = ({properties: tags}: Shape) =>
    (roadCategories?.some(category => category === tags.road_category) ?? true) &&
    // Only version 4 leaves out the free roads by itself.
    (type !== 'relative-delay' || tags.relative_speed !== 1 || tags.road_closure);
  const shapes = tile
    .shapes(FLOW_LAYER)
    .map(shape => ({...shape, properties: flowTags(shape.properties, type, marksTwoWayRoads)}));
  return {layer: FLOW_LAYER, shapes: shapes.filter(isWanted)};
}
