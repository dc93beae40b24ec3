import {expect} from 'chai';
import {line, plainStyle} from './support/features.js';
import {collect, createMap, mountMap, next, until} from './support/map.js';
import {expectColor, isNear, pixelsOf} from './support/pixels.js';
import {serve} from './support/server.js';

const TILES = '/maps/orbis/traffic/tile/flow/{z}/{x}/{y}.pbf';
const [GREEN, YELLOW, RED, DARK_RED, WHITE] = ['#2AE57B', '#FFC105', '#FB2D09', '#AD0000', '#FFFFFF'];
const [LAT, LNG] = [0.0005, 0.0005];
const DEGREES_A_PIXEL = 360 / (512 * 2 ** 18);

/** A motorway across the map at a row of pixels. At zoom 18 it is 10 pixels wide, and 6 off its centre line if two-way. */
function road(tags, {row = 128, westward = false} = {}) {
  const ends = [-0.01, 0.01].map(lng => [lng, LAT + (128 - row) * DEGREES_A_PIXEL]);
  return line(westward ? ends.reverse() : ends, {road_category: 'motorway', ...tags});
}

const twoWay = tags => [
  road({relative_speed: 1, part_of_two_way_road: true, ...tags}),
  road({relative_speed: 0.2, part_of_two_way_road: true, ...tags}, {westward: true}),
];
const flow = (...roads) => ({[TILES]: {layers: {'Traffic flow': roads}}});
const optionsFor = (server, rest) => ({
  center: `${LAT}, ${LNG}`,
  zoom: 18,
  style: plainStyle(WHITE),
  'api-key': 'the-test-key',
  'api-base': server.url(),
  children: '<traffic-flow></traffic-flow>',
  ...rest,
});

async function show(roads, options) {
  const server = await serve(flow(...roads));
  const map = await mountMap(optionsFor(server, options));
  return {server, map, child: map.firstElementChild, pixels: await pixelsOf(map)};
}

const centreOf = map => map.whenIdle().then(async () => (await pixelsOf(map)).at(128, 128));

