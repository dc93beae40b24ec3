import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import path from 'node:path';
import {it} from 'node:test';
import {gzipSync} from 'node:zlib';
import {line, point} from '../browser/support/features.js';
import {bodyOf} from '../runner/reply-body.mjs';
import {GREEN, greenMap} from './green-map.mjs';
import {dist} from './packed.mjs';
import {showMap} from './site.mjs';

const MOST_FOR_TILES = {kilobytes: 130, files: 4};
const MOST_FOR_TRAFFIC = {kilobytes: 230, files: 8};

function expectWithin(test, files, most) {
  const kilobytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(file), {level: 9}).length, 0) / 1000;
  const told = `${kilobytes.toFixed(1)} kB in ${files.length} files: ${files.map(file => path.basename(file)).join(' ')}`;
  test.diagnostic(told);
  assert.ok(kilobytes <= most.kilobytes && files.length <= most.files, told);
}

/** Each tile of zoom 2 that a map of the world's middle may ask for. */
function tilesOf(kind, layers) {
  const places = [1, 2].flatMap(x => [1, 2].map(y => [2, x, y]));
  return Object.fromEntries(
    places.map(tile => [`/maps/orbis/traffic/tile/${kind}/${tile.join('/')}.pbf`, bodyOf({layers, tile})]),
  );
}

it(`downloads at most ${MOST_FOR_TILES.kilobytes} kB of gzipped code to draw vector tiles`, async test => {
  const {color, loaded} = await showMap(dist, greenMap('/traffic-map.js'));
  assert.deepEqual(color, GREEN);
  expectWithin(test, loaded, MOST_FOR_TILES);
});

it(`downloads at most ${MOST_FOR_TRAFFIC.kilobytes} kB to draw flow, incidents and labels`, async test => {
  const road = [-10, 10].map(lng => [lng, 10]);
  const files = {
    ...greenMap('/traffic-map.js'),
    ...tilesOf('flow', {
      'Traffic flow': [line(road, {road_category: 'motorway', relative_speed: 0.2})],
    }),
    ...tilesOf('incidents', {
      'Traffic incident points': [point([-10, 5], {id: 'a', icon_category_0: 1, magnitude_of_delay: 3})],
    }),
    '/index.html': `<!doctype html><script type="module" src="/traffic-map.js"></script>
      <traffic-map src="style.json" zoom="2" api-key="none" api-base="/" zoom-control legend-control>
        <traffic-flow></traffic-flow>
        <traffic-incidents></traffic-incidents>
      </traffic-map>`,
  };
  const {errors, loaded} = await showMap(dist, files);
  assert.deepEqual(errors, []);
  assert.ok(
    loaded.some(file => file.includes('rule-labels')),
    'No incident was drawn.',
  );
  expectWithin(test, loaded, MOST_FOR_TRAFFIC);
});
