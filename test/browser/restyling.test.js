import {expect} from 'chai';
import {emulate} from './support/driver.js';
import {geojsonSource, plainStyle, style} from './support/features.js';
import {png, stripes} from './support/files.js';
import {boxAt, layer, tileRoutes, tilesAsked, tilesOf, WHOLE_WORLD, ZOOM} from './support/ground.js';
import {idlePixels, inkOf} from './support/ink.js';
import {frames, mountMap, until} from './support/map.js';
import {expectColor, isNear, pixelsOf} from './support/pixels.js';
import {mountWatched} from './support/problems.js';
import {serve} from './support/server.js';

const INSTANT = {transition: {duration: 0}};
const LEFT = boxAt([20, 20, 100, 236], {code: 'a', color: '#0f0'}, 1);
const RIGHT = boxAt([120, 20, 236, 236], {code: 'b', color: '#00f'}, 2);
const CLEAR = [0, 0, 0, 0];

const fill = (color, rest) => layer('fill', {'fill-color': color}, rest);

async function expectSides(map, left, right) {
  const pixels = await idlePixels(map);
  expectColor(pixels.at(60, 60), left);
  expectColor(pixels.at(200, 200), right);
}

describe('a new style', () => {
  it('downloads no tile again, whatever changes', async () => {
    const server = await serve({...tileRoutes([LEFT, RIGHT]), '/tiles.json': {json: {tiles: ['t/{z}/{x}/{y}']}}});
    const data = {type: 'vector', url: server.url('/tiles.json')};
    const map = await mountMap({zoom: ZOOM, style: style([fill('#f00')], {data}, INSTANT)});
    for (const [layers, left, right, sources = {data}] of [
      [[fill(['get', 'color'])], '#00ff00', '#0000ff'],
      [[fill('#ff0', {filter: ['==', 'code', 'b']})], CLEAR, '#ffff00'],
      [[fill('#f00', {layout: {visibility: 'none'}})], CLEAR, CLEAR],
      [[layer('line')], CLEAR, CLEAR],
      [[fill('#f00')], '#ff0000', '#ff0000', {data: {...data, promoteId: 'code', attribution: 'New'}}],
      [[fill('#0ff', {source: 'other'})], '#00ffff', '#00ffff', {other: data}],
    ]) {
      map.mapStyle = style(layers, sources, INSTANT);
      await expectSides(map, left, right);
    }
    expect(await tilesAsked(server)).to.have.length(4);
  });

  it('downloads no raster tile again, also if its source has another name', async () => {
    const server = await serve({'/t/{z}/{x}/{y}': png(stripes(['#f00']))});
    const named = (source, opacity) =>
      style(
        [layer('raster', {'raster-opacity': opacity}, {source})],
        {[source]: tilesOf(server, {type: 'raster'})},
        INSTANT,
      );
    const map = await mountMap({zoom: ZOOM, style: named('day', 1)});
    map.mapStyle = named('night', 0.5);
    await expectSides(map, [255, 0, 0, 128], [255, 0, 0, 128]);
    expect(await tilesAsked(server)).to.have.length(4);
  });

  it('shows no empty picture on its way to new data, or to colours by feature', async () => {
    const world = (color, paint) =>
      style([fill(paint)], {data: geojsonSource({...WHOLE_WORLD, properties: {color}})}, INSTANT);
    const map = await mountMap({zoom: ZOOM, style: world('#ff0000', '#ff0000')});
    let before = '#ff0000';
    for (const color of ['#00ff00', '#0000ff']) {
      map.mapStyle = world(color, ['get', 'color']);
      await until(async () => {
        const pixels = await pixelsOf(map);
        expect(pixels.count(before) + pixels.count(color)).to.equal(256 * 256);
        return pixels.count(color) === 256 * 256;
      });
      before = color;
    }
  });

  it('can choose a pattern by feature among images that come later', async () => {
    const pattern = ['coalesce', ['image', ['get', 'code']], ['image', 'plain']];
    const layers = [layer('fill', {'fill-pattern': pattern})];
    const {map} = await mountWatched({zoom: ZOOM, style: style(layers, {data: geojsonSource(LEFT, RIGHT)})});
    map.addImage('plain', stripes(['#f00']));
    map.addImage('b', stripes(['#00f']));
    await expectSides(map, '#ff0000', '#0000ff');
  });
});

