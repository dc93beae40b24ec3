import {expect} from 'chai';
import {click, emulate, press} from './support/driver.js';
import {line, point} from './support/features.js';
import {collect, next, sleep, until} from './support/map.js';
import {partOf, textOf} from './support/parts.js';
import {expectColor, pixelsOf} from './support/pixels.js';
import {simulate} from './support/simulator.js';
import * as examples from './support/tomtom-examples.js';

const {AT_JAM, DESCRIPTIONS, INCIDENT_TILE, JAM, JAM_XML, jamFeature, latLng, orbisIncidents, TUBES, V4_INCIDENTS} =
  examples;
const BOTH_IN_VIEW = {...INCIDENT_TILE.camera(1000, 900), width: 400, height: 400};
const MAJOR = {tube: '#AD0000', icon: '#FF5A4D'};

async function show(bodies, attributes = '', options = {}) {
  const simulator = await simulate(bodies);
  const children = `<traffic-incidents ${attributes}></traffic-incidents>`;
  const map = await simulator.mountMap({...BOTH_IN_VIEW, children, ...options});
  return {simulator, map, layer: map.querySelector('traffic-incidents')};
}

async function clickOn(map, position) {
  const {x, y} = map.project(latLng(position));
  await click([x, y]);
}

const byDescription = ({incidents}) =>
  DESCRIPTIONS.map(text => incidents.find(each => each.properties.description === text));
const detailsOf = (version, more) => ({
  json: {incidents: [jamFeature(version, {id: 'TTI-1', coordinates: TUBES[1], ...more})]},
});

