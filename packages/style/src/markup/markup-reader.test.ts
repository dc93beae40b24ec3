import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {MarkupReader} from './markup-reader.ts';

const SITE = 'https://example.test/';
const overlay = (owner, rest) => ({owner, sources: {}, layers: [], ...rest});
const layer = (attributes, rest) => overlay('layer', {rules: [{id: 'l', markup: {attributes}, ...rest}]});
const source = (attributes, data) =>
  overlay('source', {markup: {kind: 'source', attributes: {name: 's', ...attributes}, data, baseUrl: SITE}});
const shader = (attributes, rest) =>
  overlay('shader', {
    markup: {kind: 'shader', attributes: {name: 's', ...attributes}, blocks: [], uniforms: {}, ...rest},
  });

function start(host = {}) {
  const problems = [];
  const hear = level => (problem, owner) => problems.push(`${level} ${owner}: ${problem.message}`);
  return {problems, reader: new MarkupReader({report: hear('error'), warn: hear('warning'), ...host})};
}
async function read(...overlays) {
  const {reader, problems} = start();
  const [first] = await reader.read(overlays);
  return {problems, rule: first.rules?.[0], source: first.sources.s, style: first.styles?.s};
}

it('nests draw parameters as a scene does, and reads their values', async () => {
  const {rule, problems} = await read(
    layer({
      source: 'roads',
      'source-layer': 'Traffic flow, b',
      draw: 'lines pulse',
      'min-zoom': '3',
      exclusive: '',
      color: '[[12, #f00], [15, rgb(0, 0, 255)]]',
      alpha: 'null',
      width: '4px',
      dash: '0.5 0.25',
      extrude: '',
      outline: '{color: red, width: 1px}',
      'outline-color': '#00f',
      'font-stroke-width': '2',
      'text-source': '["get", "name"]',
      'text-anchor': 'top',
      'attr-line-speed': 'feature.speed',
    }),
    shader({attrs: 'lineSpeed'}),
  );
  assert.deepEqual(problems, []);
  assert.deepEqual(rule, {
    id: 'l',
    source: 'roads',
    sourceLayer: ['Traffic flow', 'b'],
    draw: ['lines', 'pulse'],
    minZoom: 3,
    exclusive: true,
    parameters: {
      color: [
        [12, '#f00'],
        [15, 'rgb(0, 0, 255)'],
      ],
      alpha: null,
      width: '4px',
      dash: '0.5 0.25',
      extrude: true,
      outline: {color: '#00f', width: '1px'},
      font: {stroke: {width: 2}},
      text_source: ['get', 'name'],
      text: {anchor: 'top'},
      attributes: {lineSpeed: 'feature.speed'},
    },
  });
});

it('reads every spelling of a filter', async () => {
  for (const [filter, expected] of [
    ['speed: {max: 0.35}', {speed: {max: 0.35}}],
    ['kind: [a, b], name:en: true', {kind: ['a', 'b'], 'name:en': true}],
    ['\n  a: 1\n  $zoom: {min: 3}\n', {a: 1, $zoom: {min: 3}}],
    ['colour: #f00', {colour: '#f00'}],
    ["['==', ['get', 'a'], 1]", ['==', ['get', 'a'], 1]],
    ['function() { return {a: 1}; }', 'function() { return {a: 1}; }'],
    ['feature.toll', 'function() { return feature["toll"]; }'],
  ]) {
    assert.deepEqual((await read(layer({filter}))).rule.filter, expected);
  }
});

it('drops a layer whose filter is unreadable, but only a malformed parameter', async () => {
  for (const filter of ['park', 'kind:park', 'kind: [a', 'kind: a, b']) {
    const {rule, problems} = await read(layer({filter}));
    assert.equal(rule, undefined, filter);
    assert.match(problems[0], /^error layer: Layer "l": filter=/);
  }
  const {rule, problems} = await read(layer({color: '[[1, red', alpha: '1'}));
  assert.deepEqual([rule.parameters, problems.length], [{alpha: 1}, 1]);
});

