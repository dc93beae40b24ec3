import {expect} from 'chai';
import {click, screenshot} from './support/driver.js';
import {geojsonSource, plainStyle, point, style} from './support/features.js';
import {collect, fixture, mountMap, next, until} from './support/map.js';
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

describe('thousands of markers', () => {
  it('are all there once the map is idle, and each can still change in any way', async () => {
    const far = '<incident-marker position="40, 40"></incident-marker>'.repeat(3000);
    const last = '<incident-marker position="0, 0"><map-layer color="#0f0"></map-layer></incident-marker>';
    const map = await mountMap({zoom: 5, children: far + last});
    const marker = map.lastElementChild;
    expectColor((await pixelsOf(map)).at(128, 128), '#00ff00');
    for (const [change, color] of [
      [() => marker.firstChild.setAttribute('color', '#00f'), '#0000ff'],
      [() => marker.firstChild.remove(), PIN],
      [() => (marker.color = '#f00'), '#ff0000'],
      [() => (marker.hidden = true), [0, 0, 0, 0]],
    ]) {
      change();
      await map.whenIdle();
      expectColor((await pixelsOf(map)).at(128, 128), color);
    }
  });
});

describe('the look of a marker', () => {
  const marker = (lng, attributes, inside = '') =>
    `<incident-marker position="0, ${lng}" ${attributes}>${inside}</incident-marker>`;

  it('is its own, with the parameters of a rule', async () => {
    const children = [
      '<map-shader name="tinted" base="points" attrs="heat">',
      '<script type="text/glsl" data-block="color">color.rgb = vec3(heat, 0., 1.);</script></map-shader>',
      marker(-4, 'color="#f00" size="30"'),
      marker(-2, 'color="#00f" alpha="0.5"'),
      marker(0, 'draw="tinted" attr-heat="1"'),
      marker(2, 'draw="tinted" attr-heat="0.5"'),
      marker(4, 'category="accident" magnitude="major"'),
    ].join('');
    const map = await mountMap({zoom: 4, style: plainStyle('#FFFFFF'), children});
    const pixels = await pixelsOf(map);
    const colors = ['#FF0000', [128, 128, 255], '#FF00FF', '#8000FF'];
    colors.forEach((color, index) => expectColor(colorAt(pixels, map, {lat: 0, lng: 2 * index - 4}), color));
    expect(pixels.count('#FF0000')).to.be.above(450);
    expect(pixels.count('#FF5A4D')).to.be.above(100);
  });

  it('takes a custom property that was set before its shader came', async () => {
    const map = await mountMap({zoom: 4, children: marker(0, '')});
    map.firstChild.draw = 'late';
    await map.whenIdle();
    map.firstChild.attrGlow = 1;
    const shader = `<map-shader name="late" base="points" attrs="glow">
      <script type="text/glsl" data-block="color">color.rgb = vec3(glow, 0., 1.);</script></map-shader>`;
    map.insertAdjacentHTML('beforeend', shader);
    await map.whenIdle();
    expectColor((await pixelsOf(map)).at(128, 128), '#FF00FF');
  });

  it("lies over the basemap's labels", async () => {
    const town = {id: 'town', type: 'symbol', source: 'town', layout: {'text-field': '█', 'text-size': 60}};
    const basemap = style([town], {town: geojsonSource(point([0, 0]))});
    const map = await mountMap({zoom: 4, style: basemap, children: marker(0, '')});
    const pixels = await pixelsOf(map);
    expectColor(pixels.at(128, 128), PIN);
    expectColor(pixels.at(128, 112), '#000000');
  });

  it('has its label beside it, as text', async () => {
    const map = await mountMap({zoom: 4, style: plainStyle('#FFFFFF'), children: marker(0, 'label="<b>Depot</b>"')});
    expect((await pixelsOf(map)).count('#15181C', 40)).to.be.above(40);
  });
});

describe('a click on a marker', () => {
  const children = `<div>
    <incident-marker position="0, 0" category="accident">Two <b>lanes</b> blocked</incident-marker>
    <incident-marker position="-4, 4"><i>Another</i></incident-marker>
  </div>`;
  const shownIn = map => [...map.querySelectorAll('b, i')].map(each => each.checkVisibility());

  it('is a DOM event on it, and opens its children as its popup', async () => {
    const map = await mountMap({zoom: 4, children});
    const [first, second] = map.querySelectorAll('incident-marker');
    expect(shownIn(map)).to.deep.equal([false, false]);
    const clicked = new Promise(resolve => first.addEventListener('click', resolve));
    await click([128, 128]);
    expect(await clicked).to.include({target: first, clientX: 128, bubbles: true});
    await until(() => first.open && shownIn(map)[0]);
    expect(shownIn(map)).to.deep.equal([true, false]);

    second.open = true;
    await map.whenIdle();
    expect([first.open, ...shownIn(map)]).to.deep.equal([false, false, true]);
    await click([10, 245]);
    await until(() => !second.open);
    expect(shownIn(map)).to.deep.equal([false, false]);
  });

  it('opens nothing if it is cancelled', async () => {
    const map = await mountMap({zoom: 4, children});
    const first = map.querySelector('incident-marker');
    const clicked = new Promise(resolve => first.addEventListener('click', event => resolve(event.preventDefault())));
    await click([128, 128]);
    await clicked;
    await map.whenIdle();
    expect([first.open, ...shownIn(map)]).to.deep.equal([false, false, false]);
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
