import type {GeoJSONVTFeature} from '@maplibre/geojson-vt';
import {mercatorX, mercatorY} from '@traffic-map/geo/mercator';
import {EXTENT} from '@traffic-map/geo/tile-id';
import type {Feature, Point} from 'geojson';
import {WORLD_SHIFTS} from './box-index.ts';
import {POINT} from './tile-feature.ts';

/** Up to here, looking at every point for each tile costs less than building a pyramid of tiles. */
const MOST_POINTS = 100_000;

/** Cuts plain points as geojson-vt does. Undefined for other features, and for too many. */
export function pointIndex(features: Feature[], bufferUnits: number) {
  const isPoint = (feature: Feature): feature is Feature<Point> => feature.geometry.type === 'Point';
  if (features.length > MOST_POINTS || !features.every(isPoint)) return undefined;
  const xs = features.map(({geometry}) => mercatorX(geometry.coordinates[0]));
  const ys = features.map(({geometry}) => mercatorY(geometry.coordinates[1]));
  const isNear = (units: number) => units >= -bufferUnits && units <= EXTENT + bufferUnits;
  return {
    getTile(z: number, x: number, y: number) {
      const cut: GeoJSONVTFeature[] = [];
      const scale = 2 ** z;
      for (const shift of WORLD_SHIFTS) {
        for (let index = 0; index < xs.length; index++) {
          const right = ((xs[index] + shift) * scale - x) * EXTENT;
          const down = (ys[index] * scale - y) * EXTENT;
          if (!isNear(right) || !isNear(down)) continue;
          const {id, properties: tags} = features[index];
          cut.push({type: POINT, id, tags, geometry: [[Math.round(right), Math.round(down)]]});
        }
      }
      return {features: cut};
    },
  };
}
