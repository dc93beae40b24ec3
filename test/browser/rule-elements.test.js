import {expect} from 'chai';
import {box, geojsonSource, plainStyle, style} from './support/features.js';
import {collect, createMap, mountMap, next, until} from './support/map.js';
import {expectColor, isNear, pixelsOf} from './support/pixels.js';
import {serve} from './support/server.js';

const [WHITE, BLACK, RED, GREEN, BLUE] = ['#ffffff', '#000000', '#ff0000', '#00ff00', '#0000ff'];
const collection = (...features) => ({type: 'FeatureCollection', features});
/** At zoom 2 these lie around x = 70 and x = 186, on the middle row. */
const west = properties => box([-15, -5, -5, 5], properties);
const east = properties => box([5, -5, 15, 5], properties);
const SQUARES = collection(west({n: 1, colour: RED, level: 0.2}), east({n: 2, colour: BLUE, level: 0.8}));
const sourceOf = (data, name = 'squares') =>
  `<map-source name="${name}"><script type="application/geo+json">${JSON.stringify(data)}</script></map-source>`;
const layer = (attributes, inside = '') => `<map-layer source="squares" ${attributes}>${inside}</map-layer>`;
const VIEW = {center: '0, 0', zoom: 2, style: plainStyle(WHITE)};

async function show(children, options) {
  const map = createMap({...VIEW, children: sourceOf(SQUARES) + children, ...options});
  const errors = collect(map, 'map-error');
  await map.whenIdle();
  return {map, errors, rule: map.querySelector('map-layer'), source: map.querySelector('map-source')};
}

async function expectSquares(map, westColor, eastColor) {
  await map.whenIdle();
  const pixels = await pixelsOf(map);
  expectColor(pixels.at(70, 128), westColor);
  expectColor(pixels.at(186, 128), eastColor);
}

/** The calls of a method during a piece of work. */
async function callsOf(target, method, work, onCall = () => {}) {
  const original = target[method];
  const calls = [];
  target[method] = function (...args) {
    calls.push(args[0]);
    onCall();
    return original.apply(this, args);
  };
  try {
    await work();
  } finally {
    target[method] = original;
  }
  return calls;
}