describe('<traffic-flow>', () => {
  it('asks api-base for Orbis tiles with the key', async () => {
    const {server} = await show([], {children: '<traffic-flow road-categories="motorway, trunk"></traffic-flow>'});
    const [{path, query}] = await server.requests();
    expect(path).to.match(/^\/maps\/orbis\/traffic\/tile\/flow\/18\/\d+\/\d+\.pbf$/);
    expect(query).to.include({apiVersion: '1', key: 'the-test-key', roadCategoryFilter: 'motorway,trunk'});
  });

  it('colours roads by their speed, centred if one-way', async () => {
    const {pixels} = await show(
      [0.1, 0.2, 0.5, 0.9].map((speed, index) => road({relative_speed: speed}, {row: 50 + 50 * index})),
    );
    [DARK_RED, RED, YELLOW, GREEN].forEach((color, index) => {
      for (const off of [-4, 3]) expectColor(pixels.at(128, 50 + 50 * index + off), color);
      for (const off of [-9, 8]) expectColor(pixels.at(128, 50 + 50 * index + off), WHITE);
    });
  });

  it('draws each direction on its right', async () => {
    const {pixels} = await show(twoWay());
    expectColor(pixels.at(128, 134), GREEN);
    expectColor(pixels.at(128, 122), RED);
  });

  it('draws each direction on its left in left-hand traffic', async () => {
    const {pixels} = await show(twoWay({left_hand_traffic: true}));
    expectColor(pixels.at(128, 122), GREEN);
    expectColor(pixels.at(128, 134), RED);
  });

  it('dashes a closed road', async () => {
    const {pixels} = await show([road({road_closure: true, relative_speed: 0})]);
    const along = Array.from({length: 256}, (_, x) => pixels.at(x, 128));
    for (const color of ['#EFF4F6', '#B30000'])
      expect(along.filter(each => isNear(each, color)).length).to.be.within(90, 160);
  });

  it('draws a jam over free flow, whichever comes first in the tile', async () => {
    const {pixels} = await show([0.1, 0.5, 1].map(speed => road({relative_speed: speed})));
    expectColor(pixels.at(128, 128), DARK_RED);
  });

  it('follows its palette and alpha without loading again, and can be hidden and removed', async () => {
    const {map, child, server} = await show([road({relative_speed: 1})]);
    const requests = await server.requests();
    child.setAttribute('palette', 'dark');
    expectColor(await centreOf(map), '#149F67');
    child.alpha = 0.5;
    expectColor(await centreOf(map), [138, 207, 179]);
    expect(await server.requests()).to.have.length(requests.length);
    child.hidden = true;
    expectColor(await centreOf(map), WHITE);
    Object.assign(child, {hidden: false, alpha: null});
    expectColor(await centreOf(map), '#149F67');
    child.remove();
    expectColor(await centreOf(map), WHITE);
  });

  it('is what show-traffic shows, once', async () => {
    const {map, pixels} = await show([road({relative_speed: 1})], {children: '', 'show-traffic': ''});
    expectColor(pixels.at(128, 128), GREEN);
    map.innerHTML = '<div><traffic-flow alpha="0"></traffic-flow></div>';
    expectColor(await centreOf(map), WHITE);
  });

  it('sends no key to a src', async () => {
    const own = await serve(flow(road({relative_speed: 0.5})));
    const {server, pixels} = await show([], {children: `<traffic-flow src="${own.url(TILES)}"></traffic-flow>`});
    expectColor(pixels.at(128, 134), YELLOW);
    expect(JSON.stringify(await own.requests())).not.to.include('the-test-key');
    expect(await server.requests()).to.deep.equal([]);
  });

  it('reports a malformed attribute on itself, once, and draws all the same', async () => {
    const {map, child} = await show([road({relative_speed: 1})]);
    const errors = collect(child, 'map-error');
    child.palette = 'neon';
    await map.whenIdle();
    child.refresh = 30;
    expectColor(await centreOf(map), GREEN);
    expect(errors).to.have.length(1);
    expect(errors[0].message).to.match(/<traffic-flow> palette="neon".*light, dark/);
  });

  it('says that it needs a key', async () => {
    const map = createMap({children: '<traffic-flow></traffic-flow>'});
    expect((await next(map.firstChild, 'map-error')).code).to.equal('missing-key');
  });

  it('reports a refused key on itself, without the key', async () => {
    const server = await serve({[TILES]: {status: 403}});
    const error = await next(createMap(optionsFor(server)).firstChild, 'map-error');
    expect(error.status).to.equal(403);
    expect(JSON.stringify(error)).not.to.include('the-test-key');
  });
});

describe('a refresh of flow', () => {
  const children = '<traffic-flow refresh="1"></traffic-flow>';

  it('goes from the old picture to the new with nothing between, and fires traffic-update', async () => {
    const {map, child, server} = await show([road({relative_speed: 1})], {children});
    const seen = [];
    const look = async () => seen[seen.push((await pixelsOf(map)).at(128, 128)) - 1];
    await server.set({[TILES]: {hold: true}});
    await server.requests('', {atLeast: (await server.requests()).length + 1});
    expectColor(await look(), GREEN);

    const update = next(child, 'traffic-update');
    await server.set(flow(road({relative_speed: 0.2})));
    await until(async () => isNear(await look(), RED));
    expect(seen.filter(color => !isNear(color, GREEN))).to.have.length(1);
    expect(Date.parse((await update).time)).to.be.above(0);
  });

  it('keeps the old picture when it fails, and recovers', async () => {
    const {map, child, server} = await show([road({relative_speed: 1})], {children});
    const error = next(child, 'map-error');
    await server.set({[TILES]: {status: 503}});
    expect((await error).status).to.equal(503);
    expectColor(await centreOf(map), GREEN);
    await server.set(flow(road({relative_speed: 0.5})));
    await until(async () => isNear(await centreOf(map), YELLOW));
  });
});
