import {expect} from 'chai';
import {expectAt} from './support/camera.js';
import {click, emulate, mouse, screenshot} from './support/driver.js';
import {geojsonSource, plainStyle, point, style} from './support/features.js';
import {createMap, fixture, frames, mountMap, next, until} from './support/map.js';
import {partOf} from './support/parts.js';
import {expectColor} from './support/pixels.js';
import {serve} from './support/server.js';

const mount = options => mountMap({center: '0, 0', zoom: 12, width: 400, height: 400, ...options});

async function use(map, name, heightShare = 0.5) {
  const {x, y, width, height} = partOf(map, name).getBoundingClientRect();
  await click([x + width / 2, y + height * heightShare]);
  await map.whenIdle();
}

describe('controls', () => {
  it('are absent unless asked for, and the map is transparent', async () => {
    const map = await mount();
    map.style.background = '#789';
    expect((await screenshot(map)).count('#778899', 0)).to.equal(400 * 400);
  });

  it('zoom in and out, and say when they can go no further', async () => {
    const map = await mount({'zoom-control': '', 'max-zoom': 13});
    await use(map, 'zoom-in');
    expect([map.zoom, partOf(map, 'zoom-in').ariaDisabled]).to.deep.equal([13, 'true']);
    await use(map, 'zoom-out');
    expect([map.zoom, partOf(map, 'zoom-in').ariaDisabled]).to.deep.equal([12, 'false']);
  });

  it('pan', async () => {
    const map = await mount({'pan-control': ''});
    await use(map, 'pan-left');
    await use(map, 'pan-down');
    expectAt(map, {lat: 0, lng: 0}, [300, 100]);
  });

  it('set and show the zoom on the slider', async () => {
    const map = await mount({'zoomslider-control': ''});
    await use(map, 'zoomslider', 0.02);
    expect(map.zoom).to.equal(22);
    map.jumpTo({zoom: 5});
    await frames();
    expect(partOf(map, 'zoomslider').value).to.equal('5');
  });

  it('point north on the compass, and turn the map there', async () => {
    const map = await mount({'compass-control': '', bearing: 90});
    const needle = await screenshot(partOf(map, 'compass'));
    expectColor(needle.at(13, 16), '#e5392d');
    map.pitch = 30;
    await use(map, 'compass');
    expect([map.bearing, map.pitch]).to.deep.equal([0, 0]);
  });

  it('show a true scale', async () => {
    const map = await mount({'scale-control': '', locale: 'nl'});
    const scale = partOf(map, 'scale');
    expect(scale.textContent).to.equal('1 km');
    const degrees = map.unproject([200 + scale.offsetWidth, 200]).lng;
    expect(degrees * 111_195).to.be.closeTo(1000, 15);
  });

  it('have names, in the language of the locale', async () => {
    const map = await mount({'zoomslider-control': '', 'pan-control': '', 'compass-control': ''});
    const names = () => [...map.shadowRoot.querySelectorAll('button, input, [tabindex]')].map(each => each.ariaLabel);
    expect(new Set(names().filter(Boolean)).size).to.equal(9);
    map.locale = 'de-DE';
    await frames();
    expect(names()).to.include.members(['Karte', 'Vergrößern']);
  });

  it("follow the page's colour scheme, or its own colours", async () => {
    await emulate({dark: true});
    await mouse('mouseMoved', [0, 0]);
    const map = await mount({'zoom-control': ''});
    const paper = async () => (await screenshot(partOf(map, 'zoom-in'))).at(6, 6);
    expectColor(await paper(), '#ffffff');
    map.style.colorScheme = 'light dark';
    expect((await paper())[0]).to.be.below(60);
    map.style.setProperty('--traffic-map-background', '#123456');
    expectColor(await paper(), '#123456');
  });

  it('put slotted elements in the corners, mirrored on a right-to-left page', async () => {
    const map = await mount({children: '<b slot="bottom-start" style="width: 20px; height: 20px"></b>'});
    const corner = () => (({x, y}) => [x - map.offsetLeft, y])(map.firstChild.getBoundingClientRect());
    expect(corner()).to.deep.equal([10, 370]);
    map.dir = 'rtl';
    expect(corner()).to.deep.equal([370, 370]);
  });
});

describe('the attribution', () => {
  it('keeps only text and web links', async () => {
    const attribution =
      '&copy; <a href="https://example.org/">Roads</a><img src=x onerror="run()"> <a href="javascript:run()">B</a>';
    const sources = {dots: {...geojsonSource(point([0, 0])), attribution}};
    const map = await mount({style: style([{id: 'dots', type: 'circle', source: 'dots'}], sources)});
    const part = partOf(map, 'attribution');
    expect(part.textContent).to.equal('© Roads B');
    expect([...part.children].map(child => child.href)).to.deep.equal(['https://example.org/']);
  });
});

describe('while loading', () => {
  it('the poster shows, and after a while a still indicator; both are gone when the map is idle', async () => {
    const server = await serve({'/style.json': {hold: true}});
    const map = createMap({
      src: server.url('/style.json'),
      children: '<div slot="poster" style="background: #f0f"></div>',
    });
    await frames();
    expect(partOf(map, 'loading')).to.equal(null);
    await until(() => partOf(map, 'loading'));
    expect(map.shadowRoot.getAnimations()).to.deep.equal([]);
    expectColor((await screenshot(map)).at(128, 128), '#ff00ff');

    await server.set({'/style.json': {json: plainStyle('#0f0')}});
    await map.whenIdle();
    expect((await screenshot(map)).count('#00ff00')).to.equal(256 * 256);
  });
});

describe('the size', () => {
  it('fills a parent that has a height, and else is 400 pixels high', () => {
    const heightIn = css => fixture(`<div style="${css}"><traffic-map></traffic-map></div>`).firstChild.offsetHeight;
    expect(['height: 123px', 'height: 555px', ''].map(heightIn)).to.deep.equal([123, 555, 400]);
  });

  it('fills the width of a flex row, less its margins', () => {
    const row = fixture(
      '<div style="display: flex; width: 300px"><traffic-map style="margin: 10px"></traffic-map></div>',
    );
    expect(row.firstChild.offsetWidth).to.equal(280);
  });

  it('takes an aspect ratio', () => {
    expect(fixture('<traffic-map style="width: 300px; aspect-ratio: 2"></traffic-map>').offsetHeight).to.equal(150);
  });

  it('is followed, and so is the pixel ratio', async () => {
    const map = await mount({style: plainStyle('red')});
    const pictureSize = async () => (({width, height}) => [width, height])(await createImageBitmap(await map.toBlob()));
    const canvas = partOf(map, 'canvas');
    map.style.width = '300px';
    await next(map, 'map-render');
    expect(await pictureSize()).to.deep.equal([300, 400]);
    await emulate({pixelRatio: 2});
    await until(() => canvas.width === 600);
    expect(await pictureSize()).to.deep.equal([600, 800]);
  });
});
