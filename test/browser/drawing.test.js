import {expect} from 'chai';
import {geojsonSource, style} from './support/features.js';
import {png, stripes} from './support/files.js';
import {boxAt, layer, lineAt, pointAt, tileRoutes, tilesOf, WHOLE_WORLD, ZOOM} from './support/ground.js';
import {alphasOf, blotsOf, inkOf} from './support/ink.js';
import {mountMap} from './support/map.js';
import {expectColor, pixelsOf} from './support/pixels.js';
import {serve} from './support/server.js';

async function draw(data, layers, camera) {
  return pixelsOf(await mountMap({zoom: ZOOM, style: style(layers, {data}), ...camera}));
}

const stroke = (pixels, paint, layout) => draw(geojsonSource(lineAt(pixels)), [layer('line', paint, {layout})]);
const mostAlpha = pixels => alphasOf(pixels).reduce((most, alpha) => Math.max(most, alpha));
const rowOf = (pixels, y) => [...alphasOf(pixels).subarray(y * 256, (y + 1) * 256)];

describe('where tiles meet', () => {
  const cameras = {flat: {}, 'rotated and tilted': {zoom: ZOOM + 0.37, bearing: 33, pitch: 55}};
  for (const [view, camera] of Object.entries(cameras)) {
    for (const [kind, buffer, maxzoom] of [
      ['buffered', 256, 22],
      ['unbuffered', 0, 22],
      ['unbuffered, overzoomed', 0, ZOOM - 3],
    ]) {
      it(`a translucent fill is even: ${kind}, ${view}`, async () => {
        const source = tilesOf(await serve(tileRoutes([WHOLE_WORLD], {buffer})), {maxzoom});
        const pixels = await draw(source, [layer('fill', {'fill-opacity': 0.5, 'fill-outline-color': '#f00'})], camera);
        expect(pixels.count([0, 0, 0, 128], 1)).to.equal(256 * 256);
      });
    }

    it(`a translucent line and circle are drawn once, and whole: ${view}`, async () => {
      for (const [feature, drawn] of [
        [lineAt([-900, -700, 1156, 956]), layer('line', {'line-width': 40, 'line-opacity': 0.5})],
        [pointAt([128, 128]), layer('circle', {'circle-radius': 20, 'circle-opacity': 0.5})],
      ]) {
        const pixels = await draw(tilesOf(await serve(tileRoutes([feature]))), [drawn], camera);
        expect(mostAlpha(pixels)).to.be.within(127, 128);
        for (let at = 0; at < 256; at++) expectColor(pixels.at(120 + (at & 15), 120 + (at >> 4)), [0, 0, 0, 128], 1);
      }
    });
  }

  it('a translucent building has no inner walls', async () => {
    const source = tilesOf(await serve(tileRoutes([boxAt([60, 60, 196, 196])], {buffer: 0})));
    const paint = {'fill-extrusion-height': 3000, 'fill-extrusion-opacity': 0.5, 'fill-extrusion-color': '#888'};
    const pixels = await draw(source, [layer('fill-extrusion', paint)], {pitch: 40, bearing: 20});
    const roof = pixels.at(128, 115);
    expect(roof[3]).to.be.within(127, 128);
    for (let at = 0; at < 1600; at++) expectColor(pixels.at(108 + (at % 40), 95 + at / 40), roof, 1);
  });
});

