import {expect} from 'chai';
import {devtools, drag, screenshot} from './support/driver.js';
import {box, geojsonSource, plainStyle, point, style} from './support/features.js';
import {collect, createMap, fixture, frames, next, until} from './support/map.js';
import {openWatchedPage} from './support/watched-page.js';
import {expectColor, pixelsOf} from './support/pixels.js';
import {serve} from './support/server.js';

const FAR_BELOW = 'position:absolute;top:3000px;width:200px;height:200px';

/** The east of the world in one colour, on white. */
const halfStyle = color =>
  style([...plainStyle('#fff').layers, {id: 'east', type: 'fill', source: 'east', paint: {'fill-color': color}}], {
    east: geojsonSource(box([0, -80, 170, 80])),
  });

describe('30 maps on one page', () => {
  it('all draw, and all follow their own camera', async () => {
    const grid = fixture('<div style="display:grid;grid-template-columns:repeat(6,100px);width:600px"></div>');
    const colors = Array.from({length: 30}, (_, index) => [index * 8, 240 - index * 8, 90]);
    const maps = colors.map(color => createMap({style: halfStyle(`rgb(${color})`), width: 100, height: 100, zoom: 4}));
    grid.append(...maps);
    async function expectEach(x, colorOf) {
      await Promise.all(maps.map(map => map.whenIdle()));
      const pixels = await screenshot(grid);
      maps.forEach((map, index) => expectColor(pixels.at(map.offsetLeft + x, map.offsetTop + 50), colorOf(index)));
    }
    await expectEach(75, index => colors[index]);
    maps.forEach((map, index) => map.jumpTo({center: {lat: 0, lng: index % 2 ? 20 : -20}}));
    await expectEach(50, index => (index % 2 ? colors[index] : '#ffffff'));
    await drag([590, 450], [510, 450]);
    expect(maps.filter(({center}) => Math.abs(center.lng) !== 20)).to.deep.equal([maps[29]]);
  });
});

describe('a map out of view', () => {
  it('has no worker, canvas, timer or request until it is scrolled to', async () => {
    const server = await serve({'/style.json': {json: plainStyle('#f00')}});
    const {page, workers, addMap} = await openWatchedPage();
    const map = addMap(FAR_BELOW, {src: server.url('/style.json'), showTraffic: true, apiBase: server.url()});
    await frames(10);
    const costs = [workers.size, map.shadowRoot.querySelector('canvas'), page.census.timers.size];
    expect([...costs, await server.requests()]).to.deep.equal([0, null, 0, []]);
    map.scrollIntoView();
    await next(map, 'map-load');
    expectColor((await pixelsOf(map)).at(9, 9), '#ff0000');
  });

  it('stops its animation, and goes on when it is back', async () => {
    const {addMap} = await openWatchedPage();
    const map = addMap('position:absolute;width:64px;height:64px', {
      mapStyle: halfStyle('#f00'),
      innerHTML: `<map-shader name="pulse" base="polygons" animated>
          <script type="text/glsl" data-block="color">color.r = fract(u_time);</script>
        </map-shader>
        <map-layer source="east" draw="pulse" color="blue"></map-layer>`,
    });
    await map.whenIdle();
    const renders = collect(map, 'map-render');
    await until(() => renders.length > 3);
    map.style.top = '3000px';
    await until(async () => {
      renders.length = 0;
      await frames(20);
      return renders.length === 0;
    });
    map.style.top = '0';
    await until(() => renders.length > 3);
  });

  it('starts with loading="eager", from the beginning or later', async () => {
    const {addMap} = await openWatchedPage();
    const [eager, lazy] = [addMap(FAR_BELOW, {loading: 'eager'}), addMap(FAR_BELOW)];
    await next(eager, 'map-load');
    lazy.setAttribute('loading', 'eager');
    await next(lazy, 'map-load');
  });

  it('starts when a script waits for it, and answers from a full picture', async () => {
    const {addMap} = await openWatchedPage();
    const add = () => addMap(FAR_BELOW, {mapStyle: halfStyle('#f00'), zoom: 4});
    const waited = add();
    await Promise.all([waited.whenIdle(), next(waited, 'map-load')]);
    expectColor((await pixelsOf(add())).at(150, 100), '#ff0000');
    expect(await add().queryRenderedFeatures([150, 100])).to.have.length(1);
  });
});

describe('100 maps that come and go', () => {
  it('leave no worker, context, GPU object, timer, request or element behind', async function () {
    this.timeout(90_000);
    const server = await serve({
      '/{z}/{x}/{y}': {layers: {land: [box([-90, -60, 90, 60]), point([0, 0])]}},
      '/held/{z}/{x}/{y}': {hold: true},
    });
    const layers = [
      {id: 'land', type: 'fill', source: 'tiles', 'source-layer': 'land'},
      {id: 'name', type: 'symbol', source: 'tiles', 'source-layer': 'land', layout: {'text-field': 'Name'}},
    ];
    const styleAt = path =>
      style(layers, {tiles: {type: 'vector', maxzoom: 0, tiles: [server.url(`${path}/{z}/{x}/{y}`)]}});
    const {page, workers, order, addMap} = await openWatchedPage();
    const gone = [];

    // Of ten, one is large enough for a context of its own, one is still loading, and one is in flight.
    async function addAndRemoveTen() {
      const maps = Array.from({length: 10}, (_, index) =>
        addMap(`position:absolute;width:${index ? 64 : 720}px;height:${index ? 64 : 560}px`, {
          mapStyle: styleAt(index === 9 ? '/held' : ''),
          innerHTML: '<incident-marker position="0, 0"></incident-marker>',
        }),
      );
      await Promise.all(maps.slice(0, 9).map(map => map.whenIdle()));
      maps[1].flyTo({zoom: 3, duration: 60_000});
      for (const map of maps) map.remove();
      await until(() => maps.every(map => !map.shadowRoot.querySelector('canvas')));
      gone.push(...maps.map(map => new WeakRef(map)));
    }
    const settledCount = async () => {
      await until(async () => (await order('count')).timers === 0);
      return order('count');
    };

    // While this one stays, so do the workers, and whatever has leaked in them.
    const stayer = addMap('width:64px;height:64px', {mapStyle: styleAt('')});
    await addAndRemoveTen();
    const before = await settledCount();
    for (let round = 1; round < 10; round++) await addAndRemoveTen();
    expect(await settledCount()).to.deep.equal({...before, contexts: 1});
    await until(async () => (await server.requests('/held')).every(({aborted}) => aborted));

    stayer.remove();
    await until(() => workers.size === 0);
    expect(page.census.timers.size).to.equal(0);
    await devtools('HeapProfiler.collectGarbage');
    expect(gone.filter(map => map.deref())).to.have.length(0);
  });
});
