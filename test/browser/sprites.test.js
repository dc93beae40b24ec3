import {expect} from 'chai';
import {emulate} from './support/driver.js';
import {geojsonSource, style} from './support/features.js';
import {sprite, stripes} from './support/files.js';
import {layer, pointAt, ZOOM} from './support/ground.js';
import {idlePixels, inkOf} from './support/ink.js';
import {expectColor} from './support/pixels.js';
import {mountWatched} from './support/problems.js';
import {serve} from './support/server.js';

function show(icons, sheets, layout) {
  const data = geojsonSource(...icons.map((icon, at) => pointAt([20 + 30 * at, 60], {icon})));
  const layers = [layer('symbol', {}, {layout: {'icon-image': ['get', 'icon'], ...layout}})];
  return mountWatched({zoom: ZOOM, style: style(layers, {data}, {sprite: sheets})});
}

describe('a sprite', () => {
  it('is asked for with its suffix before the query, and at 2x on a dense screen', async () => {
    const server = await serve({...sprite('/s', '#f00'), ...sprite('/s@2x', '#00f', 2)});
    const {map} = await show(['dot'], server.url('/s?v=3'));
    expect((await idlePixels(map)).count('#ff0000')).to.equal(16 * 16);
    await emulate({pixelRatio: 2});
    const dense = await show(['dot'], server.url('/s?v=3'));
    expect((await idlePixels(dense.map)).count('#0000ff')).to.equal(32 * 32);
    for (const {query} of await server.requests()) expect(query).to.deep.equal({v: '3'});
  });

  it('falls back to 1x where the host answers for 2x with an error or a web page', async () => {
    await emulate({pixelRatio: 2});
    for (const answer of [{status: 404}, {text: '<html>'}]) {
      const server = await serve({...sprite('/s', '#f00'), '/s@2x.json': answer, '/s@2x.png': answer});
      const {map, errors} = await show(['dot'], server.url('/s'));
      expect(inkOf(await idlePixels(map))).to.be.closeTo(32 * 32, 8);
      expect(errors).to.deep.equal([]);
    }
  });

  it('may be several sheets, and one that is missing is named', async () => {
    const server = await serve({...sprite('/a', '#f00'), ...sprite('/b', '#00f')});
    const sheets = Object.entries({default: '/a', b: '/b', c: '/c'}).map(([id, path]) => ({id, url: server.url(path)}));
    const {map, errors} = await show(['dot', 'b:dot'], sheets);
    const pixels = await idlePixels(map);
    expect([pixels.count('#ff0000'), pixels.count('#0000ff'), errors.length]).to.deep.equal([256, 256, 1]);
    expect(errors[0].message).to.match(/\/c\.(json|png).*HTTP 404/);
  });
});

describe('an icon', () => {
  it('that is missing gives one warning that names it, and the others draw', async () => {
    const {map, errors, warnings} = await show(
      ['ghost', 'dot', 'ghost'],
      (await serve(sprite('/s', '#f00'))).url('/s'),
    );
    expect([inkOf(await idlePixels(map)), errors.length, warnings.length]).to.deep.equal([256, 0, 1]);
    expect(warnings[0]).to.include('"ghost"');
  });

  it('comes with addImage at its pixel ratio, can be replaced, and goes with removeImage', async () => {
    const {map} = await show(['own']);
    map.addImage('own', stripes(['#f00'], 40), {pixelRatio: 2});
    expect((await idlePixels(map)).count('#ff0000')).to.equal(20 * 20);
    map.addImage('own', stripes(['#00f'], 10));
    expect((await idlePixels(map)).count('#0000ff')).to.equal(10 * 10);
    map.removeImage('own');
    expect(inkOf(await idlePixels(map))).to.equal(0);
  });

  it('draws among more than the largest atlas holds', async () => {
    const colors = ['#ff0000', '#00ff00', '#0000ff', '#ffff00', '#00ffff', '#ff00ff'];
    const {map} = await show(colors, undefined, {'icon-size': 0.02});
    for (const color of colors) map.addImage(color, stripes([color], 700));
    const pixels = await idlePixels(map);
    colors.forEach((color, at) => expectColor(pixels.at(20 + 30 * at, 60), color));
  });
});
