import {expect} from 'chai';
import {screenshot} from './support/driver.js';
import {box, geojsonSource, plainStyle, style} from './support/features.js';
import {collect, createMap, fixture, frames, mountMap, next, until} from './support/map.js';
import {expectColor, pixelsOf} from './support/pixels.js';
import {serve} from './support/server.js';

const canvasOf = map => map.shadowRoot.querySelector('canvas');
const centreOf = async map => (await pixelsOf(map)).at(128, 128);

describe('a map', () => {
  it('fires map-load once, and map-idle for each later picture', async () => {
    const map = createMap({style: plainStyle('red')});
    const [loads, idles] = [collect(document, 'map-load'), collect(document, 'map-idle')];
    await map.whenIdle();
    expect([loads.length, idles.length]).to.deep.equal([1, 0]);
    map.mapStyle = plainStyle('blue');
    await map.whenIdle();
    expect([loads.length, idles.length]).to.deep.equal([1, 1]);
  });

  it('shows whichever of src and mapStyle was set last', async () => {
    const server = await serve({'/style.json': {json: plainStyle('#00f')}});
    const map = await mountMap({style: plainStyle('#f00')});
    const colorAfter = changes =>
      Object.assign(map, changes)
        .whenIdle()
        .then(() => centreOf(map));
    expectColor(await colorAfter({src: server.url('/style.json')}), '#0000ff');
    expectColor(await colorAfter({mapStyle: plainStyle('#0f0')}), '#00ff00');
    expectColor(await colorAfter({mapStyle: null}), '#0000ff');
    expectColor(await colorAfter({src: null}), [0, 0, 0, 0]);
  });

  it("takes a style that was changed in place, or lies in a framework's proxy", async () => {
    const map = await mountMap({style: plainStyle('#f00')});
    const {mapStyle} = map;
    mapStyle.layers[0].paint['background-color'] = '#0f0';
    map.mapStyle = mapStyle;
    await map.whenIdle();
    expectColor(await centreOf(map), '#00ff00');
    map.mapStyle = new Proxy(plainStyle('#00f'), {});
    await map.whenIdle();
    expectColor(await centreOf(map), '#0000ff');
  });

  it('lets whenIdle wait for its connection', async () => {
    const map = Object.assign(document.createElement('traffic-map'), {mapStyle: plainStyle('#f00')});
    const idle = map.whenIdle();
    await frames(2);
    fixture('<div></div>').append(map);
    await idle;
    expectColor((await screenshot(map)).at(9, 9), '#ff0000');
  });

  it('is idle while it has no area, and draws when it gets one', async () => {
    const map = await mountMap({style: plainStyle('#f00'), hidden: ''});
    map.hidden = false;
    await map.whenIdle();
    expectColor((await screenshot(map)).at(9, 9), '#ff0000');
  });

  it('keeps its canvas and loads nothing when it is moved in the DOM', async () => {
    const server = await serve({'/style.json': {json: plainStyle('#f00')}});
    const map = await mountMap({src: server.url('/style.json')});
    const canvas = canvasOf(map);
    fixture('<div></div>').append(map);
    await frames(3);
    await map.whenIdle();
    expect(canvasOf(map)).to.equal(canvas);
    expect(await server.requests()).to.have.length(1);
    expectColor((await screenshot(map)).at(9, 9), '#ff0000');
  });

  it('comes back from a removal with its style, camera, feature state and children', async () => {
    const paint = {'fill-color': ['coalesce', ['feature-state', 'color'], '#000']};
    const map = await mountMap({
      style: style([{id: 'area', type: 'fill', source: 'area', paint}], {
        area: geojsonSource(box([9, 9, 11, 11], {}, 1)),
      }),
      children: '<incident-marker position="10, 10"></incident-marker>',
    });
    map.jumpTo({center: {lat: 10, lng: 10}, zoom: 9});
    map.setFeatureState({source: 'area', id: 1}, {color: '#0f0'});
    map.remove();
    await until(() => !canvasOf(map));
    document.body.append(map);
    await map.whenIdle();
    const pixels = await screenshot(map);
    expectColor(pixels.at(9, 9), '#00ff00');
    expectColor(pixels.at(128, 128), '#1f5fe0');
  });

  it('leaves nothing waiting when it is removed while loading', async () => {
    const server = await serve({'/style.json': {hold: true}});
    const map = createMap({src: server.url('/style.json')});
    const idle = map.whenIdle();
    await server.requests('', {atLeast: 1});
    map.remove();
    await idle;
    expect((await map.toBlob().catch(error => error)).code).to.equal('not-connected');
    await until(async () => (await server.requests())[0].aborted);
  });

  it('keeps properties that were set before it was defined, under a prefix', async () => {
    const map = fixture('<my-traffic-map><my-incident-marker></my-incident-marker></my-traffic-map>');
    Object.assign(map, {mapStyle: plainStyle('#f00'), zoom: 8, center: {lat: 5, lng: 5}});
    map.firstChild.position = {lat: 5, lng: 5};
    const {defineElements} = await import('/dist/elements.js');
    expect(customElements.get('my-traffic-map')).to.equal(undefined);
    defineElements({prefix: 'my'});
    await map.whenIdle();
    const pixels = await pixelsOf(map);
    expectColor(pixels.at(9, 9), '#ff0000');
    expectColor(pixels.at(pixels.width / 2, pixels.height / 2), '#1f5fe0');
  });
});

describe('requests', () => {
  it('go through transformRequest, which may be async', async () => {
    const server = await serve({'/signed.json': {json: plainStyle('#f00')}});
    const map = createMap({src: server.url('/style.json')});
    map.transformRequest = async (url, kind) => ({url: url.replace('style', 'signed'), headers: {'x-kind': kind}});
    await map.whenIdle();
    expect((await server.requests()).map(({path, headers}) => [path, headers['x-kind']])).to.deep.equal([
      ['/signed.json', 'style'],
    ]);
  });

  it('fail with the reason if transformRequest throws', async () => {
    const map = createMap({src: '/style.json'});
    map.transformRequest = () => Promise.reject(new Error('no token yet'));
    expect((await next(map, 'map-error')).message).to.include('no token yet');
    await map.whenIdle();
  });

  it('never show the key in an error, wherever it stands in the URL', async () => {
    const server = await serve();
    const map = createMap({'api-key': 'hidden-value', src: server.url('/hidden-value/style.json?token=other-value')});
    const error = await next(map, 'map-error');
    expect(error.status).to.equal(404);
    expect(JSON.stringify(error)).not.to.match(/-value/);
  });
});

describe('errors', () => {
  const logError = console.error;
  afterEach(() => (console.error = logError));

  it('are logged once', async () => {
    const logged = [];
    console.error = message => logged.push(message);
    const map = await mountMap({zoom: 'far'});
    map.setAttribute('zoom', 'far');
    await next(map, 'map-error');
    expect(logged).to.deep.equal(['[traffic-map] bad-attribute: zoom="far": must be a number, with no unit.']);
  });
});
