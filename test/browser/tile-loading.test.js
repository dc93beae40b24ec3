import {expect} from 'chai';
import {geojsonSource, style} from './support/features.js';
import {png, stripes} from './support/files.js';
import {layer, tileRoutes, tilesAsked, tilesOf, WHOLE_WORLD, ZOOM} from './support/ground.js';
import {alphasOf, blotsOf, idlePixels, inkOf} from './support/ink.js';
import {createMap, mountMap, until} from './support/map.js';
import {expectColor, isNear, pixelsOf} from './support/pixels.js';
import {serve} from './support/server.js';

const HALF_FILL = layer('fill', {'fill-color': ['to-color', ['get', 'color'], '#f00'], 'fill-opacity': 0.5});
const filled = (server, options) => ({zoom: ZOOM, style: style([HALF_FILL], {data: tilesOf(server)}), ...options});

describe('tiles', () => {
  it('are asked for nearest first, and coarser far away', async () => {
    const server = await serve(tileRoutes([]));
    const map = createMap(filled(server, {width: 800, height: 600, pitch: 80}));
    const asked = [];
    map.transformRequest = url => (asked.push(Number(url.split('/').at(-3))), {url});
    await map.whenIdle();
    expect(asked[0]).to.equal(ZOOM);
    expect(Math.min(...asked.slice(-8))).to.be.below(ZOOM - 2);
    expect(asked.length).to.be.below(70);
  });

  it('are aborted when the camera has moved on', async () => {
    const server = await serve(tileRoutes([], {hold: true}));
    const map = createMap(filled(server));
    await server.requests('/t/10/', {atLeast: 4});
    map.zoom = 3;
    await until(async () => (await server.requests('/t/10/')).every(({aborted}) => aborted));
    await server.set(tileRoutes([WHOLE_WORLD]));
    expect(inkOf(await idlePixels(map))).to.be.above(0);
  });

  it('are not asked for again when the camera comes back', async () => {
    const server = await serve(tileRoutes([WHOLE_WORLD]));
    const map = await mountMap(filled(server));
    for (const lng of [20, 0]) {
      map.jumpTo({center: {lat: 0, lng}});
      await map.whenIdle();
    }
    const asked = await tilesAsked(server);
    expect(asked).to.deep.equal([...new Set(asked)]);
  });

  for (const [relatives, from, to] of [
    ['parents', ZOOM, ZOOM + 1],
    ['children', ZOOM, ZOOM - 0.5],
  ]) {
    it(`have their ${relatives} stand in, with no gap and no overlap beside a tile that has come`, async () => {
      const server = await serve(tileRoutes([WHOLE_WORLD]));
      const map = await mountMap(filled(server, {zoom: from}));
      const [z, middle] = [Math.floor(to), 2 ** (Math.floor(to) - 1)];
      const blue = {layers: {things: [{...WHOLE_WORLD, properties: {color: '#00f'}}]}};
      await server.set({...tileRoutes([], {hold: true}), [`/t/${z}/${middle}/${middle}`]: blue});
      map.zoom = to;
      await until(async () => isNear((await pixelsOf(map)).at(200, 200), [0, 0, 255, 128]));
      const pixels = await pixelsOf(map);
      expect([pixels.count([255, 0, 0, 128]), pixels.count([0, 0, 255, 128])]).to.deep.equal([3 * 128 ** 2, 128 ** 2]);
    });
  }

  it('repeat around the world from one download', async () => {
    const server = await serve(tileRoutes([{type: 'Feature', geometry: {type: 'Point', coordinates: [0, 0]}}]));
    const map = await mountMap({zoom: 0, width: 1200, style: style([layer('circle')], {data: tilesOf(server)})});
    expect(blotsOf(await pixelsOf(map)).map(({x}) => x)).to.deep.equal([88, 600, 1112]);
    expect(await tilesAsked(server)).to.deep.equal(['0/0/0']);
  });
});

describe('raster tiles', () => {
  const tinted = color => ({'/t/{z}/{x}/{y}': png(stripes([color]))});
  const rastered = (server, paint, source) => ({
    zoom: ZOOM,
    style: style([layer('raster', paint)], {data: tilesOf(server, {type: 'raster', ...source})}),
  });

  it('of 256 pixels come from one zoom deeper', async () => {
    const server = await serve(tinted('#f00'));
    await mountMap(rastered(server, {'raster-fade-duration': 0}, {tileSize: 256}));
    expect((await tilesAsked(server)).map(id => id.split('/')[0])).to.deep.equal(['11', '11', '11', '11']);
  });

  it('fade in over their parents, and the map stays opaque', async () => {
    const server = await serve(tinted('#f00'));
    const map = await mountMap(rastered(server, {'raster-fade-duration': 0}));
    await server.set(tinted('#00f'));
    map.zoom = ZOOM + 1;
    map.mapStyle = rastered(server, {'raster-fade-duration': 20_000}).style;
    let pixels;
    await until(async () => (pixels = await pixelsOf(map)).at(200, 200)[2] > 2);
    const [red, , blue, alpha] = pixels.at(200, 200);
    expect([red > 2, Math.abs(red + blue - 255) < 3, alpha]).to.deep.equal([true, true, 255]);
  });

  it('leave no seam when rotated and tilted', async () => {
    const options = rastered(await serve(tinted('#f00')), {'raster-opacity': 0.5, 'raster-fade-duration': 0});
    const map = await mountMap({...options, zoom: ZOOM + 0.3, bearing: 33, pitch: 55});
    expect(new Set(alphasOf(await pixelsOf(map))).size).to.equal(1);
  });

  for (const [paint, expected] of [
    [{'raster-hue-rotate': 120}, [50, 200, 100]],
    [{'raster-saturation': -1}, [117, 117, 117]],
    [{'raster-contrast': -0.5}, [164, 114, 89]],
    [{'raster-brightness-min': 1, 'raster-brightness-max': 0}, [55, 155, 205]],
    [{'raster-saturation': -1, 'raster-opacity': 0.5}, [117, 117, 117, 128]],
  ]) {
    it(`take ${JSON.stringify(paint)}`, async () => {
      const map = await mountMap(
        rastered(await serve(tinted('rgb(200, 100, 50)')), {...paint, 'raster-fade-duration': 0}),
      );
      expectColor((await pixelsOf(map)).at(50, 50), expected);
    });
  }
});

describe('at zoom 22', () => {
  it('a circle and a line follow the camera to a fraction of a pixel, far from the origin', async () => {
    const [lng, lat] = [151.2093, -33.8688];
    const feature = {
      type: 'Feature',
      geometry: {
        type: 'LineString',
        coordinates: [
          [lng, lat],
          [lng, lat + 1],
        ],
      },
    };
    for (const type of ['circle', 'line']) {
      const layers = [layer(type, type === 'line' ? {'line-width': 6} : {})];
      const map = await mountMap({
        zoom: 22,
        center: `${lat}, ${lng}`,
        style: style(layers, {data: geojsonSource(feature)}),
      });
      const middles = [];
      for (let step = 0; step < 5; step++) {
        map.jumpTo({center: {lat, lng: lng + (step * 0.3 * 360) / 2 ** 31}});
        const row = alphasOf(await idlePixels(map)).subarray(126 * 256, 127 * 256);
        middles.push(
          row.reduce((sum, alpha, x) => sum + alpha * (x + 0.5), 0) / row.reduce((sum, alpha) => sum + alpha),
        );
      }
      expect(middles[0]).to.be.closeTo(128, 1);
      middles.forEach((middle, step) => expect(middle).to.be.closeTo(middles[0] - 0.3 * step, 0.15));
    }
  });
});