describe('incident tiles', () => {
  for (const [version, incidents, path] of [
    ['v4', V4_INCIDENTS, '/traffic/map/4/tile/incidents/14/8186/5450.pbf'],
    ['orbis', orbisIncidents(1), '/maps/orbis/traffic/tile/incidents/14/8186/5450.pbf'],
    ['orbis-2', orbisIncidents(2), '/maps/orbis/traffic/incidents/vector/tile/14/8186/5450'],
  ]) {
    it(`of ${version} give whole incidents, and ask for nothing else`, async () => {
      const {simulator, map, layer} = await show({incidents}, '', {'api-version': version});
      const requests = await simulator.requests();
      expect(requests.map(each => each.path)).to.include(path);
      expect(requests.filter(each => each.kind !== 'incidents' || each.status !== 200)).to.deep.equal([]);

      expect(layer.incidents).to.have.length(2);
      for (const [index, {geometry, properties}] of byDescription(layer).entries()) {
        expect(properties).to.deep.include({category: 'laneClosed', categories: ['laneClosed', 'roadWorks']});
        expect(properties).to.include({
          magnitude: 'unknown',
          cause: 'roadworks',
          delaySeconds: 0,
          located: 'coordinates',
        });
        expect(geometry.type).to.equal('LineString');
        for (const end of [0, -1]) expect(geometry.coordinates.at(end)[1]).to.be.closeTo(TUBES[index].at(end)[1], 1e-5);
      }
      const icons = new Set((await map.queryRenderedFeatures()).map(({properties}) => properties.icon));
      expect(icons).to.include.keys('incident-laneClosed', 'incident-roadWorks');
      expect(icons.has('incident-heading')).to.equal(version === 'v4');

      map.jumpTo({center: latLng(INCIDENT_TILE.at(1000, 2800))});
      expect(layer.incidents).to.have.length(1);
    });
  }

  it('draw a tube in the colour of its magnitude, on the side that traffic keeps to', async () => {
    const eastbound = (down, tags) =>
      line(INCIDENT_TILE.path(0, down, 2000, down), {magnitude: 3, traffic_road_coverage: 'one_side', ...tags});
    const tubes = [eastbound(500, {}), eastbound(1300, {left_hand_traffic: true, magnitude: 1})];
    const {map} = await show({incidents: {layers: {'Traffic incidents flow': tubes}}}, '', {'api-version': 'v4'});
    const pixels = await pixelsOf(map);
    expectColor(pixels.at(200, 152), MAJOR.tube);
    expectColor(pixels.at(200, 146), '#FFFFFF');
    expectColor(pixels.at(200, 247), '#FFC105');
    expectColor(pixels.at(200, 253), '#FFFFFF');
  });

  it('have an icon of its own for every category', async () => {
    const numbers = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14];
    const placeOf = index => INCIDENT_TILE.at(200 + (index % 4) * 400, 200 + Math.floor(index / 4) * 400);
    const points = numbers.map((icon, index) =>
      point(placeOf(index), {icon_category_0: icon, magnitude: 3, poi_type: 'standalone_poi'}),
    );
    const {map, layer} = await show({incidents: {layers: {'Traffic incident POI': points}}}, '', {'api-version': 'v4'});
    const pixels = await pixelsOf(map);
    const pictures = numbers.map((_, index) => {
      const {x, y} = map.project(latLng(placeOf(index)));
      return Array.from({length: 256}, (_, at) =>
        Number(pixels.at(x - 7.5 + (at % 16), y - 7.5 + (at >> 4))[0] < 128),
      ).join('');
    });
    expect(new Set(pictures).size).to.equal(numbers.length);
    expect(pixels.count(MAJOR.icon)).to.be.above(100 * numbers.length);

    layer.categories = 'fog brokenDownVehicle';
    await map.whenIdle();
    expect(layer.incidents.map(each => each.properties.category).sort()).to.deep.equal(['brokenDownVehicle', 'fog']);
    expect(await map.queryRenderedFeatures()).to.have.length(2);
  });

  it('turn the arrow at an end with the map', async () => {
    const end = point(INCIDENT_TILE.at(1000, 900), {poi_type: 'end_poi', heading: 90});
    const {map} = await show({incidents: {layers: {'Traffic incident POI': [end]}}}, 'size="96"', {
      'api-version': 'v4',
    });
    // The tip is black, and the notch opposite it is not.
    const isInkAt = async (...points) => {
      await map.whenIdle();
      const pixels = await pixelsOf(map);
      return points.map(([x, y]) => pixels.at(x, y)[0] < 100);
    };
    expect(await isInkAt([220, 200], [180, 200], [200, 180])).to.deep.equal([true, false, false]);
    map.bearing = 90;
    expect(await isInkAt([200, 180], [200, 220], [220, 200])).to.deep.equal([true, false, false]);
  });

  const place = INCIDENT_TILE.at(1000, 900);
  const members = tags => [1, 9].map(icon => point(place, {id: `TTI-${icon}`, icon_category_0: icon, ...tags}));
  for (const [whose, points, options] of [
    [
      'the service',
      [...members({clustered: 7}), point(place, {cluster_id: 7, icon_category: 13})],
      {'api-version': 'v4'},
    ],
    ['the map', members(), {zoom: 11}],
  ]) {
    it(`zoom in on a cluster made by ${whose}, and list its members`, async () => {
      await emulate({reducedMotion: true});
      const {map, layer} = await show({incidents: {layers: {'Traffic incident points': points}}}, '', options);
      expect(layer.incidents.map(({id}) => id).sort()).to.deep.equal(['TTI-1', 'TTI-9']);
      expect((await map.queryRenderedFeatures()).map(({properties}) => properties.clusterSize)).to.deep.equal([2]);
      const [zoom, change] = [map.zoom, next(map, 'change')];
      await clickOn(map, place);
      expect(await change).to.include({zoom: zoom + 2, cause: 'user'});
      expect(partOf(map, 'popup')).to.equal(null);
    });
  }

  it('tell what a refresh has added, changed and removed', async () => {
    const {simulator, layer} = await show({incidents: orbisIncidents(1)}, 'refresh="0.2"');
    const updates = collect(layer, 'traffic-update');
    await simulator.set({incidents: orbisIncidents(1, [{id: 'TTI-new'}, {delay: 60}])});
    await until(() => updates.some(({removed}) => removed.length > 0));
    const idsIn = list => updates.flatMap(update => update[list].map(({id}) => id));
    expect([idsIn('added'), idsIn('removed')]).to.deep.equal([['TTI-new'], ['TTI-0']]);
    expect(idsIn('changed')).to.include('TTI-1');
  });

  it('are part of show-traffic', async () => {
    const {simulator, map} = await show({incidents: orbisIncidents(1)}, '', {children: '', 'show-traffic': ''});
    expect(new Set((await simulator.requests()).map(({kind}) => kind))).to.have.keys('flow', 'incidents');
    const selected = next(map, 'incident-select');
    await clickOn(map, TUBES[1][0]);
    expect((await selected).incident.id).to.equal('TTI-1');
  });
});

