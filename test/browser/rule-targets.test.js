import {expect} from 'chai';
import {geojsonSource, style} from './support/features.js';
import {boxAt, lineAt, pointAt} from './support/ground.js';
import {idlePixels} from './support/ink.js';
import {expectColor} from './support/pixels.js';
import {CLEAR, drawn, sceneOf, sourceOf} from './support/scenes.js';

const BOXES = [boxAt([20, 20, 100, 100], {side: 'left'}), boxAt([150, 20, 230, 100], {side: 'right'})];
const RED = '#ff0000';
const jsonWith = (type, paint) =>
  style(
    [{id: 'building-top', type, source: 'base', paint}],
    {base: geojsonSource(...BOXES)},
    {transition: {duration: 0}, light: {intensity: 0}},
  );
const sceneWith = more =>
  sceneOf(BOXES, {buildings: {draw: {polygons: {order: 1, color: RED, ...more}}}}, {cameras: {top: {type: 'flat'}}});
const BASEMAPS = {
  'fills of a style': jsonWith('fill', {
    'fill-color': ['to-color', RED],
    'fill-opacity': ['step', ['zoom'], 0.5, 5, 1],
  }),
  'extrusions of a style': jsonWith('fill-extrusion', {'fill-extrusion-color': RED, 'fill-extrusion-height': 10}),
  'polygons of a scene': sceneWith({}),
  'extrusions of a scene': sceneWith({extrude: 10}),
};

for (const [name, basemap] of Object.entries(BASEMAPS)) {
  it(`a target overrides the colour, the alpha and the visibility of ${name}`, async () => {
    const {map} = await drawn({style: basemap});
    for (const [attributes, left, right] of [
      ['alpha="0.4"', [255, 0, 0, 102], [255, 0, 0, 102]],
      ['filter="side: left" alpha="0.6"', [255, 0, 0, 153], RED],
      ['filter="side: right" color="#00f"', RED, '#0000ff'],
      ['filter="side: left" hidden', CLEAR, RED],
      ['hidden', CLEAR, CLEAR],
      ['alpha="null"', RED, RED],
    ]) {
      map.innerHTML = `<map-layer target="build*" ${attributes}></map-layer>`;
      const pixels = await idlePixels(map);
      expectColor(pixels.at(60, 60), left, 10);
      expectColor(pixels.at(190, 60), right, 10);
    }
  });
}

describe('before', () => {
  const under = name =>
    `${sourceOf([lineAt([0, 60, 256, 60])]).replace('"data"', '"own"')}<map-layer source="own" color="#0f0" width="10px" before="${name}"></map-layer>`;

  it('puts a rule under a layer of a style', async () => {
    const {pixels} = await drawn({style: BASEMAPS['fills of a style'], children: under('building-top')});
    expectColor(pixels.at(60, 60), RED);
    expectColor(pixels.at(125, 60), '#00ff00');
  });

  it("puts a rule into a scene's stack of orders", async () => {
    const side = (name, order, color) => ({filter: {side: name}, draw: {polygons: {order, color}}});
    const {pixels} = await drawn({
      style: sceneOf(BOXES, {high: side('left', 5, RED), low: side('right', 1, RED)}),
      children: under('high'),
    });
    expectColor(pixels.at(60, 60), RED);
    expectColor(pixels.at(190, 60), '#00ff00');
  });
});

describe('picking', () => {
  const namesAt = async (map, where, options) =>
    (await map.queryRenderedFeatures(where, options)).map(({layer}) => layer.id);

  it("gives a rule's feature once, under the rule's id", async () => {
    const {map} = await drawn({
      children: `${sourceOf([lineAt([8, 128, 248, 128]), pointAt([64, 128])])}
        <map-layer id="roads" source="data" draw="lines" color="red" width="10px" outline-color="blue" outline-width="5px"></map-layer>
        <map-layer id="stops" source="data" filter="$geometry: point" color="red" size="30"></map-layer>`,
    });
    expect(await namesAt(map)).to.deep.equal(['stops', 'roads']);
    expect(await namesAt(map, [200, 136])).to.deep.equal(['roads']);
    expect(await namesAt(map, [64, 140])).to.deep.equal(['stops']);
    expect(await namesAt(map, [64, 128], {layers: ['roads']})).to.deep.equal(['roads']);
  });

  it('finds only the interactive features of a scene, where its camera shows them', async () => {
    const polygons = {
      order: 1,
      color: RED,
      extrude: 3000,
      interactive: 'function() { return feature.side === "left"; }',
    };
    const {map} = await drawn({
      style: sceneOf(BOXES, {towers: {draw: {polygons}}}, {cameras: {side: {type: 'isometric', axis: [0, -1]}}}),
    });
    expect(await namesAt(map, [60, 130])).to.deep.equal(['towers']);
    expect(await namesAt(map, [60, 150])).to.deep.equal([]);
    expect(await namesAt(map, [190, 60])).to.deep.equal([]);
  });
});
