import assert from 'node:assert/strict';
import {it} from 'node:test';
import {readSceneSource} from './scene-sources.ts';

const SITE = 'https://example.test/';
const TILES = {type: 'MVT', url: `${SITE}{z}/{x}/{y}`};
const read = json => readSceneSource('s', json, SITE).parts.get('s');

it('fills in subdomains and parameters, of which those in the URL win', () => {
  const source = read({
    type: 'Raster',
    url: 'https://{s}.test/{q}{r}.png?a=1',
    url_subdomains: ['x', 2],
    url_params: {a: 2, b: 'c d', e: null},
  });
  assert.deepEqual(
    source.options.tiles,
    ['x', 2].map(host => `https://${host}.test/{quadkey}{ratio}.png?a=1&b=c%20d`),
  );
});

it('loads 256 px tiles one level deeper than the zoom of the map', () => {
  const shifts = [{}, {tile_size: 512}, {tile_size: 1024}, {zoom_offset: 1}].map(
    more => read({...TILES, ...more}).zoomShift,
  );
  assert.deepEqual(shifts, [1, 0, -1, 0]);
});

it('lets a list of zooms override max_zoom', () => {
  const {options, levels} = read({...TILES, max_zoom: 10, zooms: [4, 8, 12], tms: true});
  assert.deepEqual([options.minZoom, options.maxZoom, options.scheme, levels], [4, 12, 'tms', [4, 8, 12]]);
});

it("shows a source through the whole of its last display zoom, in the map's zooms", () => {
  const {minZoom, maxZoom} = readSceneSource('s', {...TILES, min_display_zoom: 10, max_display_zoom: 12}, SITE);
  assert.deepEqual([minZoom, maxZoom], [9, 12]);
});

it('tells whole files from tiles by the URL', () => {
  assert.equal(read({type: 'TopoJSON', url: 'a.json'}).type, 'geojson');
  assert.equal(read({...TILES, type: 'GeoJSON'}).reading.isJson, true);
  assert.deepEqual(read({type: 'Raster', url: 'a.png', bounds: [1, 2, 3, 4]}).corners, [
    [1, 4],
    [3, 4],
    [3, 2],
    [1, 2],
  ]);
});

it('says what a source lacks', () => {
  assert.throws(() => read({url: 'a'}), /needs a "type"/);
  assert.throws(() => read({type: 'MVT', url: 'https://{s}.test/{z}'}), /url_subdomains/);
  assert.throws(() => read({type: 'Raster', url: 'a.png'}), /bounds/);
});
