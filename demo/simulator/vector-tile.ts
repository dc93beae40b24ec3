import {geoJSONToTile} from '@maplibre/geojson-vt';
import {fromGeojsonVt} from '@maplibre/vt-pbf';
import type {Feature, Geometry} from 'geojson';
import {type Box, growBox} from '../geometry/plane.ts';
import {tileBox, type TileId} from '../geometry/tile-grid.ts';
import {MAX_ZOOM} from './request-values.ts';

const EXTENT = 4096;
/** As a share of the tile, as in the service's own tiles. */
const USUAL_MARGIN = 0.1;
const TOLERANCE = 2;

export type Tags = Record<string, string | number | boolean | undefined>;

export function boxWithMargin(tile: TileId): Box {
  return growBox(tileBox(tile), USUAL_MARGIN / 2 ** tile.z);
}

/** The geometry lies on the unit square. A tag that is undefined is left out. */
export function tagged(geometry: Geometry, tags: Tags): Feature {
  const properties = Object.fromEntries(Object.entries(tags).filter(([, value]) => value !== undefined));
  return {type: 'Feature', geometry, properties};
}

export function onlyTags(tags: Tags, wanted: readonly string[]): Tags {
  return Object.fromEntries(Object.entries(tags).filter(([name]) => wanted.includes(name.replace(/_\d+$/, ''))));
}

/** A layer with no features is absent. */
export function vectorTile(layers: Record<string, Feature[]>, {z, x, y}: TileId, margin = USUAL_MARGIN) {
  const cut = Object.entries(layers).flatMap(([name, features]) => {
    const layer = geoJSONToTile({type: 'FeatureCollection', features}, z, x, y, {
      coordinates: 'unitSquare',
      clip: true,
      maxZoom: MAX_ZOOM,
      extent: EXTENT,
      buffer: Math.floor(margin * EXTENT),
      tolerance: TOLERANCE,
    });
    return layer.features.length > 0 ? [[name, layer] as const] : [];
  });
  return {type: 'image/pbf', body: fromGeojsonVt(Object.fromEntries(cut), {version: 2, extent: EXTENT})};
}
