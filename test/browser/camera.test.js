import {expect} from 'chai';
import {cameraOf, expectAt} from './support/camera.js';
import {emulate, metrics} from './support/driver.js';
import {box, geojsonSource, plainStyle, style} from './support/features.js';
import {collect, createMap, frames, mountMap, next} from './support/map.js';
import {expectColor, pixelsOf} from './support/pixels.js';

const AMSTERDAM = {center: '52.379, 4.899', zoom: 12};
const PARIS = {lat: 48.857, lng: 2.352};
const parisStyle = rest =>
  style(
    [{id: 'paris', type: 'fill', source: 'paris', paint: {'fill-color': '#00f'}}],
    {paris: geojsonSource(box([2, 48, 3, 49]))},
    rest,
  );

describe('camera attributes', () => {
  it('are read, in any order, and give no change', async () => {
    const map = createMap({...AMSTERDAM, bearing: 270, pitch: 100});
    const changes = collect(map, 'change');
    await map.whenIdle();
    expect(cameraOf(map)).to.deep.equal({center: {lat: 52.379, lng: 4.899}, zoom: 12, bearing: -90, pitch: 85});
    expect(changes).to.deep.equal([]);
  });

  it('move the map when they change, with one change for a task', async () => {
    const map = await mountMap({style: parisStyle(), height: 512});
    const changes = collect(map, 'change');
    map.setAttribute('center', '48.857, 2.352');
    map.zoom = '10';
    await map.whenIdle();
    expect(changes).to.deep.equal([{center: PARIS, zoom: 10, bearing: 0, pitch: 0, cause: 'script'}]);
    expect(map.getAttribute('zoom')).to.equal('10');
    expectColor((await pixelsOf(map)).at(128, 256), '#0000ff');
  });

  it('give an error with the value, the rule and the fix when malformed, and the rest works', async () => {
    const map = createMap({center: '139.7, 35.7', zoom: 5, 'max-bounds': 'Japan', style: plainStyle('red')});
    const errors = collect(document, 'map-error');
    await map.whenIdle();
    expect(errors.map(({code}) => code)).to.deep.equal(['bad-attribute', 'bad-attribute']);
    expect(errors[0].message).to.match(/center="139.7, 35.7".*±90.*"35.7, 139.7"/);
    expect(map.zoom).to.equal(5);
    expectColor((await pixelsOf(map)).at(9, 9), '#ff0000');
  });

  it('can be handed back by a framework without a loop', async () => {
    const map = await mountMap(AMSTERDAM);
    const moves = collect(map, 'map-move');
    map.addEventListener('change', ({detail}) => Object.assign(map, cameraOf(detail)));
    map.jumpTo({zoom: 13.123456789});
    await map.whenIdle();
    expect(moves).to.have.length(1);
  });

  it('limit the zoom and the bounds', async () => {
    const map = await mountMap({...AMSTERDAM, 'min-zoom': 9, 'max-zoom': 14, 'max-bounds': '52, 4, 53, 6'});
    map.jumpTo({zoom: 20});
    expect(map.zoom).to.equal(14);
    map.jumpTo({center: PARIS, zoom: 1});
    expect(map.zoom).to.equal(9);
    expect(map.getBounds().south).to.be.closeTo(52, 1e-9);
    expect(map.getBounds().west).to.be.closeTo(4, 1e-9);
    await map.whenIdle();
    map.removeAttribute('min-zoom');
    expect(map.zoom).to.equal(9);
  });
});

describe("a style's own camera", () => {
  const own = {center: [PARIS.lng, PARIS.lat], zoom: 11, bearing: 20};

  it('is on screen by map-load and by whenIdle', async () => {
    const map = createMap({style: parisStyle(own)});
    const atLoad = next(map, 'map-load').then(() => pixelsOf(map));
    await map.whenIdle();
    expect(cameraOf(map)).to.deep.equal({center: PARIS, zoom: 11, bearing: 20, pitch: 0});
    expectColor((await pixelsOf(map)).at(128, 128), '#0000ff');
    expectColor((await atLoad).at(128, 128), '#0000ff');
  });

  it('gives way to each attribute', async () => {
    const map = await mountMap({style: parisStyle(own), center: '70, 20', bearing: 0});
    expect(cameraOf(map)).to.deep.equal({center: {lat: 70, lng: 20}, zoom: 11, bearing: 0, pitch: 0});
  });
});

