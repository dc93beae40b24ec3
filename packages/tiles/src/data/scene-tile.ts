/** Reads the tiles that only a scene can ask for: those of JSON, and vector tiles with JSON in their properties. */
import type {TileId} from '@traffic-map/geo/tile-id';
import {decodeText} from '@traffic-map/io/decode-text';
import {isObject, parseJson} from '@traffic-map/io/json';
import type {Bytes} from '@traffic-map/io/read-bytes';
import type {TileReading} from '@traffic-map/style/plan';
import {type DataLayer, type DataTile, EMPTY_TILE, liesWithinTile} from './tile-feature.ts';
import {readVectorTile} from './vector-tile.ts';

export async function readSceneTile(
  bytes: Bytes,
  id: TileId,
  {isJson, jsonProperties}: TileReading,
): Promise<DataTile> {
  if (!isJson) return prepared(readVectorTile(bytes), layer => parseProperties(layer, jsonProperties));
  const json = bytes.length > 0 ? parseJson(decodeText(bytes)) : {};
  if (isObject(json) && Object.keys(json).length === 0) return EMPTY_TILE;
  const {tileJson} = await import('./geojson-tiles.ts');
  const options = {maxZoom: id.z, bufferPixels: 128, tolerancePixels: 0, lineMetrics: false, generateId: false};
  const tiles = await tileJson(json, {type: 'geojson', key: '', data: undefined, ...options});
  return prepared(tiles.tile(id), layer => (layer.unbuffered = layer.features.every(liesWithinTile)));
}

/** `prepare` sees each layer once, when it is first asked for. */
function prepared(tile: DataTile, prepare: (layer: DataLayer) => void): DataTile {
  const done = new WeakSet<DataLayer>();
  return {
    names: tile.names,
    layer(name, idProperty) {
      const layer = tile.layer(name, idProperty);
      if (layer && !done.has(layer)) prepare(layer);
      if (layer) done.add(layer);
      return layer;
    },
  };
}

function parseProperties({features}: DataLayer, names: TileReading['jsonProperties']) {
  for (const {properties} of features) {
    for (const name of names === true ? Object.keys(properties) : (names ?? [])) {
      const text = properties[name];
      if (typeof text !== 'string' || (names === true && !/^\s*[[{]/.test(text))) continue;
      try {
        properties[name] = JSON.parse(text);
      } catch {
        // Text that only looks like JSON stays text.
      }
    }
  }
}