describe('<map-layer>', () => {
  it('inherits in a nested layer, where alpha replaces and null takes it back', async () => {
    const {map, errors} = await show(
      layer('color="feature.colour" alpha="0.5"', '<map-layer filter="n: 2" alpha="0.25"></map-layer>'),
    );
    await expectSquares(map, [255, 128, 128], [191, 191, 255]);
    map.querySelector('map-layer map-layer').alpha = null;
    await expectSquares(map, [255, 128, 128], BLUE);
    expect(errors).to.eql([]);
  });

  it('takes stops, expressions and functions, as attributes and as properties', async () => {
    const {map, rule} = await show(layer('color="[[1, #000], [3, rgb(0, 200, 0)]]"'));
    await expectSquares(map, [0, 100, 0], [0, 100, 0]);
    const expression = ['match', ['get', 'n'], 1, GREEN, RED];
    rule.color = expression;
    expect(rule.color).to.equal(expression);
    await expectSquares(map, GREEN, RED);
    rule.color = feature => [0, 0, feature.n - 1];
    await expectSquares(map, BLACK, BLUE);
    rule.setAttribute('filter', 'function() { return feature.level > 0.5; }');
    await expectSquares(map, WHITE, BLUE);
  });

  it('follows layers that are added, moved, hidden and removed', async () => {
    const {map, rule} = await show(layer('color="red"'));
    const other = Object.assign(document.createElement('map-layer'), {source: 'squares', color: BLUE, filter: {n: 2}});
    map.append(other);
    await expectSquares(map, RED, BLUE);
    rule.before(other);
    await expectSquares(map, RED, RED);
    rule.append(other);
    await expectSquares(map, RED, BLUE);
    other.hidden = true;
    await expectSquares(map, RED, WHITE);
    rule.remove();
    await expectSquares(map, WHITE, WHITE);
  });

  it('keeps to its zooms', async () => {
    const {map, rule} = await show(layer('color="red" min-zoom="2" max-zoom="3"'));
    await expectSquares(map, RED, RED);
    rule.minZoom = 2.5;
    await expectSquares(map, WHITE, WHITE);
  });

  it('reads a YAML script, and follows its text', async () => {
    const yaml =
      '\n    draw: {polygons: {color: red}}\n    second:\n      filter: {n: 2}\n      draw: {polygons: {color: blue}}\n  ';
    const {map, rule} = await show(layer('', `<script type="text/yaml">${yaml}</script>`));
    await expectSquares(map, RED, BLUE);
    rule.firstElementChild.firstChild.data = yaml.replace('red', 'lime');
    await expectSquares(map, GREEN, BLUE);
  });

  const basemap = color =>
    style(
      [...plainStyle(WHITE).layers, {id: 'building-top', type: 'fill', source: 'base', paint: {'fill-color': color}}],
      {base: geojsonSource(...SQUARES.features)},
    );

  it('restyles layers of the basemap, also of the next one, in either dialect', async () => {
    const {map, errors} = await show('<map-layer target="building*" filter="n: 2" alpha="0.5"></map-layer>', {
      style: basemap(RED),
    });
    await expectSquares(map, RED, [255, 128, 128]);
    map.mapStyle = basemap(BLUE);
    await expectSquares(map, BLUE, [128, 128, 255]);
    const server = await serve({'/squares.geojson': {json: SQUARES}});
    map.mapStyle = {
      scene: {background: {color: WHITE}},
      global: {green: level => [0, Math.ceil(level), 0]},
      sources: {base: {type: 'GeoJSON', url: server.url('/squares.geojson')}},
      layers: {
        buildings: {
          data: {source: 'base'},
          draw: {
            polygons: {
              order: 1,
              color(feature) {
                return global.green(feature.level);
              },
            },
          },
        },
      },
    };
    await expectSquares(map, GREEN, [128, 255, 128]);
    expect(errors).to.eql([]);
  });

  it('draws under the layer that "before" names', async () => {
    const {map, rule} = await show(layer('color="blue"'), {style: basemap(RED)});
    await expectSquares(map, BLUE, BLUE);
    rule.before = 'building-top';
    await expectSquares(map, RED, RED);
  });

  it('warns of a misspelt attribute, and fires an error on the nested layer that has it', async () => {
    const {map, rule} = await show(layer('color="red"', '<map-layer></map-layer>'));
    const errors = collect(rule.firstElementChild, 'map-error');
    const warnings = await callsOf(console, 'warn', () => {
      rule.setAttribute('outline-colour', 'red');
      rule.setAttribute('data-mine', '');
      rule.firstElementChild.setAttribute('filter', 'n: [1');
      return expectSquares(map, RED, RED);
    });
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.contain('unknown attribute "outline-colour". Did you mean "outline-color"?');
    expect(errors.map(error => error.code)).to.eql(['bad-attribute']);
  });

  it('takes over properties that were set before it was upgraded', async () => {
    const {map} = await show('');
    const early = document.implementation.createHTMLDocument().createElement('map-layer');
    map.append(Object.assign(early, {source: 'squares', color: GREEN}));
    await expectSquares(map, GREEN, GREEN);
    early.color = RED;
    await expectSquares(map, RED, RED);
  });

  it('may be removed in the task that takes its source out of the style, however slow the page is', async () => {
    const withSquares = style([], {squares: geojsonSource(...SQUARES.features)});
    const map = await mountMap({...VIEW, style: withSquares, children: layer('color="red"')});
    const errors = collect(map, 'map-error');
    await expectSquares(map, RED, RED);
    const swap = () => {
      map.replaceChildren();
      map.mapStyle = VIEW.style;
      return expectSquares(map, WHITE, WHITE);
    };
    await callsOf(Worker.prototype, 'postMessage', swap, () => {
      for (const endMs = performance.now() + 50; performance.now() < endMs;);
    });
    expect(errors).to.eql([]);
  });
});

