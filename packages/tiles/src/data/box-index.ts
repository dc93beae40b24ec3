import {geoJSONToTile, type GeoJSONVTOptions} from '@maplibre/geojson-vt';
import {clamp, mercatorX, mercatorY} from '@traffic-map/geo/mercator';
import {EXTENT} from '@traffic-map/geo/tile-id';
import type {Feature, Geometry, Position} from 'geojson';

/** A larger feature is better cut level by level, or each of its tiles would go over all of it. */
const MOST_POSITIONS = 1_000;
/** What lies past the antimeridian shows in the next copy of the world. */
export const WORLD_SHIFTS = [1, 0, -1];
const [LEFT, TOP, RIGHT, BOTTOM, STRIDE] = [0, 1, 2, 3, 4];

/**
 * Cuts each tile straight from the features whose boxes touch it. geojson-vt's own index would copy them into every
 * coarser tile first, and keep all that it has cut. Undefined if any feature is large.
 */
export function boxIndex(features: Feature[], options: GeoJSONVTOptions & {buffer: number}) {
  const boxes = new Float64Array(STRIDE * features.length);
  for (const [index, {geometry}] of features.entries()) {
    const positions = positionsOf(geometry);
    if (positions.length > MOST_POSITIONS) return undefined;
    boxes.set(boxAround(positions), STRIDE * index);
  }
  // One unit more, so that rounding leaves out nothing.
  const margin = (options.buffer + 1) / EXTENT;
  return {
    getTile(z: number, x: number, y: number) {
      const [left, top, right, bottom] = [x - margin, y - margin, x + 1 + margin, y + 1 + margin].map(
        at => at / 2 ** z,
      );
      const near = features.filter((_, index) => {
        const at = STRIDE * index;
        if (boxes[at + TOP] > bottom || boxes[at + BOTTOM] < top) return false;
        return WORLD_SHIFTS.some(shift => boxes[at + LEFT] + shift <= right && boxes[at + RIGHT] + shift >= left);
      });
      return geoJSONToTile({type: 'FeatureCollection', features: near}, z, x, y, {...options, clip: true, wrap: true});
    },
  };
}

function positionsOf(geometry: Geometry): Position[] {
  switch (geometry.type) {
    case 'Point':
      return [geometry.coordinates];
    case 'MultiPoint':
    case 'LineString':
      return geometry.coordinates;
    case 'MultiLineString':
    case 'Polygon':
      return geometry.coordinates.flat();
    case 'MultiPolygon':
      return geometry.coordinates.flat(2);
    case 'GeometryCollection':
      return geometry.geometries.flatMap(positionsOf);
  }
}

function boxAround(positions: Position[]): number[] {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const position of positions) {
    west = Math.min(west, position[0]);
    east = Math.max(east, position[0]);
    south = Math.min(south, position[1]);
    north = Math.max(north, position[1]);
  }
  const down = (lat: number) => clamp(mercatorY(clamp(lat, -90, 90)), 0, 1);
  return [mercatorX(west), down(north), mercatorX(east), down(south)];
}
