import assert from 'node:assert/strict';
import {existsSync, readFileSync} from 'node:fs';
import {it} from 'node:test';
import {GREEN, greenMap} from './green-map.mjs';
import {dist} from './packed.mjs';
import {showMap} from './site.mjs';

const SCENE_CODE = /node_modules\/(acorn|js-yaml|fflate)\/|style\/src\/(scene|rules|markup)\//;
/** The elements need the names of their attributes, and to tell a function's text. */
const NAMES_ONLY = /\/(attribute-names|draw-keys|key-shape|function-text)\.ts$/;

/** A file that only imports and exports has no source map. */
const sourcesOf = file => (existsSync(`${file}.map`) ? JSON.parse(readFileSync(`${file}.map`, 'utf8')).sources : []);

function sceneCodeIn(files) {
  const sources = files.flatMap(file => sourcesOf(file));
  return sources.filter(source => SCENE_CODE.test(source) && !NAMES_ONLY.test(source));
}

it('downloads none of the scene code for a style JSON', {timeout: 60_000}, async () => {
  const {color, loaded} = await showMap(dist, greenMap('/traffic-map.js'));
  assert.deepEqual(color, GREEN);
  assert.deepEqual(sceneCodeIn(loaded), []);
});

it("runs the functions of a scene and of an element under default-src 'self'", {timeout: 60_000}, async () => {
  const files = {
    ...greenMap('/traffic-map.js'),
    '/index.html': `<!doctype html><script type="module" src="/traffic-map.js"></script>
      <traffic-map src="scene.yaml" zoom="2">
        <map-layer source="world" color="function() { return [0, 0, 1]; }" alpha="0.2"></map-layer>
      </traffic-map>`,
    '/scene.yaml': `
      import: "data:,sources: {world: {type: MVT, max_zoom: 0}}"
      sources: {world: {url: "/{z}/{x}/{y}.pbf"}}
      layers:
        land:
          data: {source: world}
          draw: {polygons: {order: 1, color: "function() { return [1, 0, 0]; }"}}`,
  };
  const {color, errors, loaded} = await showMap(dist, files, {'content-security-policy': "default-src 'self'"});
  assert.deepEqual({color, errors}, {color: [204, 0, 51], errors: []});
  assert.ok(sceneCodeIn(loaded).some(source => source.includes('acorn')));
});
