import {UNITS_PER_PIXEL} from '@traffic-map/geo/tile-id';
import {cached} from '@traffic-map/io/cached';
import polylabel from 'polylabel';
import {POLYGON, type TileFeature} from '../data/tile-feature.ts';
import {boundsOf, mapPoints, type Part, polygonsOf} from '../geometry/part.ts';
import type {Spot} from './label-list.ts';

const centers = new WeakMap<TileFeature, Spot[]>();

/** Each point of a feature, the start of each line, or the visual centre of each polygon. */
export function pointSpots(feature: TileFeature): Spot[] {
  if (feature.type !== POLYGON) return feature.parts.map(([x, y]) => ({x, y}));
  return cached(centers, feature, () => polygonsOf(feature.parts).map(visualCenter));
}

function visualCenter(polygon: Part[]): Spot {
  const rings = polygon.map(ring => mapPoints(ring, (x, y): [number, number] => [x, y]));
  const bounds = boundsOf(polygon);
  const [width, height] = [bounds.right - bounds.left, bounds.bottom - bounds.top];
  // The search starts with cells of this size all along a sliver, so it must not be tiny beside its length.
  const precision = Math.max(Math.min(UNITS_PER_PIXEL, width / 16 || 1), Math.max(width, height) / 1024);
  const [x, y] = polylabel(rings, precision);
  return {x, y, piece: bounds};
}
