import {expect} from 'chai';
import fc from 'fast-check';
import {box, geojsonSource, line, plainStyle, point, style} from './support/features.js';
import {until} from './support/map.js';
import {expectColor, pixelsOf} from './support/pixels.js';
import {mountWatched} from './support/problems.js';
import {serve} from './support/server.js';

const SEED = 1;
/** These say that the map broke, where the others say that its input did. */
const OWN_FAULTS = ['internal', 'worker-failed', 'draw', 'bad-child'];

const GROUND = plainStyle('#0f0');
const SPOT = `<map-source name="spot"><script type="application/geo+json">${JSON.stringify(geojsonSource(box([-9, -9, 9, 9])).data)}</script></map-source>`;
const nested = (depth, inner) => '["all",'.repeat(depth) + inner + ']'.repeat(depth);

async function expectStillWorking(map, errors) {
  map.replaceChildren();
  map.mapStyle = plainStyle('#00f');
  await map.whenIdle();
  expectColor((await pixelsOf(map)).at(9, 9), '#0000ff');
  expect(errors.filter(({code}) => OWN_FAULTS.includes(code))).to.deep.equal([]);
}

describe('input past a limit gets an error that names it, and the rest draws:', () => {
  const layer = attributes => `${SPOT}<map-layer source="spot" draw="polygons" ${attributes}></map-layer>`;
  const CASES = [
    ['a style', /20 MB/, (map, bomb) => (map.src = bomb)],
    [
      'GeoJSON',
      /256 MB/,
      (map, bomb) =>
        (map.innerHTML = `<map-source name="a" src="${bomb}" type="geojson"></map-source><map-layer source="a" draw="lines" color="red" width="1px"></map-layer>`),
    ],
    ['a nested filter', /128/, map => (map.innerHTML = layer(`color="red" filter='${nested(20_000, 'true')}'`))],
    [
      'nested layers',
      /128/,
      map => (map.innerHTML = `${SPOT}<map-layer source="spot">${'<map-layer alpha="1">'.repeat(400)}`),
    ],
    [
      'a nested style object',
      /128/,
      map =>
        (map.mapStyle = style([
          ...GROUND.layers,
          {id: 'a', type: 'background', filter: JSON.parse(nested(20_000, 'true'))},
        ])),
    ],
    ['a function that never ends', /steps/, map => (map.innerHTML = layer('color="function() { for (;;); }"'))],
    [
      'a function that fills memory',
      /limit|steps/,
      map => (map.innerHTML = layer(`color="function() { for (var s = 'x'; ; ) s += s; }"`)),
    ],
  ];
  for (const [name, says, give] of CASES) {
    it(name, async () => {
      const server = await serve({'/bomb': {text: '{', bombMegabytes: 2048}});
      const {map, errors, warnings} = await mountWatched({style: GROUND});
      give(map, server.url('/bomb'));
      await map.whenIdle();
      expect([...errors.map(({message}) => message), ...warnings].join('\n')).to.match(says);
      expectColor((await pixelsOf(map)).at(9, 9), '#00ff00');
      await expectStillWorking(map, errors);
    });
  }
});

