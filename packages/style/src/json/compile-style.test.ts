import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import fc from 'fast-check';
import {evaluate} from '../value.ts';
import {compileStyle} from './compile-style.ts';

const BASE = 'https://a.test/styles/light.json';
const sources = {v: {type: 'vector', tiles: ['t/{z}/{x}/{y}']}, r: {type: 'raster', url: 'r.json'}};
const road = {id: 'road', type: 'line', source: 'v', 'source-layer': 'roads'};
const ground = {id: 'ground', type: 'background'};

const compile = (layers, root) => compileStyle({version: 8, sources, layers, ...root}, BASE);
const idsOf = ({plan}) => plan.layers.map(({id}) => id);
function layerOf(changes, root) {
  const {plan, errors} = compile([{...road, ...changes}], root);
  assert.deepEqual(errors, []);
  return plan.layers[0];
}

describe('an invalid layer is skipped with its id, the property and the reason:', () => {
  const deep = JSON.parse(`${'["!",'.repeat(200)}true${']'.repeat(200)}`);
  for (const [what, changes, pattern] of [
    ['a colour', {paint: {'line-color': 'redd'}}, /line-color: expected a colour, found "redd"/],
    ['a number as text', {paint: {'line-width': '2'}}, /line-width: expected a number/],
    ['a number out of range', {paint: {'line-opacity': 50}}, /line-opacity: .*from 0 to 1, found 50/],
    ['a choice', {layout: {'line-cap': 'rund'}}, /line-cap: expected one of "butt"/],
    ['a list', {paint: {'line-translate': [1]}}, /line-translate: expected a list of 2 numbers/],
    ['an operator', {paint: {'line-width': ['gett', 'w']}}, /line-width: .*"gett"/],
    ['a type', {paint: {'line-width': ['+', 1, 'a']}}, /line-width: at \[2\]: .*number/],
    ['a nested zoom', {paint: {'line-width': ['*', 2, ['zoom']]}}, /line-width: .*zoom/],
    ['a function without stops', {paint: {'line-width': {base: 2}}}, /line-width: .*"stops"/],
    ['a transition', {paint: {'line-color-transition': {duration: -1}}}, /line-color-transition: duration/],
    ['a filter operator', {filter: ['all', ['=', 'a', 1]]}, /filter: unknown filter operator "="/],
    ['a filter as text', {filter: 'a == 1'}, /filter: expected a list/],
    ['a legacy comparison without a value', {filter: ['==', 'a']}, /filter: /],
    ['state in a filter', {filter: ['==', ['feature-state', 'a'], 1]}, /filter: "feature-state" works only in paint/],
    ['nesting', {filter: deep}, /limit of 128/],
    ['a layer type', {type: 'lines'}, /type: expected one of .*found "lines"/],
    ['a missing source', {source: 'w'}, /source: there is no source "w"/],
    ['a source of the wrong type', {source: 'r'}, /source: a line layer needs a vector or geojson source/],
    ['no source layer', {'source-layer': undefined}, /source-layer: /],
    ['a zoom', {minzoom: '3'}, /minzoom: expected a number/],
    ['a visibility', {layout: {visibility: 'hidden'}}, /visibility: expected one of/],
    ['a ref', {ref: 'nothing'}, /ref: there is no layer "nothing"/],
  ]) {
    it(what, () => {
      const compiled = compile([{...road, ...changes}, ground]);
      assert.deepEqual(idsOf(compiled), ['ground']);
      assert.equal(compiled.errors.length, 1);
      assert.match(compiled.errors[0].message, /^Layer "road": /);
      assert.match(compiled.errors[0].message, pattern);
    });
  }
});

it('names a layer without an id by its place, and keeps the first of two with one id', () => {
  const compiled = compile([null, {type: 'background'}, ground, {...road, id: 'ground'}]);
  assert.deepEqual(
    compiled.errors.map(({message}) => message.split(':')[0]),
    ['layers[0]', 'layers[1]', 'Layer "ground"'],
  );
  assert.equal(compiled.plan.layers[0].type, 'background');
});

it('reports a broken source once, and not for each of its layers', () => {
  const compiled = compile([road, {...road, id: 'casing'}, ground], {sources: {v: {type: 'vector'}}});
  assert.deepEqual(idsOf(compiled), ['ground']);
  assert.deepEqual(compiled.errors, [{code: 'bad-source', message: 'Source "v": it needs "tiles" or a "url"'}]);
});

it('keeps the layers when members of the root are broken', () => {
  const broken = {sprite: 3, glyphs: [], light: {intensity: 9}, transition: 'slow', center: 'here', 'font-faces': 1};
  const compiled = compile([ground], {...broken, zoom: 4});
  assert.deepEqual(idsOf(compiled), ['ground']);
  assert.deepEqual(compiled.errors.map(({message}) => message.split(': ')[1]).sort(), Object.keys(broken).sort());
  assert.deepEqual(compiled.plan.camera, {zoom: 4});
});

it('refuses what is no style', () => {
  assert.throws(() => compileStyle([], BASE), /expected an object/);
  assert.throws(() => compileStyle({tiles: []}, BASE), /layers: expected a list/);
  assert.throws(() => compile([], {version: 7}), /version: expected 8, found 7/);
});