describe('dashes', () => {
  it('have exactly the lengths asked for', async () => {
    const row = rowOf(await stroke([130, 64, 600, 64], {'line-width': 10, 'line-dasharray': [0.35, 0.9]}), 64);
    const expected = [255, 255, 255, 128, 0, 0, 0, 0, 0, 0, 0, 0, 128, 255, 255, 255, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    row.slice(130, 255).forEach((alpha, at) => expect(alpha).to.be.closeTo(expected[at % 25], 12));
  });

  it('keep their weight when they are finer than a pixel', async () => {
    const row = rowOf(await stroke([0, 64, 256, 64], {'line-width': 10, 'line-dasharray': [0.005, 0.015]}), 64);
    for (const alpha of row.slice(5, 250)) expect(alpha).to.be.closeTo(64, 6);
  });

  it('of no length are dots with round caps', async () => {
    const dots = blotsOf(
      await stroke([140, 64, 230, 64], {'line-width': 10, 'line-dasharray': [0, 2]}, {'line-cap': 'round'}),
    );
    expect(dots.map(({x, width, height}) => [x, width, height])).to.deep.equal(
      [140, 160, 180, 200, 220].map(x => [x, 10, 10]),
    );
  });
});

describe('a line of width 40', () => {
  const paint = {'line-width': 40, 'line-opacity': 0.5};

  for (const [cap, area] of Object.entries({butt: 0, square: 1600, round: 400 * Math.PI})) {
    it(`gains the area of its ${cap} caps`, async () => {
      expect(2 * inkOf(await stroke([60, 64, 160, 64], paint, {'line-cap': cap}))).to.be.closeTo(4000 + area, 70);
    });
  }

  for (const [join, area] of Object.entries({miter: 400, round: 100 * Math.PI, bevel: 200})) {
    it(`has the area of its ${join} join, with nothing drawn twice`, async () => {
      const pixels = await stroke([60, 60, 160, 60, 160, 160], paint, {'line-join': join});
      expect(2 * inkOf(pixels)).to.be.closeTo(7600 + area, 45);
      expect(mostAlpha(pixels)).to.be.below(140);
    });
  }

  it('moves to its right by its offset, and opens by its gap', async () => {
    const sides = blotsOf(
      await stroke([128, 250, 128, 6], {'line-width': 40, 'line-offset': 20, 'line-gap-width': 10}),
    );
    expect(sides.flatMap(({left, right}) => [left, right])).to.deep.equal([103, 143, 153, 193]);
  });

  it('fades evenly towards its edges with blur', async () => {
    const row = rowOf(await stroke([64, 0, 64, 256], {'line-width': 40, 'line-blur': 10}), 100);
    [255, 255, 139, 23, 0].forEach((alpha, at) => expect(row[[64, 72, 78, 83, 86][at]]).to.be.closeTo(alpha, 8));
  });
});

describe('a circle', () => {
  it('fades from its centre with a blur of 1', async () => {
    const layers = [layer('circle', {'circle-radius': 40, 'circle-blur': 1})];
    const row = rowOf(await draw(geojsonSource(pointAt([128, 128.5])), layers), 128);
    [255, 123, 0].forEach((alpha, at) => expect(row[128 + 20 * at]).to.be.closeTo(alpha, 8));
  });
});

describe('a line gradient', () => {
  it('runs on across tiles', async () => {
    const gradient = ['interpolate', ['linear'], ['line-progress'], 0, '#000', 1, '#f00'];
    const source = {...geojsonSource(lineAt([0, 64, 256, 64])), lineMetrics: true, buffer: 8};
    const pixels = await draw(source, [layer('line', {'line-width': 9, 'line-gradient': gradient})]);
    for (const x of [9, 127, 128, 240]) expectColor(pixels.at(x, 64), [x, 0, 0]);
  });
});

describe('a heatmap', () => {
  it('adds up its points by their weight, across tiles', async () => {
    const color = ['interpolate', ['linear'], ['heatmap-density'], 0, '#000', 1, '#f00'];
    const points = [pointAt([127, 64], {weight: 1}), pointAt([129, 64], {weight: 1}), pointAt([128, 192], {weight: 2})];
    const paint = {'heatmap-color': color, 'heatmap-weight': ['get', 'weight'], 'heatmap-radius': 50};
    const pixels = await draw(geojsonSource(...points), [layer('heatmap', paint)]);
    for (const y of [64, 192]) expectColor(pixels.at(128, y), [200, 0, 0], 6);
    expectColor(pixels.at(20, 128), '#000000');
  });
});

describe('a hillshade', () => {
  it('lights the slope that faces the light, and is the same in both encodings', async () => {
    const encodings = {
      mapbox: meters => [1, 135 + Math.floor((meters * 10) / 256), (meters * 10) % 256],
      terrarium: meters => [128 + Math.floor(meters / 256), meters % 256, 0],
    };
    const [first, second] = await Promise.all(
      Object.entries(encodings).map(async ([encoding, colorOf]) => {
        const ridge = Array.from({length: 64}, (_, x) => `rgb(${colorOf(60 * Math.min(x, 63 - x))})`);
        const server = await serve({'/t/{z}/{x}/{y}': png(stripes(ridge, 64))});
        const source = tilesOf(server, {type: 'raster-dem', encoding});
        return draw(source, [layer('hillshade', {'hillshade-illumination-direction': 270})]);
      }),
    );
    expect([first.at(64, 64)[0] < 30, first.at(192, 64)[0] > 200, first.at(64, 64)[3] > 20]).to.deep.equal([
      true,
      true,
      true,
    ]);
    for (const x of [64, 192]) expectColor(second.at(x, 64), first.at(x, 64));
  });
});
