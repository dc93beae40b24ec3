import {expect} from 'chai';
import {box, geojsonSource, point, style} from './support/features.js';
import {archive, png, reply, stripes} from './support/files.js';
import {boxAt, layer, tileRoutes, tilesAsked, tilesOf, WHOLE_WORLD, ZOOM} from './support/ground.js';
import {blotsOf, idlePixels, inkOf} from './support/ink.js';
import {frames, until} from './support/map.js';
import {partOf} from './support/parts.js';
import {expectColor} from './support/pixels.js';
import {mountWatched} from './support/problems.js';
import {serve} from './support/server.js';

const SQUARE = boxAt([96, 96, 160, 160]);
const FOUR_TILES = ['10/511/511', '10/511/512', '10/512/511', '10/512/512'];
const RED_FILL = layer('fill', {'fill-color': '#f00', 'fill-antialias': false});

const show = (data, options) => mountWatched({zoom: ZOOM, style: style([RED_FILL], {data}), ...options});

async function expectSquare({map, errors}) {
  const [{x, y, width, height}, ...others] = blotsOf(await idlePixels(map));
  expect([x, y, width, height, others, errors]).to.deep.equal([128, 128, 64, 64, [], []]);
}

describe('a vector source', () => {
  it('asks once for each tile in view', async () => {
    const server = await serve(tileRoutes([SQUARE]));
    await expectSquare(await show(tilesOf(server)));
    expect(await tilesAsked(server)).to.have.members(FOUR_TILES);
  });

  for (const options of [{extent: 512}, {extent: 10_000}, {gzip: true}]) {
    it(`draws tiles with ${JSON.stringify(options)}`, async () => {
      await expectSquare(await show(tilesOf(await serve(tileRoutes([SQUARE], options)))));
    });
  }

  it('follows a TileJSON, with its relative URLs, deepest zoom and attribution', async () => {
    const json = {tiles: ['../t/{z}/{x}/{y}'], maxzoom: 8, attribution: 'Made-up Survey'};
    const server = await serve({...tileRoutes([SQUARE]), '/meta/tiles.json': {json}});
    const shown = await show({type: 'vector', url: server.url('/meta/tiles.json')});
    await expectSquare(shown);
    expect(await tilesAsked(server)).to.have.members(['8/127/127', '8/127/128', '8/128/127', '8/128/128']);
    expect(partOf(shown.map, 'attribution').textContent).to.include('Made-up Survey');
  });

  it('counts rows from the south for tms', async () => {
    const server = await serve();
    await show(tilesOf(server, {scheme: 'tms'}), {zoom: 2, center: '40, 45'});
    expect(await tilesAsked(server)).to.deep.equal(['2/2/2']);
  });

  it('asks for nothing outside its bounds or above its least zoom', async () => {
    const server = await serve();
    await show(tilesOf(server, {minzoom: ZOOM + 1}));
    await show(tilesOf(server, {bounds: [0.01, 0.01, 5, 5]}));
    expect(await tilesAsked(server)).to.deep.equal(['10/512/511']);
  });

  it('takes 204 and 404 for empty tiles, and shows no parent in their place', async () => {
    const gaps = {'/t/10/511/511': {status: 204}, '/t/10/512/512': {status: 404, text: 'Not found'}};
    const {map, errors} = await show(tilesOf(await serve({...tileRoutes([WHOLE_WORLD]), ...gaps})), {zoom: ZOOM - 1});
    map.zoom = ZOOM;
    expect([inkOf(await idlePixels(map)), errors]).to.deep.equal([2 * 128 * 128, []]);
  });

  it('names each tile that is refused or corrupt, and draws the others', async () => {
    const faults = {'/t/10/511/511': {status: 403}, '/t/10/512/512': {text: '<html>'}};
    const {map, errors} = await show(tilesOf(await serve({...tileRoutes([WHOLE_WORLD]), ...faults})));
    expect(inkOf(await idlePixels(map))).to.equal(2 * 128 * 128);
    const [refused, corrupt] = errors.map(({message}) => message).sort();
    expect(refused).to.match(/Source "data".*10\/511\/511.*HTTP 403/);
    expect(corrupt).to.match(/Source "data".*10\/512\/512.*not a vector tile/);
  });

  it('refuses a tile that unpacks to more than the limit', async () => {
    const zeros = new Blob([new Uint8Array(33 * 2 ** 20)]).stream().pipeThrough(new CompressionStream('gzip'));
    const server = await serve({'/t/10/511/511': reply(new Uint8Array(await new Response(zeros).arrayBuffer()))});
    const {errors} = await show(tilesOf(server));
    expect(errors.map(({message}) => message).join()).to.include('limit of 32 MB');
  });

  it('tries again by itself after a server error, for its TileJSON and for its tiles', async () => {
    const server = await serve({'/tiles.json': {status: 503}, ...tileRoutes([], {status: 500})});
    const {map, errors} = await show({type: 'vector', url: server.url('/tiles.json')});
    await server.set({'/tiles.json': {json: {tiles: ['t/{z}/{x}/{y}']}}});
    await until(() => errors.some(({status}) => status === 500));
    await server.set(tileRoutes([WHOLE_WORLD]));
    await until(async () => inkOf(await idlePixels(map)) === 256 * 256);
    expect(errors[0].status).to.equal(503);
  });

  it('says when its url is no TileJSON', async () => {
    const server = await serve({'/tiles.json': {json: {layers: []}}});
    const {errors} = await show({type: 'vector', url: server.url('/tiles.json')});
    expect(errors[0].message).to.match(/tiles\.json.*not a TileJSON/);
  });
});