describe('the popup of an incident', () => {
  it('asks for details when it opens, once, and shows them in the locale', async () => {
    const details = detailsOf('orbis', {endTime: '2019-08-21T12:00:00Z'});
    const {simulator, map} = await show({incidents: orbisIncidents(1), details}, 'refresh="0.2"', {locale: 'nl-NL'});
    await clickOn(map, TUBES[1][0]);
    await until(() => textOf(map, 'popup')?.includes(JAM.f));
    expect(textOf(map, 'popup')).to.match(
      /Oorzaak roadworks.*Van Rue Joseph Wauters Naar Rue du Pont Vertraging 9 min Lengte 1,1 km Tot 2. aug/,
    );

    await simulator.set({incidents: orbisIncidents(1, [{}, {delay: 1200}])});
    await until(() => textOf(map, 'popup').includes('20 min'));
    await press('Escape');
    expect(partOf(map, 'popup')).to.equal(null);
    await clickOn(map, TUBES[1][0]);
    await until(() => textOf(map, 'popup')?.includes(JAM.f));
    expect((await simulator.requests('details')).map(({query}) => query.language)).to.deep.equal(['nl-NL']);

    await simulator.set({incidents: orbisIncidents(1, [{}, {id: 'another'}])});
    await until(() => !partOf(map, 'popup'));
  });

  it('shows markup in a description as text', async () => {
    const markup = '<img src=x onerror="window.wasRun = true">';
    const bodies = {
      incidents: orbisIncidents(1, [{}, {description_1: markup}]),
      details: detailsOf('orbis', {from: markup, events: [{description: markup}]}),
    };
    const {map, layer} = await show(bodies);
    layer.select('TTI-1');
    await until(() => textOf(map, 'popup')?.split(markup).length === 4);
    expect(partOf(map, 'popup').querySelector('img')).to.equal(null);
    expect(window.wasRun).to.equal(undefined);
  });

  it('stays inside the map, wherever its incident is', async () => {
    const {map, layer} = await show({incidents: orbisIncidents(1), details: detailsOf('orbis')}, '', {
      width: 280,
      height: 300,
      ...INCIDENT_TILE.camera(1213, 2037),
    });
    layer.select('TTI-1');
    await until(() => textOf(map, 'popup')?.includes(JAM.f));
    const corners = new Set();
    for (const [right, down] of [
      [1050, 1100],
      [-1050, -1100],
      [1050, -1100],
      [0, 0],
    ]) {
      map.jumpTo({center: latLng(INCIDENT_TILE.at(1213 + right, 2037 + down))});
      await map.whenIdle();
      const box = partOf(map, 'popup').getBoundingClientRect();
      expect(Math.min(box.left, box.top, 280 - box.right, 300 - box.bottom)).to.be.at.least(0);
      corners.add(`${box.left} ${box.top}`);
    }
    expect(corners.size).to.be.above(2);
  });

  it('gives way to the slot, and to a listener that cancels', async () => {
    const children = '<traffic-incidents></traffic-incidents><p slot="popup">Ours</p>';
    const {simulator, map, layer} = await show({incidents: orbisIncidents(1), details: detailsOf('orbis')}, '', {
      children,
    });
    layer.addEventListener('incident-select', event => event.preventDefault(), {once: true});
    layer.select('TTI-1');
    await map.whenIdle();
    expect([partOf(map, 'popup'), await simulator.requests('details')]).to.deep.equal([null, []]);

    const selected = next(layer, 'incident-select');
    layer.select('TTI-1');
    expect((await (await selected).details).properties.from).to.equal(JAM.f);
    expect([map.lastElementChild, partOf(map, 'incident')].map(each => each.checkVisibility())).to.deep.equal([
      true,
      false,
    ]);
  });

  it('still opens when details fail, and does not ask again at each click', async () => {
    const {simulator, map, layer} = await show({incidents: orbisIncidents(1)});
    await simulator.fail(403);
    const error = next(layer, 'map-error');
    layer.select('TTI-1');
    expect((await error).status).to.equal(403);
    layer.select('TTI-0');
    await map.whenIdle();
    expect(textOf(map, 'popup')).to.include(DESCRIPTIONS[0]);
    expect(await simulator.requests('details')).to.have.length(1);
  });
});

