// The files of a page whose map is green all over, from a vector tile, if every part of the package works.
import {box} from '../browser/support/features.js';
import {bodyOf} from '../runner/reply-body.mjs';

export const GREEN = [0, 128, 0];

const LAND = box([-170, -80, 170, 80]);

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
  '/0/0/0.pbf': bodyOf({layers: {land: [LAND]}, tile: [0, 0, 0]}),
});