it('throws nothing for any JSON in any place, and gives a plan that can cross threads', () => {
  const places = [
    ...['filter', 'paint', 'layout', 'type', 'source', 'ref'].map(name => value => [[{...road, [name]: value}]]),
    ...['line-width', 'line-color', 'line-dasharray'].map(name => value => [[{...road, paint: {[name]: value}}]]),
    value => [[{...road, paint: {'line-width': {stops: [[value, value]]}}}]],
    ...['sprite', 'light', 'state', 'font-faces', 'sources'].map(name => value => [[road], {[name]: value}]),
  ];
  fc.assert(
    fc.property(fc.constantFrom(...places), fc.jsonValue({maxDepth: 2}), (place, value) => {
      const [layers, root] = place(value);
      assert.ok(idsOf(structuredClone(compile([...layers, ground], root))).includes('ground'));
    }),
  );
});

it('ignores what is newer with one warning that lists it', () => {
  const names = {...road, id: 'names', type: 'symbol', layout: {'text-writing-mode': ['vertical']}};
  const compiled = compile([{...road, paint: {'line-emissive-strength': 1}}, {id: 'air', type: 'sky'}, names], {
    terrain: {source: 'r'},
    projection: {type: 'globe'},
  });
  assert.deepEqual([idsOf(compiled), compiled.errors, compiled.warnings.length], [['road', 'names'], [], 1]);
  for (const name of ['line-emissive-strength', '"sky"', 'terrain', 'projection', 'text-writing-mode']) {
    assert.ok(compiled.warnings[0].message.includes(name), name);
  }
});

it('does not warn about what editors write into every style', () => {
  assert.deepEqual(compile([ground], {roll: 0, projection: {type: 'mercator'}, metadata: {}}).warnings, []);
});

it('resolves every URL against the style', () => {
  const {plan} = compile([], {sprite: '../icons?v=1', glyphs: '/{fontstack}/{range}', 'font-faces': {A: 'a.ttf'}});
  assert.deepEqual(
    [plan.sprites[0].url, plan.glyphs, plan.fonts[0].url, plan.sources.get('v').options.tiles[0]],
    ['icons?v=1', '{fontstack}/{range}', 'styles/a.ttf', 'styles/t/{z}/{x}/{y}'].map(path => `https://a.test/${path}`),
  );
});

it('gives a ref layer everything but the paint of the layer that it names', () => {
  const parent = {...road, minzoom: 3, filter: ['has', 'a'], paint: {'line-width': 9}};
  const [child, own] = compile([{id: 'child', ref: 'road', paint: {'line-opacity': 0.5}}, parent]).plan.layers;
  assert.deepEqual([child.id, child.minZoom, child.geometryKey], ['child', 3, own.geometryKey]);
  assert.equal(evaluate(child.paint['line-width'], {zoom: 0}), 1);
});

it('takes GeoJSON that is written into the style as text', () => {
  const geojson = data => compile([], {sources: {g: {type: 'geojson', data, filter: null}}});
  const point = {type: 'Point', coordinates: [1, 2]};
  assert.deepEqual(geojson(` ${JSON.stringify(point)}`).plan.sources.get('g').data, point);
  assert.match(geojson('{"type": }').errors[0].message, /Source "g": data: .*line 1, column 10/);
});

it('fills in the defaults of global state', () => {
  const layer = layerOf({paint: {'line-width': ['global-state', 'w']}}, {state: {w: {default: 7}}});
  assert.equal(evaluate(layer.paint['line-width'], {zoom: 0}), 7);
});

describe('the keys of a layer', () => {
  const numbers = fc.oneof(
    fc.nat(20),
    fc.nat(20).map(top => ['interpolate', ['linear'], ['zoom'], 0, 0, 20, top]),
    fc.string().map(name => ['get', name]),
    fc.string().map(name => ['feature-state', name]),
  );

  it('keep the geometry for every paint', () => {
    const paints = fc.record(
      {
        'line-width': numbers,
        'line-offset': numbers,
        'line-gap-width': numbers,
        'line-color': fc.constantFrom('red', ['get', 'color']),
        'line-dasharray': fc.array(fc.nat(5)),
        'line-pattern': fc.constantFrom('a', ['get', 'a']),
      },
      {requiredKeys: []},
    );
    const plain = layerOf({});
    fc.assert(fc.property(paints, paint => layerOf({paint}).geometryKey === plain.geometryKey));
  });

  it('keep the values while only paint that all features share changes', () => {
    const keyOf = (width, color) => layerOf({paint: {'line-width': ['get', width], 'line-color': color}}).valuesKey;
    assert.equal(keyOf('a', 'red'), keyOf('a', 'blue'));
    assert.notEqual(keyOf('a', 'red'), keyOf('b', 'red'));
  });

  it('change with whatever shapes the geometry', () => {
    const changes = [
      {},
      {type: 'fill'},
      {filter: ['has', 'a']},
      {layout: {'line-cap': 'round'}},
      {'source-layer': 'b'},
    ];
    assert.equal(new Set(changes.map(each => layerOf(each).geometryKey)).size, changes.length);
  });
});
