// The renderer joins layers, leaves out what is not in view, and keeps pictures of still layers. None of that may show.
import {expect} from 'chai';
import {screenshot} from './support/driver.js';
import {box, geojsonSource, line, plainStyle, style} from './support/features.js';
import {collect, mountMap, sleep, until} from './support/map.js';
import {openPage, RENDER_WORKER, scriptBeside} from './support/own-page.js';
import {expectColor, pixelsOf} from './support/pixels.js';

const [WHITE, RED, GREEN, BLUE] = ['#ffffff', '#ff0000', '#00ff00', '#0000ff'];
const [GROUND] = plainStyle(WHITE).layers;
const CAMERA = {center: '20, 40', zoom: 2};

/** Tells the number of draws in each frame. */
const COUNTING_WORKER = `
  import '${RENDER_WORKER}';
  const [gl, channel] = [WebGL2RenderingContext.prototype, new BroadcastChannel('draws')];
  const {drawElements, fenceSync} = gl;
  let draws = 0;
  gl.drawElements = function (...args) {
    draws++;
    return drawElements.apply(this, args);
  };
  gl.fenceSync = function (...args) {
    channel.postMessage(draws);
    draws = 0;
    return fenceSync.apply(this, args);
  };`;

/** A map that lies within one tile, and the draws of its frames. */
async function countedMap(mapStyle, children = '') {
  const channel = new BroadcastChannel('draws');
  const draws = [];
  channel.onmessage = ({data}) => draws.push(data);
  const map = (await openPage(await scriptBeside(COUNTING_WORKER))).addMap();
  map.style.cssText = 'width:100px;height:100px';
  map.jumpTo({center: {lat: 20, lng: 40}, zoom: 2});
  Object.assign(map, {mapStyle, innerHTML: children});
  await map.whenIdle();
  await until(() => draws.length > 0);
  return {map, draws, close: () => channel.close()};
}

const road = kind =>
  line(
    [
      [0, 20],
      [80, 20],
    ],
    {kind},
  );
const shade = kind => [kind * 20, 255 - kind * 20, 0];

/** Each is narrower than the one under it. */
function roadLayers(kinds) {
  return kinds.map((kind, at) => ({
    id: `road ${at}`,
    type: 'line',
    source: 'base',
    filter: ['==', ['get', 'kind'], kind],
    paint: {'line-color': `rgb(${shade(at)})`, 'line-width': 8 * (kinds.length - at)},
  }));
}

describe('a stack of line layers', () => {
  const base = geojsonSource(...[0, 1, 2, 3, 4, 5, 6].map(road));

  it('keeps the order and the paint of each, where they share data, have none, or are hidden', async () => {
    const layers = roadLayers([0, 1, 99, 2, 3, 1, 2, 4, 5, 6, 0, 3]);
    layers[4].paint['line-opacity'] = 0;
    const map = await mountMap({...CAMERA, style: style([GROUND, ...layers], {base})});
    async function expectShades(shown) {
      const pixels = await pixelsOf(map);
      shown.forEach((at, band) => expectColor(pixels.at(128, 128 - 4 * (layers.length - band) + 2), shade(at)));
    }
    await expectShades([0, 1, 1, 3, 3, 5, 6, 7, 8, 9, 10, 11]);

    layers[2].filter = ['>', ['get', 'kind'], 5];
    layers[7].filter = ['<', ['get', 'kind'], 0];
    map.mapStyle = style([GROUND, ...layers], {base});
    await map.whenIdle();
    await expectShades([0, 1, 2, 3, 3, 5, 6, 6, 8, 9, 10, 11]);
  });

  it('keeps the values of features apart, also once one layer has new ones', async () => {
    const layers = roadLayers([0, 1, 2, 3, 4]);
    const byKind = (...values) => [
      'match',
      ['get', 'kind'],
      ...values.flatMap((value, kind) => [kind, value]),
      values[0],
    ];
    layers[1].paint['line-width'] = byKind(1, 32);
    layers[3].paint = {'line-width': byKind(1, 1, 1, 16), 'line-color': byKind(RED, RED, RED, BLUE)};
    const map = await mountMap({...CAMERA, style: style([GROUND, ...layers], {base})});
    for (const color of [BLUE, RED]) {
      layers[3].paint['line-color'] = byKind(WHITE, WHITE, WHITE, color);
      map.mapStyle = style([GROUND, ...layers], {base});
      await map.whenIdle();
      const pixels = await pixelsOf(map);
      [shade(0), shade(1), shade(2), color, shade(4)].forEach((each, band) =>
        expectColor(pixels.at(128, 110 + 4 * band), each),
      );
    }
  });

  it('takes one draw a tile', async () => {
    const layers = roadLayers([0, 1, 2, 3, 4, 5, 6]);
    for (const at of [2, 5]) layers[at].paint['line-width'] = ['+', at, ['get', 'kind']];
    const {map, draws, close} = await countedMap(style(layers, {base}));
    const before = draws.length;
    map.jumpTo({bearing: 1});
    await until(() => draws.length > before);
    close();
    expect(draws.at(-1)).to.equal(1);
  });
});

