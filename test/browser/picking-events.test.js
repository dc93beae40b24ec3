import {expect} from 'chai';
import {click, drag, mouse} from './support/driver.js';
import {box, geojsonSource, style} from './support/features.js';
import {collect, createMap, next, until} from './support/map.js';
import {expectColor, pixelsOf} from './support/pixels.js';

const EAST = {source: 'areas', id: 7};
const paint = {'fill-color': ['coalesce', ['feature-state', 'color'], '#000']};

/** The right half of this map is one feature. */
const create = () =>
  createMap({
    zoom: 6,
    style: style([{id: 'area', type: 'fill', source: 'areas', paint}], {
      areas: geojsonSource(box([0, -9, 9, 9], {name: 'East'}, 7)),
    }),
  });

describe('features under the pointer', () => {
  let map;
  beforeEach(() => (map = create()).whenIdle());

  it('are told of on a click, but not after a drag or beside them', async () => {
    const clicks = collect(map, 'feature-click');
    await drag([200, 100], [200, 140]);
    await click([50, 50]);
    await click([180, 60]);
    await until(() => clicks.length > 0);
    const [{features, position, point}] = clicks;
    expect(features.map(({properties, layer}) => [properties.name, layer.id])).to.deep.equal([['East', 'area']]);
    expect([point, position]).to.deep.equal([{x: 180, y: 60}, map.unproject([180, 60])]);
  });

  it('are told of on hovering, and so is leaving them', async () => {
    const hovers = collect(map, 'feature-hover');
    await mouse('mouseMoved', [50, 50]);
    await mouse('mouseMoved', [200, 50]);
    await until(() => hovers.length === 1);
    await mouse('mouseMoved', [60, 50]);
    await until(() => hovers.length === 2);
    expect(hovers.map(({features}) => features.length)).to.deep.equal([1, 0]);
  });

  it('can be asked for, for the camera of the moment', async () => {
    const countAt = async where => (await map.queryRenderedFeatures(where)).length;
    expect([await countAt([100, 50]), await countAt({x: 150, y: 50}), await countAt()]).to.deep.equal([0, 1, 1]);
    map.jumpTo({bearing: 180});
    expect(await countAt([100, 50])).to.equal(1);
  });
});

describe('feature state', () => {
  it('can be set before the style has loaded, and removed', async () => {
    const map = create();
    const color = () => map.whenIdle().then(async () => (await pixelsOf(map)).at(200, 50));
    map.setFeatureState(EAST, {color: '#0f0'});
    expectColor(await color(), '#00ff00');
    map.removeFeatureState(EAST, 'color');
    expectColor(await color(), '#000000');
  });

  it('needs an id', async () => {
    const map = create();
    map.setFeatureState({source: 'areas'}, {color: '#0f0'});
    expect((await next(map, 'map-error')).code).to.equal('bad-argument');
  });
});
