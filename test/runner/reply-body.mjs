// The bytes of a reply, as test/browser/support/server.js describes one.
import {GeoJSONVT} from '@maplibre/geojson-vt';
import {fromGeojsonVt} from '@maplibre/vt-pbf';
import {gzipBomb} from './gzip-bomb.mjs';

function vectorTile({layers, extent = 4096, buffer = extent / 16, tile: [z, x, y]}) {
  const tiles = Object.entries(layers).map(([name, features]) => {
    const options = {extent, buffer, maxZoom: 24, indexMaxZoom: 0, tolerance: 0};
    return [name, new GeoJSONVT({type: 'FeatureCollection', features}, options).getTile(z, x, y)];
  });
  return Buffer.from(fromGeojsonVt(Object.fromEntries(tiles.filter(([, tile]) => tile)), {version: 2, extent}));
}

export function bodyOf(reply) {
  if (reply.bombMegabytes) return gzipBomb(reply.text ?? '', reply.bombMegabytes);
  if (reply.layers) return vectorTile(reply);
  if (reply.base64 !== undefined) return Buffer.from(reply.base64, 'base64');
  return Buffer.from(reply.json === undefined ? (reply.text ?? '') : JSON.stringify(reply.json));
}