describe('a PMTiles archive', () => {
  it('is read by ranges, with or without the pmtiles:// prefix', async () => {
    const server = await serve(tileRoutes([WHOLE_WORLD]));
    const bytesOf = async id => new Uint8Array(await (await fetch(server.url(`/t/${id}`))).arrayBuffer());
    const tiles = await Promise.all(['0/0/0', '1/0/0', '1/0/1', '1/1/1'].map(bytesOf));
    await server.set({'/world.pmtiles': await archive(tiles, {attribution: 'Made-up Survey'})});
    for (const prefix of ['', 'pmtiles://']) {
      const {map, errors} = await show({type: 'vector', url: prefix + server.url('/world.pmtiles')}, {zoom: 3});
      const pixels = await idlePixels(map);
      expect([inkOf(pixels), pixels.at(200, 50)[3], errors]).to.deep.equal([3 * 128 * 128, 0, []]);
      expect(partOf(map, 'attribution').textContent).to.include('Made-up Survey');
    }
    for (const {headers} of await server.requests('/world')) expect(headers.range).to.match(/^bytes=\d+-\d+$/);
  });

  it('can hold pictures', async () => {
    const green = Uint8Array.from(atob(png(stripes(['#0f0'])).base64), letter => letter.charCodeAt(0));
    const server = await serve({'/world.pmtiles': await archive([green])});
    const data = {type: 'raster', url: server.url('/world.pmtiles')};
    const {map} = await mountWatched({zoom: 2, style: style([layer('raster', {'raster-fade-duration': 0})], {data})});
    expectColor((await idlePixels(map)).at(100, 100), '#00ff00');
  });

  it('is named if it is missing or something else', async () => {
    const server = await serve({'/page.pmtiles': {text: '<html>'.repeat(99)}, '/short.pmtiles': {text: 'PM'}});
    for (const [name, cause] of [
      ['absent', /HTTP 404/],
      ['page', /not a PMTiles archive/],
      ['short', /not a PMTiles archive/],
    ]) {
      const {errors} = await show({type: 'vector', url: server.url(`/${name}.pmtiles`)});
      expect(errors[0].message).to.include(`${name}.pmtiles`).and.match(cause);
    }
  });
});

describe('a GeoJSON source', () => {
  const text = JSON.stringify({...SQUARE, properties: {name: 'Zürich'}}, null, 1).replaceAll('\n', '\r\n');
  const codes = Array.from(text, letter => letter.charCodeAt(0));

  for (const [how, file] of Object.entries({
    'with a byte-order mark': {text: `\ufeff${text}`},
    'as UTF-16': reply([0xff, 0xfe, ...codes.flatMap(code => [code, 0])]),
    'in a legacy encoding': reply(codes),
    'with gzip': {text, gzip: true},
  })) {
    it(`reads a file saved ${how}`, async () => {
      const server = await serve({'/square.geojson': file});
      const shown = await show({type: 'geojson', data: server.url('/square.geojson')});
      await expectSquare(shown);
      expect((await shown.map.queryRenderedFeatures())[0].properties.name).to.equal('Zürich');
    });
  }

  it('names the line of a fault in its file', async () => {
    const server = await serve({'/bad.geojson': {text: '{\n"type": Point}'}});
    const {errors} = await show({type: 'geojson', data: server.url('/bad.geojson')});
    expect(errors[0].message).to.match(/Source "data".*bad\.geojson.*line 2, column 9/);
  });

  it('names a broken feature, and draws the others', async () => {
    const {map, errors} = await show(geojsonSource(point(['a', 'b']), SQUARE));
    expect(errors.splice(0)[0].message).to.include('feature 0 is skipped');
    await expectSquare({map, errors});
  });

  it("takes large data in a framework's proxy, is idle only with it, and gives way to a later style", async () => {
    const far = Array.from({length: 40_000}, (_, at) => point([100, at / 1000]));
    const large = feature => style(new Proxy([RED_FILL], {}), {data: geojsonSource(...far, feature)});
    const shown = await mountWatched({zoom: ZOOM, style: large(SQUARE)});
    await expectSquare(shown);
    shown.map.mapStyle = large(WHOLE_WORLD);
    await shown.map.updateComplete;
    shown.map.mapStyle = style([RED_FILL], {data: geojsonSource(SQUARE)});
    await frames(20);
    await expectSquare(shown);
  });

  it('draws a shape across the antimeridian', async () => {
    const {map} = await show(geojsonSource(box([170, -10, 190, 10])), {center: '0, 180', zoom: 6});
    expect(inkOf(await idlePixels(map))).to.equal(256 * 256);
  });
});

describe('an image source', () => {
  const coordinates = SQUARE.geometry.coordinates[0].slice(0, 4).reverse();
  const showImage = url =>
    mountWatched({zoom: ZOOM, style: style([layer('raster')], {data: {type: 'image', url, coordinates}})});

  it('lies between its corners, also if it is larger than any texture', async () => {
    for (const width of [16, 20_000]) {
      const shown = await showImage(stripes(['#f00', '#00f'], width, 16).toDataURL());
      await expectSquare(shown);
      expectColor((await idlePixels(shown.map)).at(150, 128), '#0000ff');
    }
  });

  it('is named if it is no picture', async () => {
    const {errors} = await showImage((await serve({'/a.png': {text: 'oops'}})).url('/a.png'));
    expect(errors[0].message).to.match(/Source "data".*a\.png.*not a PNG/);
  });
});
