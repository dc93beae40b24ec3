import {expect} from 'chai';
import {geojsonSource, style} from './support/features.js';
import {stripes} from './support/files.js';
import {boxAt, layer, lineAt, pointAt, tileRoutes, tilesOf, ZOOM} from './support/ground.js';
import {idlePixels} from './support/ink.js';
import {createMap, mountMap} from './support/map.js';
import {serve} from './support/server.js';

const show = (layers, data, camera) => mountMap({zoom: ZOOM, style: style(layers, {data}), ...camera});
const idsAt = async (map, ...query) => (await map.queryRenderedFeatures(...query)).map(({id}) => id);

describe('picking agrees with the pixels of', () => {
  const SLACK = 3;
  const ROUND = {layout: {'line-cap': 'round', 'line-join': 'round'}};
  const bend = lineAt([40, 60, 150, 110, 170, 220]);
  const cases = {
    'a fill, moved over the edge of its tile': [boxAt([30, 30, 120, 120]), layer('fill', {'fill-translate': [50, 40]})],
    'a wide line with an offset': [bend, layer('line', {'line-width': 36, 'line-offset': 24}, ROUND)],
    'a circle with a stroke': [
      pointAt([110, 110]),
      layer('circle', {
        'circle-radius': 40,
        'circle-stroke-width': 20,
        'circle-translate': [30, 0],
        'circle-translate-anchor': 'viewport',
      }),
    ],
    'a circle on the ground': [
      pointAt([110, 110]),
      layer('circle', {'circle-radius': 70, 'circle-pitch-alignment': 'map'}),
    ],
    'a floating building': [
      boxAt([90, 110, 170, 190]),
      layer('fill-extrusion', {'fill-extrusion-base': 2000, 'fill-extrusion-height': 7000}),
    ],
    'an icon': [
      pointAt([110, 110]),
      layer('symbol', {'icon-translate': [20, 20]}, {layout: {'icon-image': 'block', 'icon-padding': 0}}),
    ],
  };

  for (const [what, [feature, drawn]] of Object.entries(cases)) {
    it(`${what}, rotated and tilted`, async () => {
      const map = createMap({
        zoom: ZOOM,
        bearing: 25,
        pitch: 45,
        style: style([drawn], {data: geojsonSource(feature)}),
      });
      map.addImage('block', stripes(['#000'], 80));
      const pixels = await idlePixels(map);
      const grid = Array.from({length: 225}, (_, at) => [16 + 16 * (at % 15), 16 + 16 * Math.floor(at / 15)]);
      const around = ([x, y]) =>
        Array.from(
          {length: 9},
          (_, at) => pixels.at(x + SLACK * ((at % 3) - 1), y + SLACK * (Math.floor(at / 3) - 1))[3],
        );
      const clearCut = grid.filter(point => new Set(around(point)).size === 1);
      const found = await Promise.all(clearCut.map(point => map.queryRenderedFeatures(point)));
      const inked = clearCut.filter(point => pixels.at(...point)[3] > 0).map(String);
      expect(inked.length).to.be.above(5);
      expect(clearCut.filter((_, at) => found[at].length === 1).map(String)).to.deep.equal(inked);
    });
  }
});

describe('queryRenderedFeatures', () => {
  it('gives the topmost first, with its layer, source, state and geometry, and can be narrowed', async () => {
    const features = [1, 2].map(id => boxAt([10, 10, 50, 50], {rank: id}, id));
    const map = await show([layer('fill'), layer('fill', {}, {id: 'top'})], tilesOf(await serve(tileRoutes(features))));
    map.setFeatureState({source: 'data', sourceLayer: 'things', id: 2}, {on: true});
    const found = await map.queryRenderedFeatures([30, 30]);
    expect(found.map(({layer, id}) => `${layer.id} ${id}`)).to.deep.equal(['top 2', 'top 1', 'fill 2', 'fill 1']);
    expect(found[0]).to.deep.include({source: 'data', sourceLayer: 'things', state: {on: true}, properties: {rank: 2}});
    expect(found[0].geometry.type).to.equal('Polygon');
    expect(await idsAt(map, undefined, {layers: ['top'], filter: ['==', 'rank', 1]})).to.deep.equal([1]);
  });

  for (const type of ['fill', 'line', 'fill-extrusion']) {
    it(`gives a ${type} once, whether it crosses a tile's edge or only lies in its neighbour's buffer`, async () => {
      const features = [boxAt([100, 60, 160, 80], {}, 1), boxAt([110, 10, 120, 20], {}, 2), boxAt([110, 30, 120, 40])];
      for (const data of [geojsonSource(...features), tilesOf(await serve(tileRoutes(features)))]) {
        expect(await idsAt(await show([layer(type)], data))).to.have.members([1, 2, undefined]);
      }
    });
  }

  it('tells apart features that share one object of properties', async () => {
    const properties = {kind: 'stop'};
    const map = await show(
      [layer('circle')],
      geojsonSource(pointAt([30, 30], properties), pointAt([60, 30], properties)),
    );
    expect(await idsAt(map)).to.have.length(2);
  });

  it('gives a measured line without an id once', async () => {
    const map = await show([layer('line')], {...geojsonSource(lineAt([10, 30, 246, 30])), lineMetrics: true});
    expect(await idsAt(map)).to.have.length(1);
  });

  it('gives the nearer of two buildings first', async () => {
    const data = geojsonSource(boxAt([100, 140, 156, 160], {}, 'near'), boxAt([100, 110, 156, 130], {}, 'far'));
    const map = await show([layer('fill-extrusion', {'fill-extrusion-height': 9000})], data, {pitch: 60});
    expect(await idsAt(map, [120, 90])).to.deep.equal(['near', 'far']);
  });

  it('finds the points of a heatmap within their radius', async () => {
    const map = await show([layer('heatmap', {'heatmap-radius': 30})], geojsonSource(pointAt([120, 120], {}, 1)));
    expect([await idsAt(map, [145, 120]), await idsAt(map, [155, 120])]).to.deep.equal([[1], []]);
  });

  it('rejects a filter that is not valid', async () => {
    const map = await show([], geojsonSource());
    const error = await map.queryRenderedFeatures(undefined, {filter: ['=', 'a', 1]}).catch(error => error);
    expect(error.message).to.include('unknown filter operator "="');
  });
});
