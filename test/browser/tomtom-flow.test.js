import {expect} from 'chai';
import {emulate} from './support/driver.js';
import {line, plainStyle, style} from './support/features.js';
import {collect, sleep, until} from './support/map.js';
import {partOf, textOf} from './support/parts.js';
import {expectColor, isNear, pixelsOf} from './support/pixels.js';
import {simulate} from './support/simulator.js';
import {FLOW_TILE, ORBIS_FLOW, v4Flow} from './support/tomtom-examples.js';

const CAMERA = FLOW_TILE.camera(2842, 2382);
const [GREEN, YELLOW, RED, DARK_RED, GREY] = ['#2AE57B', '#FFC105', '#FB2D09', '#AD0000', '#E0E8EB'];

async function show(flow, attributes = '', options = {}) {
  const simulator = await simulate({flow});
  const map = await simulator.mountMap({
    ...CAMERA,
    children: `<traffic-flow ${attributes}></traffic-flow>`,
    ...options,
  });
  const [request] = await simulator.requests('flow');
  const roads = (await map.queryRenderedFeatures()).map(({properties}) => properties);
  return {simulator, map, request, roads, pixels: await pixelsOf(map)};
}

const valuesOf = (roads, name) => [...new Set(roads.map(road => road[name]))].sort();
const expectColors = (pixels, colors) => colors.forEach(color => expect(pixels.count(color), color).to.be.above(100));

describe('flow tiles', () => {
  for (const [version, path, query] of [
    [
      'orbis',
      /^\/maps\/orbis\/traffic\/tile\/flow\/17\/\d+\/\d+\.pbf$/,
      {apiVersion: '1', roadCategoryFilter: 'primary'},
    ],
    ['orbis-2', /^\/maps\/orbis\/traffic\/flow\/vector\/tile\/17\/\d+\/\d+$/, {apiVersion: '2'}],
  ]) {
    it(`are drawn from ${version}, also where a tag is missing`, async () => {
      const {simulator, request, roads, pixels} = await show(ORBIS_FLOW, 'road-categories="primary"', {
        'api-version': version,
      });
      expect(request.path).to.match(path);
      expect(request.query).to.include(query);
      expect(request.query.tags ?? request.query.attributes).to.include('part_of_two_way_road');
      if (version === 'orbis-2') expect(request.query.attributes).to.include(',roadCategories(primary)');
      expect(valuesOf(await simulator.requests(), 'method')).to.deep.equal(['GET']);
      expect(valuesOf(roads, 'level')).to.deep.equal(['free', 'slow', 'unknown']);
      expectColors(pixels, [GREEN, YELLOW, GREY]);
    });
  }

  for (const [type, levels, tag, colors] of [
    ['relative', [0, 0.7, 1], 'relative_speed', [DARK_RED, YELLOW, GREEN]],
    ['relative-delay', [0, 0.694, 0.767], 'relative_speed', [DARK_RED, YELLOW, GREEN]],
    ['absolute', [0, 45, 50], 'absolute_speed', [DARK_RED, RED]],
  ]) {
    it(`are drawn from v4 as ${type}, with the names of Orbis beside the raw tags`, async () => {
      const {request, roads, pixels} = await show(v4Flow(...levels), `type="${type}"`, {'api-version': 'v4'});
      expect(request.path).to.include(`/traffic/map/4/tile/flow/${type}/17/`);
      expect(valuesOf(roads, tag)).to.deep.equal(levels);
      expect(roads.find(road => road.traffic_level === levels[1])).to.include({
        road_type: 'Major road',
        road_category: 'primary',
        part_of_two_way_road: true,
        left_hand_traffic: true,
      });
      expectColors(pixels, colors);
    });
  }

  it('take the options of v4 as its document spells them', async () => {
    const attributes = 'road-types="2 4 5" traffic-level-step="0.1" margin="0.05" tags="road_type, traffic_level"';
    const {request} = await show(v4Flow(0, 0.7, 1), attributes, {'api-version': 'v4'});
    const query = {roadTypes: '[2,4,5]', trafficLevelStep: '0.1', margin: '0.05', tags: '[road_type,traffic_level]'};
    expect([request.status, request.query]).to.deep.equal([200, {key: 'demo', ...query}]);
  });

  it('reach rules under the same names in every version', async () => {
    const children =
      '<traffic-flow><map-layer filter="relative_speed: {max: 0.35}" color="#00f"></map-layer></traffic-flow>';
    const {pixels} = await show(v4Flow(0, 0.7, 1), '', {'api-version': 'v4', children});
    expectColors(pixels, ['#0000FF', YELLOW]);
    expect(pixels.count(DARK_RED)).to.equal(0);
  });

  it('carry a Tracking-ID only when asked to', async () => {
    const {map, simulator, request} = await show(ORBIS_FLOW);
    expect(request.headers).not.to.have.property('tracking-id');
    map.setAttribute('tracking-id', '9ac68072-c7a4-11e8-a8d5-f2801f1b9fd1');
    await map.whenIdle();
    expect((await simulator.requests('flow')).at(-1).headers['tracking-id']).to.equal(map.trackingId);
  });
});