it('warns of a typo on the element that has it, once', async () => {
  const {reader, problems} = start();
  const nested = {
    id: 'n',
    owner: 'inner',
    markup: {attributes: {colour: 'red', opacity: '1', 'attr-sped': '1'}, yaml: 'draw: {lines: {wdth: 1}}'},
  };
  const overlays = [layer({}, {sublayers: [nested]}), shader({attrs: 'speed', animate: ''})];
  await reader.read(overlays);
  await reader.read(overlays);
  assert.deepEqual(
    problems.map(problem => problem.replace(/:.*Did you mean/, '')),
    [
      'warning shader "animated"?',
      'warning inner "color"?',
      'warning inner "alpha"?',
      'warning inner "attr-speed"?',
      'warning inner "width"?',
    ],
  );
});

it('never throws, whatever the attributes hold', async () => {
  const name = fc.constantFrom(
    'filter',
    'color',
    'outline',
    'draw',
    'attrs',
    'uniforms',
    'bounds',
    'src',
    'type',
    'attr-__proto__',
    'font',
  );
  const text = fc.string({unit: fc.constantFrom(...'[]{}:,#&*"\' \na1')});
  await fc.assert(
    fc.asyncProperty(fc.dictionary(name, text), async attributes => {
      const {reader} = start({downloadJson: () => new Promise(() => {})});
      assert.equal((await reader.read([layer(attributes), shader(attributes), source(attributes)])).length, 3);
    }),
  );
});

it('makes a style of a shader', async () => {
  const blocks = ['a', 'b'].map(code => ({block: 'color', code}));
  const attributes = {
    base: 'lines',
    mix: 'x y',
    attrs: 'speed tint:color up:float:vertex',
    animated: '',
    uniforms: 'u_a: 1, u_b: 1',
    'attr-speed': '2',
  };
  assert.deepEqual((await read(shader(attributes, {blocks, uniforms: {u_b: 2}, yaml: 'blend: add'}))).style, {
    base: 'lines',
    mix: ['x', 'y'],
    animated: true,
    blend: 'add',
    draw: {attributes: {speed: 2}},
    shaders: {
      attributes: {speed: {type: 'float'}, tint: {type: 'color'}, up: {type: 'float', varying: false}},
      uniforms: {u_a: 1, u_b: 2},
      blocks: {color: 'a\nb'},
    },
  });
});

it('tells the type of a source by its URL', async () => {
  for (const [attributes, expected] of [
    [
      {src: 't/{z}/{x}/{y}.pbf', 'max-zoom': '14', bounds: '1, 2, 3, 4'},
      {type: 'vector', tiles: [`${SITE}t/{z}/{x}/{y}.pbf`], maxzoom: 14, bounds: [2, 1, 4, 3]},
    ],
    [
      {src: '{z}/{x}/{y}.png?k=1', 'tile-size': '256'},
      {type: 'raster', tiles: [`${SITE}{z}/{x}/{y}.png?k=1`], tileSize: 256},
    ],
    [{src: 'a.pmtiles'}, {type: 'vector', url: `pmtiles://${SITE}a.pmtiles`}],
    [
      {src: 'a.geojson', cluster: ''},
      {type: 'geojson', data: `${SITE}a.geojson`, cluster: true},
    ],
    [
      {src: 'a.json', type: 'raster'},
      {type: 'raster', url: `${SITE}a.json`},
    ],
  ]) {
    assert.deepEqual((await read(source(attributes))).source, expected);
  }
});

it('tells TileJSON from GeoJSON by content, without holding up the rest', async () => {
  const point = {type: 'Point', coordinates: [0, 0]};
  for (const [content, expected] of [
    [{tiles: ['{z}/{x}/{y}.jpg']}, {type: 'raster', url: `${SITE}a.json`}],
    [point, {type: 'geojson', data: point}],
  ]) {
    let answer, changed;
    const decided = new Promise(resolve => (changed = resolve));
    const {reader} = start({downloadJson: () => new Promise(resolve => (answer = resolve)), changed});
    const overlays = [source({src: 'a.json'})];
    assert.deepEqual((await reader.read(overlays))[0].sources.s.data.features, []);
    assert.ok(reader.isBusy);
    answer(content);
    await decided;
    assert.deepEqual((await reader.read(overlays))[0].sources.s, expected);
    assert.ok(!reader.isBusy);
  }
});

it('reads inline data once, and names the line of a fault in it', async () => {
  const {reader} = start();
  const overlays = [source({}, '{"type": "Point", "coordinates": [0, 0]}')];
  assert.equal((await reader.read(overlays))[0], (await reader.read([...overlays, layer({})]))[0]);
  assert.match((await read(source({}, '{\n"type": }'))).problems[0], /^error source: Source "s".*line 2/);
});