describe('camera methods', () => {
  it('project and unproject straight after the map is appended or resized', async () => {
    const map = createMap({...AMSTERDAM, width: 300, height: 200, bearing: 30, pitch: 40});
    expectAt(map, map.center, [150, 100], 1e-6);
    expectAt(map, map.unproject([20, 30]), [20, 30], 1e-6);
    await map.whenIdle();
    map.style.width = '500px';
    expectAt(map, map.center, [250, 100], 1e-6);
  });

  it('project into the nearest copy of the world', () => {
    const map = createMap({center: '0, 180', zoom: 1});
    expectAt(map, {lat: 0, lng: -135}, [256, 128]);
    expect(map.unproject({x: 256, y: 128}).lng).to.be.closeTo(-135, 1e-9);
  });

  it('fit bounds at once, with padding', () => {
    const map = createMap({width: 400, height: 400});
    map.fitBounds({south: -1, west: 10, north: 1, east: 20}, {padding: 50});
    expectAt(map, {lat: 0, lng: 10}, [50, 200]);
    expectAt(map, {lat: 0, lng: 20}, [350, 200]);
  });

  it('fit bounds to a hidden map when it is shown', async () => {
    const map = createMap({hidden: ''});
    map.fitBounds([
      {lat: -1, lng: 10},
      {lat: 1, lng: 20},
    ]);
    map.hidden = false;
    await map.whenIdle();
    expectAt(map, {lat: 0, lng: 20}, [256, 128]);
  });

  it('report a malformed argument and use the others', async () => {
    const map = await mountMap(AMSTERDAM);
    map.jumpTo({zoom: NaN, bearing: 10});
    expect([map.zoom, map.bearing]).to.deep.equal([12, 10]);
    expect((await next(map, 'map-error')).message).to.match(/jumpTo: zoom=NaN/);
  });

  it('fly up and over, drawing on the way, with one change at the end', async () => {
    const map = await mountMap({...AMSTERDAM, style: plainStyle('red')});
    const [moves, changes, renders] = ['map-move', 'change', 'map-render'].map(type => collect(map, type));
    map.flyTo({center: PARIS, duration: 800});
    await map.whenIdle();
    expect(changes.map(cameraOf)).to.deep.equal([{center: PARIS, zoom: 12, bearing: 0, pitch: 0}]);
    expect(Math.min(...moves.map(({zoom}) => zoom))).to.be.below(10);
    expect(renders.length).to.be.above(2);
  });

  it('ease the short way across the antimeridian', async () => {
    const map = await mountMap({center: '0, 170', zoom: 4});
    const moves = collect(map, 'map-move');
    map.easeTo({center: {lat: 0, lng: -170}});
    await map.whenIdle();
    expect(moves.every(({center}) => Math.abs(center.lng) >= 170)).to.equal(true);
    expect(map.center.lng).to.equal(-170);
  });

  it('end an animation with a jump', async () => {
    const map = await mountMap(AMSTERDAM);
    map.easeTo({zoom: 3, duration: 60_000});
    await next(map, 'map-move');
    map.jumpTo({zoom: 15});
    await frames(3);
    expect(map.zoom).to.equal(15);
  });

  it('jump under reduced motion', async () => {
    await emulate({reducedMotion: true});
    const map = await mountMap(AMSTERDAM);
    map.flyTo({center: PARIS});
    expect(map.center).to.deep.equal(PARIS);
  });
});

describe('jumps', () => {
  const jump = (map, camera) => {
    map.jumpTo(camera);
    return next(map, 'map-render');
  };

  it('give a change by themselves', async () => {
    const map = await mountMap(AMSTERDAM);
    map.jumpTo({center: PARIS});
    expect((await next(map, 'change')).center).to.deep.equal(PARIS);
    expect(map.getAttribute('center')).to.equal('48.857, 2.352');
  });

  it('give map-render, and no change, when they go nowhere', async () => {
    const map = await mountMap(AMSTERDAM);
    const changes = collect(map, 'change');
    await jump(map, {zoom: 12});
    await map.whenIdle();
    expect(changes).to.deep.equal([]);
  });

  it('cost no style, layout or attribute a frame', async () => {
    const map = await mountMap({...AMSTERDAM, style: plainStyle('red'), 'zoom-control': ''});
    const changes = collect(map, 'change');
    await frames(2);
    const before = await metrics();
    for (let frame = 1; frame <= 30; frame++) await jump(map, {zoom: 12 + frame / 10});
    expect(changes.length).to.be.below(3);
    const after = await metrics();
    for (const count of ['LayoutCount', 'RecalcStyleCount']) expect(after[count] - before[count], count).to.be.below(3);
  });
});
