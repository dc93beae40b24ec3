import {expect} from 'chai';
import {click, screenshot} from './support/driver.js';
import {plainStyle} from './support/features.js';
import {collect, fixture, mountMap, next} from './support/map.js';
import {expectColor, pixelsOf} from './support/pixels.js';

const PIN = '#1F5FE0';

function colorAt(pixels, map, position) {
  const {x, y} = map.project(position);
  return pixels.at(x, y);
}

describe('<incident-marker>', () => {
  it('can be added, moved and removed at any time', async () => {
    const map = await mountMap({zoom: 5});
    const [here, there] = [
      {lat: 1, lng: 1},
      {lat: -1, lng: -1},
    ];
    async function pinsShown() {
      await map.whenIdle();
      const pixels = await pixelsOf(map);
      return [here, there].map(position => colorAt(pixels, map, position)[3] === 255);
    }
    const marker = map.appendChild(Object.assign(document.createElement('incident-marker'), {position: here}));
    expect(await pinsShown()).to.deep.equal([true, false]);
    marker.setAttribute('position', '-1, -1');
    expect(await pinsShown()).to.deep.equal([false, true]);
    marker.remove();
    expect(await pinsShown()).to.deep.equal([false, false]);
  });

  it('reports a malformed position on itself, and the others draw', async () => {
    const map = await mountMap({
      children: '<incident-marker></incident-marker><incident-marker position="0, 0"></incident-marker>',
    });
    const errors = collect(map.firstChild, 'map-error');
    map.firstChild.position = 'here';
    await map.whenIdle();
    expect(errors.map(({code}) => code)).to.deep.equal(['bad-attribute']);
    expectColor((await pixelsOf(map)).at(128, 128), PIN);
  });
});

describe('a page of three maps', () => {
  it('fills its columns, shows markers, and tells of a change', async () => {
    const page = fixture(`
      <div id="page">
        <style>
          #page {display: flex; flex-direction: row; width: 800px; height: 560px}
          #page > div {flex: 1; height: 100%}
        </style>
        <div><h1>Three maps</h1></div>
        <div><traffic-map locale="en-GB" zoom-control></traffic-map></div>
        <div>
          <traffic-map locale="de-DE">
            <incident-marker position="48.1375019, 11.6865543"></incident-marker>
            <incident-marker position="40.0375019, 8.6865543"></incident-marker>
          </traffic-map>
        </div>
        <div><traffic-map center="52.379189, 4.899431" id="map" zoom="12" zoom-control></traffic-map></div>
      </div>`);
    const maps = [...page.querySelectorAll('traffic-map')];
    const colors = ['#ff0000', '#00ff00', '#ffff00'];
    maps.forEach((map, index) => (map.mapStyle = plainStyle(colors[index])));
    await Promise.all(maps.map(map => map.whenIdle()));

    const pixels = await screenshot(page);
    colors.forEach((color, index) => expectColor(pixels.at(205 + 200 * index, 555), color));
    const middle = await screenshot(maps[1]);
    expectColor(colorAt(middle, maps[1], {lat: 48.1375019, lng: 11.6865543}), PIN);
    expectColor(colorAt(middle, maps[1], {lat: 40.0375019, lng: 8.6865543}), PIN);

    const change = next(maps[2], 'change');
    await click([773, 27]);
    expect(await change).to.deep.include({zoom: 13, cause: 'user'});
    expect(maps[0].zoom).to.be.below(1);
  });
});