describe('<map-source>', () => {
  it('follows its script and its data property', async () => {
    const {map, source} = await show(layer('color="feature.colour"'));
    source.firstElementChild.textContent = JSON.stringify(west({colour: GREEN}));
    await expectSquares(map, GREEN, WHITE);
    const data = collection(east({colour: RED}));
    source.data = data;
    await expectSquares(map, WHITE, RED);
    data.features.push(west({colour: BLUE}));
    source.data = data;
    await expectSquares(map, BLUE, RED);
  });

  it('draws large data, given as an object or as text, by the time that the map is idle', async () => {
    const {map, source} = await show(layer('color="red"'));
    const padding = Array.from({length: 400_000}, (_, index) => index);
    source.data = {...collection(west()), padding};
    await expectSquares(map, RED, WHITE);
    source.data = JSON.stringify({...collection(east()), padding});
    await expectSquares(map, WHITE, RED);
  });

  it('keeps its data when it is given some that is not JSON', async () => {
    const {map, source, errors} = await show(layer('color="red"'));
    source.data = {...collection(), count: 1n};
    await expectSquares(map, RED, RED);
    expect(errors.map(error => error.code)).to.eql(['bad-source']);
  });

  it('is not sent again when rules change, and the changes of one task are sent as one', async () => {
    const {map, rule} = await show(layer('color="red"'));
    const messages = await callsOf(Worker.prototype, 'postMessage', () => {
      rule.hidden = false;
      rule.color = BLUE;
      map.insertAdjacentHTML('beforeend', layer('filter="n: 2" color="lime"'));
      rule.setAttribute('alpha', '0.5');
      return expectSquares(map, [128, 128, 255], GREEN);
    });
    expect(messages.flatMap(message => message.commands ?? []).filter(({type}) => type === 'overlays')).to.have.length(
      1,
    );
    expect(JSON.stringify(messages)).not.to.contain('coordinates');
  });

  it('is sent again when its map is put back on the page', async () => {
    const {map} = await show(layer('color="red"'));
    map.remove();
    await until(() => !map.shadowRoot.querySelector('canvas'));
    document.body.append(map);
    await expectSquares(map, RED, RED);
  });

  it('loads tiles, TileJSON, GeoJSON and TopoJSON without being told which', async () => {
    const arcs = west().geometry.coordinates;
    const server = await serve({
      '/{z}/{x}/{y}.pbf': {layers: {shapes: SQUARES.features}},
      '/tiles.json': {json: {tiles: ['{z}/{x}/{y}.pbf']}},
      '/data': {json: east()},
      '/west.topojson': {json: {type: 'Topology', arcs, objects: {shapes: {type: 'Polygon', arcs: [[0]]}}}},
    });
    const {map, source, errors} = await show(layer('color="red"'));
    source.replaceChildren();
    for (const [path, ...colors] of [
      ['/{z}/{x}/{y}.pbf', RED, RED],
      ['/data', WHITE, RED],
      ['/tiles.json', RED, RED],
      ['/west.topojson', RED, WHITE],
    ]) {
      source.src = server.url(path);
      await expectSquares(map, ...colors);
    }
    expect(errors).to.eql([]);
  });

  it('refreshes GeoJSON, and keeps it when a refresh fails', async () => {
    const server = await serve({'/live.geojson': {json: west()}});
    const children = `<map-source name="squares" src="${server.url('/live.geojson')}" refresh="0.1"></map-source>`;
    const map = await mountMap({...VIEW, children: children + layer('color="red"')});
    await server.set({'/live.geojson': {json: east()}});
    await until(async () => isNear((await pixelsOf(map)).at(186, 128), RED));
    const failure = next(map.firstElementChild, 'map-error');
    await server.set({'/live.geojson': {status: 500, text: ''}});
    expect((await failure).status).to.equal(500);
    map.jumpTo({zoom: 1.9});
    await expectSquares(map, WHITE, RED);
  });

  it('says so when its closing tag is missing', async () => {
    const {errors} = await show(`<map-source name="other" />${layer('color="red"')}`);
    expect(errors[0].message).to.contain('closing tag');
  });
});

describe('<map-shader>', () => {
  const shader = (attributes, code) =>
    `<map-shader name="mine" base="polygons" ${attributes}><script type="text/glsl" data-block="color">${code}</script></map-shader>`;

  it('draws with custom attributes, and follows them and its code', async () => {
    const {map, rule} = await show(
      shader('attrs="level tint:color"', 'color.rgb = tint.rgb * level;') +
        layer('draw="mine" attr-level="feature.level" attr-tint="#f00"'),
    );
    await expectSquares(map, [51, 0, 0], [204, 0, 0]);
    rule.attrLevel = 1;
    await expectSquares(map, RED, RED);
    map.querySelector('map-shader script').text = 'color.rgb = tint.grb;';
    await expectSquares(map, GREEN, GREEN);
  });

  it('follows its uniforms, assigned whole or one by one', async () => {
    const {map} = await show(shader('uniforms="u_tint: [1, 0, 0]"', 'color.rgb = u_tint;') + layer('draw="mine"'));
    await expectSquares(map, RED, RED);
    const element = map.querySelector('map-shader');
    element.uniforms = {u_tint: new Float32Array([0, 1, 0])};
    await expectSquares(map, GREEN, GREEN);
    element.uniforms.u_tint = [0, 0, 1];
    await expectSquares(map, BLUE, BLUE);
  });

  it('names its own line in a compile error, and the layer falls back to the base style', async () => {
    const {map, errors} = await show(
      shader('', 'color.r = 1.;\ncolor.g = nonsense;') + layer('draw="mine" color="blue"'),
    );
    await expectSquares(map, BLUE, BLUE);
    expect(errors).to.have.length(1);
    expect(errors[0].message).to.match(/mine.*color.*line 2/s);
  });
});