describe('tiles', () => {
  const world = {layers: {things: [box([-170, -80, 170, 80])]}};
  const tiled = (server, layers, options) =>
    style(
      layers.map((layer, index) => ({id: `l${index}`, source: 'tiles', 'source-layer': 'things', ...layer})),
      {tiles: {type: 'vector', tiles: [server.url('/{z}/{x}/{y}')], ...options}},
    );

  it('that are cut short or slow hold up no other, and come in the end', async () => {
    const server = await serve({
      '/{z}/{x}/{y}': world,
      '/1/0/0': {...world, cutAt: 9},
      '/1/1/0': {...world, delayMs: 600},
    });
    const {map, errors} = await mountWatched({style: tiled(server, [{type: 'fill'}]), zoom: 1});
    const alphas = async () => pixelsOf(map).then(({at}) => [at(9, 9)[3], at(200, 9)[3], at(9, 200)[3]]);
    expect(await alphas()).to.deep.equal([0, 255, 255]);
    expect(errors.map(({code, url}) => [code, url])).to.deep.equal([['network', server.url('/1/0/0')]]);
    await server.set({'/1/0/0': world});
    await until(async () => (await alphas())[0] === 255);
  });

  it('with any bytes changed are drawn or refused, by every kind of layer', async function () {
    this.timeout(60_000);
    const things = [
      box([-90, -60, 90, 60], {name: 'Area', size: 9}, 1),
      line(
        [
          [-99, 0],
          [0, 50],
          [99, 0],
        ],
        {name: 'Road'},
      ),
      point([9, 9], {name: 'אב', size: 2.5}),
    ];
    const server = await serve({'/{z}/{x}/{y}': {layers: {things}}});
    const sound = new Uint8Array(await (await fetch(server.url('/0/0/0'))).arrayBuffer());
    // A run of 255 makes a number huge.
    const edit = fc.tuple(
      fc.nat(sound.length - 1),
      fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 255)),
      fc.constantFrom(1, 1, 1, 4),
    );
    const tiles = fc
      .sample(fc.array(edit, {minLength: 1, maxLength: 3}), {seed: SEED, numRuns: 128})
      .map((edits, index) => {
        const bytes = edits.reduce(
          (changed, [at, value, length]) => changed.fill(value, at, at + length),
          sound.slice(),
        );
        return [`/4/${index % 16}/${4 + (index >> 4)}`, {base64: btoa(String.fromCharCode(...bytes))}];
      });
    await server.set({...Object.fromEntries(tiles), '/{z}/{x}/{y}': {status: 204}});
    const layers = [
      {type: 'fill'},
      {type: 'line', paint: {'line-dasharray': [2, 1], 'line-offset': 2}},
      {type: 'circle', paint: {'circle-radius': ['get', 'size']}},
      {type: 'fill-extrusion', paint: {'fill-extrusion-height': ['get', 'size']}},
      ...['point', 'line'].map(place => ({
        type: 'symbol',
        layout: {'text-field': '{name}', 'symbol-placement': place},
      })),
    ];
    const {map, errors} = await mountWatched({
      style: tiled(server, layers, {minzoom: 4}),
      zoom: 4,
      width: 128,
      height: 128,
    });
    // Each stop is the corner of four tiles.
    for (let corner = 0; corner < 32; corner++) {
      const [x, y] = [1 + 2 * (corner % 8), 5 + 2 * (corner >> 3)];
      map.center = {lng: x * 22.5 - 180, lat: (Math.atan(Math.sinh(Math.PI * (1 - y / 8))) * 180) / Math.PI};
      await map.whenIdle();
      await map.queryRenderedFeatures();
    }
    expect(new Set((await server.requests('/4/')).map(({path}) => path))).to.include.all.keys(
      tiles.map(([path]) => path),
    );
    expect(errors.length).to.be.within(10, 127);
    await expectStillWorking(map, errors);
  });
});

describe('attributes', () => {
  const ODD = [
    '',
    ' ',
    'null',
    'NaN',
    'Infinity',
    '-1',
    '0',
    '1e308',
    '-1e-308',
    '1e9px',
    '__proto__',
    'constructor',
    '[]',
    '[[]]',
    '{}',
    '[[1, 2], [0]]',
    '["get"]',
    '91, 181',
    '1, 2, 3, 4',
    'feature.',
    'function(',
    'function() { return {}; }',
    '*a',
    '<b>',
    '\ud800',
  ];
  // With no slash, a value that is taken for a URL stays on the test's own server.
  const text = fc
    .oneof(
      {weight: 3, arbitrary: fc.constantFrom(...ODD)},
      fc.string(),
      fc.json({maxDepth: 2}),
      fc.double().map(String),
    )
    .map(value => value.replace(/[/\\]/g, ''));

  it('of every element take any text', async function () {
    this.timeout(90_000);
    const {declarations} = (await (await fetch('/dist/custom-elements.json')).json()).modules[0];
    const server = await serve();
    const sound = {
      'map-source': 'name="other"',
      'map-shader': 'name="own" base="polygons"',
      'map-layer': 'source="spot" draw="own lines text" color="red" width="2px"',
      'incident-marker': 'position="1, 1"',
    };
    const tags = declarations.map(({tagName}) => tagName).filter(tag => tag !== 'traffic-map');
    const children = SPOT + tags.map(tag => `<${tag} ${sound[tag] ?? ''}></${tag}>`).join('');
    const {map, errors} = await mountWatched({style: GROUND, 'api-base': server.url(), width: 64, height: 64});
    map.transformRequest = () => server.url('/nothing');

    const changesOf = ({tagName, attributes}) => {
      const names = attributes.map(({name}) => name).filter(name => name !== 'api-base');
      return fc.array(fc.tuple(fc.constant(tagName), fc.constantFrom(...names), text), {minLength: 1, maxLength: 6});
    };
    for (const round of fc.sample(fc.tuple(...declarations.map(changesOf)), {seed: SEED, numRuns: 40})) {
      const changes = round.flat();
      map.innerHTML = children;
      for (const [tag, name, value] of changes)
        (map.querySelector(`${tag}:not([name=spot])`) ?? map).setAttribute(name, value);
      await map.whenIdle();
      const numbers = [
        map.zoom,
        map.bearing,
        map.pitch,
        ...Object.values(map.center),
        ...Object.values(map.getBounds()),
      ];
      expect(numbers.every(Number.isFinite), JSON.stringify(changes)).to.equal(true);
      for (const [tag, name] of changes) if (tag === 'traffic-map') map.removeAttribute(name);
    }
    map.pitch = 0;
    await expectStillWorking(map, errors);
  });
});
