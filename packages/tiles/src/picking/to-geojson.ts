import {latAt, lngAt} from '@traffic-map/geo/mercator';
import {EXTENT, type TileId} from '@traffic-map/geo/tile-id';
import type {Feature, Geometry} from 'geojson';
import {LINE, POINT, type TileFeature} from '../data/tile-feature.ts';
import {mapPoints, type Part, polygonsOf} from '../geometry/part.ts';

/** The feature as far as this tile holds it. */
export function toGeoJson(feature: TileFeature, tile: TileId): Feature<Geometry, Record<string, unknown>> {
  const {id, properties} = feature;
  return {type: 'Feature', ...(id !== undefined && {id}), properties, geometry: geometryOf(feature, tile)};
}

function geometryOf({type, parts}: TileFeature, {z, x, y}: TileId): Geometry {
  const positions = (part: Part) =>
    mapPoints(part, (right, down) => [lngAt((x + right / EXTENT) / 2 ** z), latAt((y + down / EXTENT) / 2 ** z)]);
  if (type === POINT) {
    const coordinates = parts.flatMap(positions);
    return coordinates.length === 1 ? {type: 'Point', coordinates: coordinates[0]} : {type: 'MultiPoint', coordinates};
  }
  if (type === LINE) {
    const coordinates = parts.map(positions);
    return coordinates.length === 1
      ? {type: 'LineString', coordinates: coordinates[0]}
      : {type: 'MultiLineString', coordinates};
  }
  const coordinates = polygonsOf(parts).map(rings => rings.map(positions));
  return coordinates.length === 1
    ? {type: 'Polygon', coordinates: coordinates[0]}
    : {type: 'MultiPolygon', coordinates};
}