describe('the look of flow', () => {
  const eastbound = speed => ({
    layers: {
      'Traffic flow': [
        line(FLOW_TILE.path(-2000, 2382, 6000, 2382), {road_category: 'motorway', relative_speed: speed}),
      ],
    },
  });
  const middleOf = async map => (await pixelsOf(map)).at(128, 128);

  it('follows the colour scheme and the CSS properties, in the legend too', async () => {
    const {map, simulator} = await show(eastbound(1), '', {'legend-control': '', locale: 'de'});
    expect(textOf(map, 'legend')).to.match(/Frei.*Stillstand.*Gesperrt/);
    map.style.colorScheme = 'dark';
    await until(async () => isNear(await middleOf(map), '#149F67'));
    map.style.setProperty('--traffic-map-flow-free', 'color-mix(in srgb, blue, red)');
    await until(async () => isNear(await middleOf(map), '#800080'));
    expect(partOf(map, 'legend').innerHTML).to.include('rgba(128, 0, 128');
    expect(await simulator.requests('flow')).to.have.length(1);
  });

  it('has a palette with no green', async () => {
    expectColor((await show(eastbound(1), 'palette="color-blind"')).pixels.at(128, 128), '#56A9F0');
  });

  /** Where a dash begins, from the left. */
  async function edgeOf(map) {
    const pixels = await pixelsOf(map);
    const isDash = x => isNear(pixels.at(x, 128), DARK_RED, 30);
    return Array.from({length: 120}, (_, x) => x + 60).find(x => isDash(x) && !isDash(x - 1));
  }

  it('moves with the traffic when animated, but not under reduced motion', async () => {
    const {map} = await show(eastbound(0.1), 'animated');
    const steps = [];
    // One edge may give way to the next, which is a jump and not a step.
    for (let before = await edgeOf(map); steps.length < 4;) {
      const now = await edgeOf(map);
      if (now !== before && Math.abs(now - before) < 10) steps.push(now - before);
      before = now;
    }
    expect(Math.min(...steps), String(steps)).to.be.above(0);

    await emulate({reducedMotion: true});
    await map.whenIdle();
    const renders = collect(map, 'map-render');
    await sleep(300);
    expect(renders.length).to.be.below(3);
  });
});

describe("TomTom's basemap", () => {
  const basemap = color => ({
    json: style([...plainStyle(color).layers, {id: 'roads', type: 'line', source: 'roads', 'source-layer': 'roads'}], {
      roads: {type: 'vector', tiles: ['/traffic/map/4/tile/flow/relative/{z}/{x}/{y}.pbf']},
    }),
  });

  for (const [version, path, name] of [
    ['orbis', '/maps/orbis/assets/styles/0.*/style', 'basic_street'],
    ['v4', '/style/1/style/*', '2/basic_street'],
  ]) {
    it(`is what a ${version} key with no src shows, light or dark, with its credit`, async () => {
      const simulator = await simulate({style: basemap('#EEDDCC')});
      const map = await simulator.mountMap({style: undefined, 'api-version': version});
      expectColor((await pixelsOf(map)).at(128, 128), '#EEDDCC');
      expect(textOf(map, 'attribution')).to.equal('© TomTom');
      expect((await simulator.requests('flow'))[0].query.key).to.equal('demo');

      await simulator.set({style: basemap('#112233')});
      await emulate({dark: true});
      await until(async () => isNear((await pixelsOf(map)).at(128, 128), '#112233'));
      const asked = (await simulator.requests('style')).map(each => [each.path, each.query.map]);
      expect(asked).to.deep.equal(['light', 'dark'].map(scheme => [path, `${name}-${scheme}`]));

      map.mapStyle = plainStyle('#00FF00');
      await map.whenIdle();
      expectColor((await pixelsOf(map)).at(128, 128), '#00FF00');
    });
  }

  it('is asked for again if the service is down at first', async () => {
    const simulator = await simulate({style: basemap('#EEDDCC')});
    await simulator.fail(503);
    const map = await simulator.mountMap({style: undefined});
    await simulator.fail('none');
    await until(async () => isNear((await pixelsOf(map)).at(128, 128), '#EEDDCC'));
  });
});
