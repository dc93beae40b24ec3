import {expect} from 'chai';
import 'axe-core/axe.min.js';
import {emulate, press, screenshot} from './support/driver.js';
import {geojsonSource, plainStyle, point, style} from './support/features.js';
import {collect, fixture, frames, mountMap, next, sleep, until} from './support/map.js';
import {partOf} from './support/parts.js';
import {serve} from './support/server.js';

const CONTROLS = Object.fromEntries(
  ['zoom', 'zoomslider', 'pan', 'compass', 'scale', 'legend'].map(name => [`${name}-control`, '']),
);
const MARKERS = `
  <incident-marker position="-0.5, 0" category="jam">Slow going <a href="#more">More</a></incident-marker>
  <incident-marker position="1, 0" category="accident" magnitude="major"></incident-marker>
  <incident-marker position="0, 1" label="Depot"></incident-marker>
  <incident-marker position="40, 40" category="fog"></incident-marker>`;
const SIZE = {width: 500, height: 400, zoom: 5, locale: 'en'};

const focused = map => map.shadowRoot.activeElement;

/** A list that gains each text of the live region. */
function listenTo(map) {
  const region = map.shadowRoot.querySelector('[aria-live]');
  const heard = [];
  new MutationObserver(() => heard.push(region.textContent)).observe(region, {childList: true});
  return heard;
}

async function fullMap(attributes) {
  const server = await serve({'/{z}/{x}/{y}': {status: 204}});
  const credit = {...geojsonSource(), attribution: '© <a href="https://example.org">Someone</a>'};
  const layers = [...plainStyle('#eee').layers, {id: 'none', type: 'fill', source: 'credit'}];
  const children = `<traffic-flow src="${server.url('/{z}/{x}/{y}')}"></traffic-flow>${MARKERS}`;
  return mountMap({...SIZE, ...CONTROLS, style: style(layers, {credit}), children, ...attributes});
}

describe('the keyboard', () => {
  it('steps through the incidents in view from the top down, opens one, and comes back', async () => {
    const map = await mountMap({...SIZE, children: MARKERS});
    const selected = collect(map, 'incident-select');
    map.focus();
    const names = [];
    for (const key of ['Tab', 'ArrowDown', 'ArrowRight', 'ArrowDown', 'ArrowUp', 'Home', 'End']) {
      await press(key);
      names.push(focused(map).ariaLabel);
    }
    const [first, second, third] = ['Accident, Major (1/3)', 'Depot (2/3)', 'Traffic jam (3/3)'];
    expect(names).to.deep.equal([first, second, third, first, third, first, third]);
    const ring = focused(map).getBoundingClientRect();
    expect(ring.y + ring.height / 2).to.be.closeTo(map.project({lat: -0.5, lng: 0}).y, 1);
    expect(map.center).to.deep.equal({lat: 0, lng: 0});

    await press('Enter');
    await until(() => focused(map) === partOf(map, 'popup-content'));
    expect(selected.map(({incident}) => incident.properties.category)).to.deep.equal(['jam']);
    await press('Tab');
    expect(document.activeElement.textContent).to.equal('More');
    await press('Escape');
    await until(() => !partOf(map, 'popup'));
    expect(focused(map).ariaLabel).to.equal(third);
  });

  it('finds no stop where no incident is in view, and keeps its place in the map when the last one goes', async () => {
    const map = await mountMap({...SIZE, children: MARKERS});
    map.focus();
    await press('Tab');
    map.jumpTo({center: {lat: -40, lng: -40}});
    await map.whenIdle();
    expect(focused(map).role).to.equal('application');
    const after = fixture('<button>After</button>');
    await press('Tab');
    expect(document.activeElement).to.equal(after);
  });

  for (const forcedColors of [false, true]) {
    it(`reaches every control, and shows where it is${forcedColors ? ', in forced colours' : ''}`, async () => {
      await emulate({forcedColors, reducedMotion: true});
      const map = await fullMap();
      fixture('<button>After</button>');
      map.before(fixture('<button style="position:absolute;top:500px">Before</button>'));
      map.previousSibling.focus();
      const plain = await screenshot(map);
      const reached = [];
      for (await press('Tab'); focused(map); await press('Tab')) {
        const name = focused(map).part[focused(map).part.length - 1] ?? focused(map).localName;
        reached.push(name);
        const {data} = await screenshot(map);
        expect(data.filter((value, at) => Math.abs(value - plain.data[at]) > 40).length, name).to.be.above(80);
      }
      map.previousSibling.remove();
      const all = map.shadowRoot.querySelectorAll('button, input, a, [tabindex]');
      expect(reached, String(reached)).to.have.length(all.length).and.length.above(10);
    });
  }
});