describe('a large fill that is partly in view', () => {
  const cells = Array.from({length: 900}, (_, at) => [3 * (at % 30), 2 * Math.floor(at / 30)]);
  const base = geojsonSource(...cells.map(([lng, lat]) => box([lng, lat, lng + 3.1, lat + 2.1])));

  it('covers the view, turned, tilted or translated', async () => {
    const paint = {'fill-color': BLUE, 'fill-translate': [60, -40]};
    const layers = [GROUND, {id: 'cells', type: 'fill', source: 'base', paint}];
    const map = await mountMap({center: '36, 56', zoom: 2, width: 100, height: 100, style: style(layers, {base})});
    for (const camera of [{}, {bearing: 40}, {bearing: 200, pitch: 30, zoom: 2.9}]) {
      map.jumpTo(camera);
      await map.whenIdle();
      expect((await pixelsOf(map)).count(BLUE)).to.equal(100 * 100);
    }
  });
});

describe('a line that lies out of view', () => {
  it('shows where its width, gap, offset or translation reaches in', async () => {
    const base = geojsonSource(
      line(
        [
          [0, 30],
          [80, 30],
        ],
        {pixels: 100},
      ),
    );
    const map = await mountMap({...CAMERA, width: 20, height: 20});
    const pixels = ['get', 'pixels'];
    // The line is 63 pixels above the centre.
    for (const paint of [
      {'line-width': 140},
      {'line-width': ['*', 1.4, pixels]},
      {'line-width': 26, 'line-gap-width': pixels},
      {'line-width': 8, 'line-offset': ['*', 0.63, pixels]},
      {'line-width': 8, 'line-translate': [0, 63]},
    ]) {
      map.mapStyle = style([{id: 'far', type: 'line', source: 'base', paint}], {base}, {transition: {duration: 0}});
      await map.whenIdle();
      expectColor((await pixelsOf(map)).at(10, 10), '#000000');
    }
  });
});

describe('under a still camera', () => {
  const sources = land => ({base: geojsonSource(box(land, {}, 1)), traffic: geojsonSource(road(0))});
  const layersIn = (landColor, trafficColor) => [
    GROUND,
    {id: 'land', type: 'fill', source: 'base', paint: {'fill-color': landColor}},
    {id: 'traffic', type: 'line', source: 'traffic', paint: {'line-color': trafficColor, 'line-width': 6}},
  ];
  const LAND = [30, 10, 50, 30];
  const styleIn = (landColor, trafficColor, land = LAND) =>
    style(layersIn(landColor, trafficColor), sources(land), {transition: {duration: 0}});

  for (const [kind, width, height] of [
    ['shares a context', 256, 256],
    ['has its own context', 760, 540],
  ]) {
    it(`a map that ${kind} shows every change, in the basemap or over it`, async () => {
      const map = await mountMap({...CAMERA, width, height, style: styleIn(GREEN, RED)});
      async function expectAfter(change, land, traffic) {
        change();
        await map.whenIdle();
        const pixels = await screenshot(map);
        expectColor(pixels.at(width / 2, height / 2 - 20), land);
        expectColor(pixels.at(width / 2, height / 2), traffic);
        expectColor(pixels.at(5, 5), WHITE);
      }
      await expectAfter(() => (map.mapStyle = styleIn(GREEN, BLUE)), GREEN, BLUE);
      const byState = ['coalesce', ['feature-state', 'color'], RED];
      await expectAfter(() => (map.mapStyle = styleIn(byState, BLUE)), RED, BLUE);
      await expectAfter(() => map.setFeatureState({source: 'base', id: 1}, {color: GREEN}), GREEN, BLUE);
      await expectAfter(() => (map.mapStyle = styleIn(byState, BLUE, [30, 10, 50, 15])), WHITE, BLUE);
    });
  }

  it('a map at rest draws no frames', async () => {
    const map = await mountMap({...CAMERA, style: styleIn(GREEN, RED)});
    const frames = collect(map, 'map-render');
    await sleep(400);
    expect(frames).to.deep.equal([]);
  });

  it('animated traffic is drawn without the layers under it or over it', async () => {
    const fill = (id, color) => ({id, type: 'fill', source: 'base', paint: {'fill-color': color}});
    const layers = [GROUND, fill('under', RED), fill('land', GREEN), fill('over', '#00000001')];
    const {map, draws, close} = await countedMap(
      style(layers, {base: sources(LAND).base}),
      `<map-shader name="pulse" base="lines" animated>
        <script type="text/glsl" data-block="color">color.r = fract(u_time);</script>
      </map-shader>
      <map-source name="jams"><script type="application/geo+json">${JSON.stringify(road(0))}</script></map-source>
      <map-layer source="jams" draw="pulse" color="${BLUE}" width="6px" before="over"></map-layer>`,
    );
    const before = draws.length;
    await until(() => draws.length > before + 6);
    close();
    expect(draws.slice(-3)).to.deep.equal([1, 1, 1]);
    const pixels = await pixelsOf(map);
    expectColor(pixels.at(50, 30), GREEN);
    expect(pixels.at(50, 50)[2]).to.be.above(250);
  });
});