describe('the Traffic Model ID', () => {
  async function openPopup(bodies) {
    const shown = await show(bodies, '', {'api-version': 'v4'});
    const selected = next(shown.layer, 'incident-select');
    shown.layer.select(shown.layer.incidents[0].id);
    await (
      await selected
    ).details;
    return shown;
  }

  it('of the tiles goes to details, and to tiles that come into view', async () => {
    const headers = {trafficmodelid: '1335294634919', 'access-control-expose-headers': 'TrafficModelID'};
    const {simulator, map} = await openPopup({incidents: {...V4_INCIDENTS, headers}});
    expect((await simulator.requests('details4'))[0].path).to.match(/\/1335294634919\/json$/);
    expect(await simulator.requests('viewport')).to.deep.equal([]);
    map.jumpTo({center: latLng(INCIDENT_TILE.at(20_000, 900))});
    await map.whenIdle();
    expect((await simulator.requests('incidents')).at(-1).query.t).to.equal('1335294634919');
  });

  it('comes from the Viewport service where scripts cannot read the header', async () => {
    const viewport = {json: {viewpResp: {trafficState: {'@trafficModelId': '1400168426640', '@trafficAge': 30}}}};
    const {simulator} = await openPopup({incidents: V4_INCIDENTS, viewport});
    expect((await simulator.requests('details4'))[0].path).to.match(/\/1400168426640\/json$/);
    await until(async () => (await simulator.requests('incidents')).at(-1).query.t === '1400168426640');
  });
});

describe('mode="details"', () => {
  const tm = {tm: {'@id': '1400168426640', poi: [JAM]}};
  const inDegrees = {...JAM, p: {x: 5.22295, y: 50.51336}, op: {x: 5.22539, y: 50.51649}};
  const geoJson = version => ({details: {json: {incidents: [jamFeature(version), null]}}});
  const V4 = '/traffic/services/4/incidentDetails/s3/';
  const V5 = '/traffic/services/5/incidentDetails';

  for (const [name, version, bodies, path, attributes = ''] of [
    ['v4 XML', 'v4', {details4: {text: JAM_XML}}, V4],
    ['v4 JSON', 'v4', {details4: {json: tm}}, V4],
    ['v4 JSONP', 'v4', {details4: {text: `callback(${JSON.stringify(tm)});`}}, V4],
    ['v4 in degrees', 'v4', {details4: {json: {tm: {poi: [inDegrees]}}}}, V4],
    [
      'an expanded v4 cluster',
      'v4',
      {details4: {json: {tm: {poi: [{id: 'CLUSTER_244', p: JAM.p, ic: 13, cs: 2, cpoi: [JAM]}]}}}},
      V4,
    ],
    ['v5', 'v4', geoJson('5'), V5, 'details-version="5"'],
    ['v5 where v4 is withdrawn', 'v4', {...geoJson('5'), details4: {status: 596}}, V5],
    ['Orbis', 'orbis', geoJson('orbis'), '/maps/orbis/traffic/incidentDetails'],
    ['Orbis 2', 'orbis-2', geoJson('orbis-2'), '/maps/orbis/traffic/incidents/details'],
  ]) {
    it(`reads ${name}`, async () => {
      const {simulator, map, layer} = await show(bodies, `mode="details" ${attributes}`, {
        ...AT_JAM,
        'api-version': version,
      });
      const requests = await simulator.requests();
      expect(requests.at(-1).path).to.include(path);
      expect(requests.some(({method}) => method === 'OPTIONS')).to.equal(version === 'orbis-2');
      const [{geometry, properties}, ...others] = layer.incidents;
      expect(others).to.deep.equal([]);
      expect(properties).to.deep.include({id: JAM.id, category: 'jam', magnitude: 'major', roadNumbers: ['N90']});
      expect(properties).to.include({
        description: JAM.d,
        from: JAM.f,
        to: JAM.t,
        delaySeconds: 558,
        lengthMeters: 1100,
      });
      expect(geometry.coordinates[0][0]).to.be.closeTo(5.2254, 1e-4);
      expect(geometry.coordinates[0][1]).to.be.closeTo(50.5165, 1e-4);
      const pixels = await pixelsOf(map);
      expect(Math.min(pixels.count(MAJOR.tube), pixels.count(MAJOR.icon))).to.be.above(100);
    });
  }

  it('asks again only when the view leaves its box, which stays within the limit', async () => {
    const {simulator, map} = await show(geoJson('orbis'), 'mode="details"', AT_JAM);
    map.jumpTo({zoom: 14});
    await map.whenIdle();
    await sleep(400);
    expect(await simulator.requests()).to.have.length(1);
    map.jumpTo({zoom: 3});
    await map.whenIdle();
    expect((await simulator.requests()).map(({status}) => status)).to.deep.equal([200, 200]);
  });
});