describe('the live region', () => {
  it('tells of a run of moves once, and only of what changed', async () => {
    await emulate({reducedMotion: true});
    const map = await mountMap({...SIZE, children: MARKERS});
    const heard = listenTo(map);
    map.focus();
    const surface = focused(map);
    for (const key of ['+', '+', '-', '-', '-']) surface.dispatchEvent(new KeyboardEvent('keydown', {key}));
    await until(() => heard.length === 1);
    await press('ArrowRight', {holding: 'Shift'});
    await until(() => heard.length === 2);
    expect(heard).to.deep.equal(['Zoom level 4. Centre 0°, 0°. Incidents in view: 3', 'Heading 15°']);
  });

  it('is silent about the view while the user is elsewhere', async () => {
    const map = await mountMap(SIZE);
    const heard = listenTo(map);
    map.jumpTo({zoom: 7});
    await map.whenIdle();
    await sleep(900);
    expect(heard).to.deep.equal([]);
  });

  it("tells of a new major incident in view, once, in the map's language", async () => {
    const incident = (id, magnitude, lng = 0) =>
      point([lng, 0], {id, category: 'accident', magnitude, roadNumbers: [id]});
    const feed = (...features) => ({'/feed': {json: {type: 'FeatureCollection', features}}});
    const old = incident('A1', 'major');
    const server = await serve(feed(old));
    const children = `<incident-feed src="${server.url('/feed')}" refresh="1"></incident-feed>`;
    const map = await mountMap({...SIZE, locale: 'de', children});
    const heard = listenTo(map);
    await until(() => map.firstChild.incidents.length === 1);
    await server.set(feed(old, incident('A2', 'major'), incident('A3', 'minor'), incident('A4', 'major', 90)));
    await until(() => heard.length > 0);
    await Promise.all([next(map, 'traffic-update'), server.set(feed(old, incident('A5', 'moderate')))]);
    await sleep(900);
    expect(heard).to.deep.equal(['Neu: Unfall, Stark, A2']);
  });
});

describe('axe-core finds nothing', () => {
  async function expectNothing(map) {
    await frames(2);
    const {violations, passes} = await window.axe.run(map);
    expect(violations.map(({id, nodes}) => `${id}: ${nodes[0].html}`)).to.deep.equal([]);
    expect(passes).not.to.have.length(0);
  }

  for (const [name, attributes] of Object.entries({light: {}, dark: {}, 'right to left': {dir: 'rtl', locale: 'ar'}})) {
    it(`in a map with every control and a popup: ${name}`, async () => {
      const map = await fullMap(attributes);
      if (name === 'dark') map.style.colorScheme = 'dark';
      map.focus();
      await press('Tab');
      await press('Enter');
      await until(() => partOf(map, 'popup'));
      await expectNothing(map);
      // The ring and the popup are placed from the left, whichever way the page reads.
      const {x} = map.project({lat: 1, lng: 0});
      for (const {left, right} of ['popup', 'incident-focus'].map(each => partOf(map, each).getBoundingClientRect())) {
        expect((left + right) / 2 - map.offsetLeft).to.be.closeTo(x, 2);
      }
    });
  }
});
