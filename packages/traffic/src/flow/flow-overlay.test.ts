import assert from 'node:assert/strict';
import {it} from 'node:test';
import {createExpression, featureFilter, validateStyleMin} from '@maplibre/maplibre-gl-style-spec';
import {TOMTOM_BASE} from '../tomtom/service.ts';
import {flowOverlay} from './flow-overlay.ts';

const SERVICE = {base: TOMTOM_BASE, key: 'a&b'};
const OWN_TILES = 'https://tiles.example/{z}/{x}/{y}.pbf';

/** The paint of each layer that draws a road with these tags, from the bottom up, with the layer's place. */
function drawn(properties, {tiles = SERVICE, zoom = 14, ...options} = {}) {
  const feature = {type: 2, properties};
  const evaluate = value =>
    typeof value[0] === 'string' && Array.isArray(value)
      ? createExpression(value, 'test').value.evaluate({zoom}, feature)
      : value;
  return flowOverlay('flow', tiles, options).layers.flatMap(({filter, paint}, place) => {
    if (!featureFilter(filter, 'test').filter({zoom}, feature)) return [];
    return {
      place,
      ...Object.fromEntries(Object.entries(paint).map(([name, value]) => [name.slice(5), evaluate(value)])),
    };
  });
}

it('is valid style JSON', () => {
  for (const options of [{}, {alpha: 0.5, palette: 'dark', roadCategories: ['motorway']}]) {
    const {sources, layers} = flowOverlay('flow', OWN_TILES, {...options, refreshSeconds: 0});
    assert.deepEqual(validateStyleMin({version: 8, sources, layers}), []);
  }
});

it('asks the service for Orbis tiles with the key, the categories and the two-way tag', () => {
  const {tiles, refresh} = flowOverlay('flow', SERVICE, {roadCategories: ['motorway', 'trunk']}).sources.flow;
  assert.ok(tiles[0].startsWith('https://api.tomtom.com/maps/orbis/traffic/tile/flow/{z}/{x}/{y}.pbf?'));
  const {tags, ...query} = Object.fromEntries(new URL(tiles[0]).searchParams);
  assert.deepEqual(query, {apiVersion: '1', key: 'a&b', roadCategoryFilter: 'motorway,trunk'});
  assert.ok(tags.split(',').includes('part_of_two_way_road'));
  assert.equal(refresh, 60);
});

it('needs a key for TomTom, and none for a proxy', () => {
  assert.throws(() => flowOverlay('flow', {base: TOMTOM_BASE}), {code: 'missing-key'});
  assert.doesNotMatch(flowOverlay('flow', {base: 'https://proxy.example'}).sources.flow.tiles[0], /key=/);
});

it('takes a URL without tokens for TileJSON', () => {
  const url = 'https://tiles.example/flow.json';
  assert.deepEqual(flowOverlay('flow', url, {refreshSeconds: 5}).sources, {flow: {type: 'vector', url, refresh: 5}});
});

it('colours by relative speed, also at breaks that are 32-bit floats', () => {
  const speeds = [0, 0.14, 0.15, Math.fround(0.35), 0.74, 0.75, 1];
  const fills = speeds.map(speed => drawn({relative_speed: speed})[1].color);
  assert.deepEqual(fills, ['#AD0000', '#AD0000', '#FB2D09', '#FFC105', '#FFC105', '#2AE57B', '#2AE57B']);
});

it('draws a road with no usable tags in grey', () => {
  for (const tags of [{}, {relative_speed: 'fast', road_category: 7}]) {
    assert.deepEqual(
      drawn(tags).map(({color}) => color),
      ['#7F8D9F', '#E0E8EB'],
    );
  }
});

it('draws jams over free flow, and dashed closures over both', () => {
  const [free, jam, closed] = [{relative_speed: 1}, {relative_speed: 0.1}, {road_closure: true}].map(tags =>
    drawn(tags),
  );
  assert.ok(free[1].place < jam[0].place && jam[1].place < closed[0].place);
  assert.deepEqual(
    [free, jam, closed].map(([, fill]) => 'dasharray' in fill),
    [false, false, true],
  );
});

it('is wider for greater roads and closer zooms', () => {
  const width = (category, zoom) => drawn({road_category: category}, {zoom})[1].width;
  assert.ok(width('motorway', 14) > width('primary', 14) && width('primary', 14) > width('street', 14));
  assert.ok(width('street', 17) > width('street', 14));
});

it('keeps each direction on its own side, clear of the other', () => {
  const [, right] = drawn({part_of_two_way_road: true});
  assert.ok(right.offset > right.width / 2);
  assert.equal(drawn({part_of_two_way_road: true, left_hand_traffic: true})[1].offset, -right.offset);
});

it('centres an untagged road only where the two-way tag was asked for', () => {
  assert.equal(drawn({})[1].offset, 0);
  assert.equal(drawn({}, {tiles: `${OWN_TILES}?tags=relative_speed,part_of_two_way_road`})[1].offset, 0);
  assert.ok(drawn({}, {tiles: OWN_TILES})[1].offset > 0);
});

it("filters the categories of a page's own tiles itself", () => {
  const options = {tiles: OWN_TILES, roadCategories: ['motorway']};
  assert.deepEqual(
    ['motorway', 'street'].map(name => drawn({road_category: name}, options).length),
    [2, 0],
  );
});