describe('feature state', () => {
  const layers = [fill(['case', ['boolean', ['feature-state', 'on'], false], '#f00', '#000'])];

  it('reaches a feature in every tile, lasts over zooms and styles, and downloads nothing', async () => {
    const server = await serve(tileRoutes([LEFT, RIGHT]));
    const data = tilesOf(server, {promoteId: {things: 'code'}});
    const map = await mountMap({zoom: ZOOM, style: style(layers, {data})});
    map.setFeatureState({source: 'data', sourceLayer: 'things', id: 'b'}, {on: true});
    expect((await idlePixels(map)).count('#ff0000')).to.equal(116 * 216);
    expect(await tilesAsked(server)).to.have.length(4);
    map.mapStyle = style([{...layers[0], id: 'renamed'}], {data});
    map.zoom = ZOOM + 1;
    await expectSides(map, '#000000', '#ff0000');
  });

  it('goes by generated ids', async () => {
    const map = await mountMap({
      zoom: ZOOM,
      style: style(layers, {data: {...geojsonSource(LEFT, RIGHT), generateId: true}}),
    });
    map.setFeatureState({source: 'data', id: 0}, {on: true});
    await expectSides(map, '#ff0000', '#000000');
  });
});

describe('a transition', () => {
  const SLOW = {duration: 20_000};
  const colorOf = async map => (await pixelsOf(map)).at(128, 128);

  it('passes through the colours between', async () => {
    const map = await mountMap({style: plainStyle('#f00')});
    map.mapStyle = plainStyle('#00f', {transition: {duration: 6000}});
    let color;
    await until(async () => (color = await colorOf(map))[2] > 0);
    expect([color[0] > 0, Math.abs(color[0] + color[2] - 255) < 3]).to.deep.equal([true, true]);
  });

  it('has ended when the map is idle', async () => {
    const map = await mountMap({style: plainStyle('#f00')});
    map.mapStyle = plainStyle('#00f');
    await map.whenIdle();
    expectColor(await colorOf(map), '#0000ff', 0);
  });

  it('of one property wins over that of the style', async () => {
    const map = await mountMap({style: plainStyle('#f00')});
    const paint = {
      'background-color': '#00f',
      'background-opacity': 0.5,
      'background-opacity-transition': {delay: 0, duration: 0},
    };
    map.mapStyle = style([{id: 'ground', type: 'background', paint}], {}, {transition: {delay: 60_000}});
    await frames(10);
    expectColor(await colorOf(map), [255, 0, 0, 128]);
  });

  it('of a property of the light wins too', async () => {
    const lit = light =>
      style(
        [layer('fill-extrusion', {'fill-extrusion-color': '#fff'})],
        {data: geojsonSource(RIGHT)},
        {light, transition: {delay: 60_000}},
      );
    const map = await mountMap({zoom: ZOOM, style: lit({intensity: 0})});
    map.mapStyle = lit({intensity: 0, color: '#f00', 'color-transition': {delay: 0, duration: 0}});
    await until(async () => !isNear(await colorOf(map), '#ffffff'));
    expect((await colorOf(map))[1]).to.be.below(100);
  });

  it('is left out under reduced motion', async () => {
    await emulate({reducedMotion: true});
    const map = await mountMap({style: plainStyle('#f00')});
    map.mapStyle = plainStyle('#00f', {transition: SLOW});
    expectColor(await colorOf(map), '#0000ff');
  });
});

describe('a style with faults', () => {
  it('draws without its invalid layer, and says which and why', async () => {
    const layers = [fill('#f00'), fill('reddish', {id: 'tint'})];
    const {map, errors} = await mountWatched({zoom: ZOOM, style: style(layers, {data: geojsonSource(LEFT)})});
    expect(errors).to.deep.equal([
      {code: 'bad-layer', message: 'Layer "tint": fill-color: expected a colour, found "reddish"'},
    ]);
    await expectSides(map, '#ff0000', CLEAR);
  });

  it('draws without what is newer, after one warning', async () => {
    const newer = {terrain: {source: 'hills'}, sky: {'sky-color': '#00f'}, projection: {type: 'globe'}};
    const {map, errors, warnings} = await mountWatched({style: plainStyle('#f00', newer)});
    map.mapStyle = plainStyle('#f00', newer);
    expect(inkOf(await idlePixels(map))).to.be.above(0);
    expect([errors.length, warnings.length]).to.deep.equal([0, 1]);
    expect(warnings[0]).to.match(/terrain.*sky.*projection/);
  });

  it('leaves the last style in place if it cannot be read, and names the line', async () => {
    const server = await serve({'/style.json': {text: '{"version": 8,\n"layers": [}'}});
    const {map, errors} = await mountWatched({zoom: ZOOM, style: plainStyle('#f00')});
    map.src = server.url('/style.json');
    await expectSides(map, '#ff0000', '#ff0000');
    expect(errors[0].message).to.match(/style\.json.*line 2/);
  });
});
