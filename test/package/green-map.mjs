// The files of a page whose map is green all over, from a vector tile, if every part of the package works.
import {GeoJSONVT} from '@maplibre/geojson-vt';
import {fromGeojsonVt} from '@maplibre/vt-pbf';

export const GREEN = [0, 128, 0];

const LAND = {
  type: 'Polygon',
  coordinates: [
    [
      [-170, -80],
      [170, -80],
      [170, 80],
      [-170, 80],
      [-170, -80],
    ],
  ],
};

const STYLE = {
  version: 8,
  sources: {
    world: {
      type: 'vector',
      tiles: ['/{z}/{x}/{y}.pbf'],
      maxzoom: 0,
      attribution: '<a href="https://example.org">Land</a>',
    },
  },
  layers: [{id: 'land', type: 'fill', source: 'world', 'source-layer': 'land', paint: {'fill-color': 'green'}}],
};

export const greenMap = script => ({
  '/index.html': `<!doctype html><script type="module" src="${script}"></script>
    <traffic-map src="style.json" zoom="2" zoom-control compass-control scale-control></traffic-map>`,
  '/style.json': JSON.stringify(STYLE),
  '/0/0/0.pbf': fromGeojsonVt({land: new GeoJSONVT(LAND, {}).getTile(0, 0, 0)}),
});
