import {expect} from 'chai';
import {geojsonSource} from './support/features.js';
import {stripes} from './support/files.js';
import {boxAt, layer, lineAt, pointAt, positionAt, tileRoutes, tilesOf, ZOOM} from './support/ground.js';
import {alphasOf, blotsOf, idlePixels, inkOf} from './support/ink.js';
import {labelled, LATIN_BLOCKS, LATIN_PATH, names, serveGlyphs} from './support/labels.js';
import {createMap, mountMap, until} from './support/map.js';
import {pixelsOf} from './support/pixels.js';

const label = (pixel, name, properties) => pointAt(pixel, {name, ...properties});
const placedOn = async map => (await map.queryRenderedFeatures()).map(({properties}) => properties.name);

async function show(features, layers = [names()], camera) {
  const server = await serveGlyphs(tileRoutes(features));
  return mountMap({zoom: ZOOM, style: labelled(server, layers, {data: tilesOf(server)}), ...camera});
}

describe('labels that collide', () => {
  it('give way across tiles, by their sort key, and only the placed one is picked', async () => {
    const features = [label([120, 60], 'aaaa', {rank: 2}), label([136, 60], 'bb', {rank: 1})];
    const map = await show(features, [names({'symbol-sort-key': ['get', 'rank']})]);
    expect(blotsOf(await pixelsOf(map)).map(({x, width}) => [x, width])).to.deep.equal([[136, 24]]);
    expect(await placedOn(map)).to.deep.equal(['bb']);
  });

  it('give way across sources, to the higher layer', async () => {
    const server = await serveGlyphs(tileRoutes([label([60, 60], 'low')]));
    const sources = {data: tilesOf(server), own: geojsonSource(label([66, 66], 'high'))};
    const map = await mountMap({
      zoom: ZOOM,
      style: labelled(server, [names(), names({}, {id: 'own', source: 'own'})], sources),
    });
    expect(await placedOn(map)).to.deep.equal(['high']);
  });

  it('come back when a turn of the map makes room', async () => {
    const map = await show([label([110, 128], 'aaaaaa'), label([146, 128], 'bbbbbb')]);
    expect(await placedOn(map)).to.have.length(1);
    map.bearing = 90;
    expect(blotsOf(await idlePixels(map))).to.have.length(2);
  });

  it('move to a free variable anchor', async () => {
    const map = await show(
      [label([60, 60], 'aa'), label([64, 60], 'bb')],
      [names({'text-variable-anchor': ['top', 'bottom'], 'text-radial-offset': 1})],
    );
    expect(blotsOf(await pixelsOf(map)).map(({y}) => Math.sign(y - 60))).to.deep.equal([1, -1]);
  });

  it('keep their icon only if their text is optional', async () => {
    for (const isOptional of [false, true]) {
      const layout = {'icon-image': 'dot', 'text-optional': isOptional};
      const map = await show([label([60, 60], 'aaaaaa'), label([120, 60], 'bbbbbb')], [names(layout)]);
      map.addImage('dot', stripes(['#f00']));
      expect((await idlePixels(map)).count('#ff0000')).to.equal(isOptional ? 256 : 0);
    }
  });
});

describe('a feature over the edges of tiles has one label:', () => {
  for (const [what, feature, layout] of [
    ['a point', pointAt([128, 128], {name: 'aa'}), {}],
    ['a polygon', boxAt([10, 10, 246, 246], {name: 'aa'}), {}],
    ['the centre of a line', lineAt([10, 60, 246, 60], {name: 'aa'}), {'symbol-placement': 'line-center'}],
  ]) {
    it(what, async () => {
      const map = await show(
        [feature],
        [names({...layout, 'text-allow-overlap': true}, {paint: {'text-opacity': 0.6}})],
      );
      const pixels = await pixelsOf(map);
      expect(blotsOf(pixels)).to.have.length(1);
      expect(pixels.count([0, 0, 0, 153])).to.be.above(200);
    });
  }

  it('a street, within its spacing', async () => {
    const map = await show([lineAt([40, 60, 216, 60], {name: 'aa'})], [names({'symbol-placement': 'line'})]);
    expect(blotsOf(await pixelsOf(map))).to.have.length(1);
  });

  it('each of two polygons that look alike', async () => {
    const map = await show([boxAt([90, 10, 170, 50], {name: 'aa'}), boxAt([90, 70, 170, 110], {name: 'aa'})]);
    expect(blotsOf(await pixelsOf(map))).to.have.length(2);
  });
});

describe('a label', () => {
  it('fades in', async () => {
    const map = await show([label([128, 128], 'aa')]);
    // A busy machine may draw no frame during one fade, so the label comes in until one is seen.
    await until(async () => {
      map.jumpTo({center: positionAt(2000, 128)});
      await map.whenIdle();
      map.jumpTo({center: positionAt(128, 128)});
      let alpha = 0;
      await until(async () => (alpha = (await pixelsOf(map)).at(122, 128)[3]) > 0);
      return alpha < 255;
    });
    expect((await idlePixels(map)).at(122, 128)[3]).to.equal(255);
  });

  it('neither blinks nor moves while the zoom level and the data change', async () => {
    const server = await serveGlyphs(tileRoutes([label([128, 128], 'aa')], {delayMs: 30}));
    const styled = query =>
      labelled(server, [names()], {data: {type: 'vector', tiles: [server.url(`/t/{z}/{x}/{y}?${query}`)]}});
    const map = await mountMap({zoom: ZOOM + 0.9, style: styled('old')});
    const before = alphasOf(await pixelsOf(map));
    for (const change of [{zoom: ZOOM + 1.1}, {zoom: ZOOM - 0.1}, {mapStyle: styled('new')}]) {
      let isIdle = false;
      Object.assign(map, change)
        .whenIdle()
        .then(() => (isIdle = true));
      await until(async () => {
        expect(alphasOf(await pixelsOf(map)).every((alpha, at) => Math.abs(alpha - before[at]) < 8)).to.equal(true);
        return isIdle;
      });
    }
  });

  it('is left out where it lies too flat to read, unless it stands up', async () => {
    for (const [alignment, pitch, count] of [
      ['map', 60, 1],
      ['map', 85, 0],
      ['viewport', 85, 1],
    ]) {
      const map = await show([label([128, 128], 'aa')], [names({'text-pitch-alignment': alignment})], {pitch});
      expect(await placedOn(map)).to.have.length(count);
    }
  });

  it('does not keep its road waiting for glyphs', async () => {
    const server = await serveGlyphs({
      ...tileRoutes([lineAt([0, 30, 256, 30]), label([60, 90], 'aa')]),
      [LATIN_PATH]: {hold: true},
    });
    const map = createMap({
      zoom: ZOOM,
      style: labelled(server, [layer('line', {'line-width': 4}), names()], {data: tilesOf(server)}),
    });
    await until(async () => inkOf(await pixelsOf(map)) > 1000);
    expect(blotsOf(await pixelsOf(map))).to.have.length(1);
    await server.set({[LATIN_PATH]: LATIN_BLOCKS});
    expect(blotsOf(await idlePixels(map))).to.have.length(2);
  });
});
