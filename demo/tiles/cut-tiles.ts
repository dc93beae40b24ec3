import {gzipSync} from 'node:zlib';
import {GeoJSONVT} from '@maplibre/geojson-vt';
import {fromGeojsonVt} from '@maplibre/vt-pbf';
import type {Feature} from 'geojson';
import type {Box} from '../geometry/plane.ts';
import {tileKey, tilesInBox} from '../geometry/tile-grid.ts';
import {MAX_ZOOM, type MapFeature} from './map-feature.ts';

const EXTENT = 4096;
/** In tile units: 12 pixels, which is more than half of the widest road. */
const BUFFER = 96;
/** In tile units: a quarter of a pixel. The last zoom is not simplified, and keeps every junction. */
const TOLERANCE = 2;

export interface LayerSummary {
  id: string;
  minzoom: number;
  fields: Record<string, string>;
}

/** Gzipped vector tiles of every zoom, by `z/x/y`. Empty ones are left out. */
export function cutTiles(layers: Record<string, MapFeature[]>, box: Box): Map<string, Uint8Array> {
  const cutters = Object.entries(layers).map(([name, features]) => ({name, cut: layerCutter(features)}));
  const tiles = new Map<string, Uint8Array>();
  for (let zoom = 0; zoom <= MAX_ZOOM; zoom++) {
    for (const tile of tilesInBox(box, zoom)) {
      const filled = cutters
        .map(({name, cut}) => [name, {features: cut(tile.z, tile.x, tile.y)}] as const)
        .filter(([, {features}]) => features.length > 0);
      if (filled.length === 0) continue;
      tiles.set(tileKey(tile), gzipSync(fromGeojsonVt(Object.fromEntries(filled), {version: 2, extent: EXTENT})));
    }
  }
  return tiles;
}

function layerCutter(features: MapFeature[]) {
  // The index only carries each feature's place in the list, which leads back to its first zoom.
  const shapes = features.map(({geometry}, id): Feature => ({type: 'Feature', id, geometry, properties: null}));
  const index = new GeoJSONVT(
    {type: 'FeatureCollection', features: shapes},
    {coordinates: 'unitSquare', maxZoom: MAX_ZOOM, extent: EXTENT, buffer: BUFFER, tolerance: TOLERANCE},
  );
  const tags = features.map(definedProperties);
  return (z: number, x: number, y: number) =>
    (index.getTile(z, x, y)?.features ?? [])
      .filter(({id}) => features[Number(id)].minZoom <= z)
      .map(shape => ({...shape, id: features[Number(shape.id)].id, tags: tags[Number(shape.id)]}));
}

function definedProperties({properties}: MapFeature): MapFeature['properties'] {
  return Object.fromEntries(Object.entries(properties).filter(([, value]) => value !== undefined));
}

/** The `vector_layers` of a TileJSON. */
export function summarizeLayers(layers: Record<string, MapFeature[]>): LayerSummary[] {
  return Object.entries(layers).map(([id, features]) => {
    const summary: LayerSummary = {id, minzoom: MAX_ZOOM, fields: {}};
    for (const {properties, minZoom} of features) {
      summary.minzoom = Math.min(summary.minzoom, minZoom);
      for (const [key, value] of Object.entries(properties)) {
        if (value !== undefined) summary.fields[key] = typeof value === 'number' ? 'Number' : 'String';
      }
    }
    return summary;
  });
}
