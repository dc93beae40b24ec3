import {expect} from 'chai';
import {encodeOpenLr} from '/dist/openlr.js';
import {line, style} from './support/features.js';
import {collect, mountMap, next, until} from './support/map.js';
import {openPage} from './support/own-page.js';
import {isNear, pixelsOf} from './support/pixels.js';
import {mountWatched} from './support/problems.js';
import {serve} from './support/server.js';

const TILES = '/roads/{z}/{x}/{y}.pbf';
const CORNER = {lat: 1.012, lng: 10.012};
/** A road that goes east and then north. The straight line between its ends stays far from the corner. */
const ROAD = line(
  [
    [10.01, 1.012],
    [CORNER.lng, CORNER.lat],
    [10.012, 1.014],
  ],
  {class: 'secondary'},
);
const CODE = encodeOpenLr({
  type: 'line',
  points: [
    {lng: 10.01, lat: 1.012, frc: 3, fow: 3, bearing: 90, lfrcnp: 3, dnp: 445},
    {lng: 10.012, lat: 1.014, frc: 3, fow: 3, bearing: 180},
  ],
});

const record = (id, more = '', code = CODE) =>
  `<situationRecord id="${id}" xsi:type="AbnormalTraffic"><openlr><binary>${code}</binary></openlr>${more}</situationRecord>`;
const datex = (...records) => ({text: `<d2LogicalModel>\n${records.join('\n')}\n</d2LogicalModel>`});
const summary = feed => feed.allIncidents.map(({id, properties}) => `${id} ${properties.located}`).join();

function basemap(server) {
  const layers = [
    {id: 'ground', type: 'background', paint: {'background-color': '#fff'}},
    {id: 'roads', type: 'line', source: 'base', 'source-layer': 'transportation', paint: {'line-color': '#fff'}},
  ];
  return style(layers, {base: {type: 'vector', tiles: [server.url(TILES)], maxzoom: 14}});
}

async function show(routes, children, options) {
  const server = await serve({[TILES]: {layers: {transportation: [ROAD]}}, ...routes});
  const settings = {center: `${CORNER.lat}, ${CORNER.lng}`, zoom: 15, style: basemap(server), ...options};
  const {map, errors} = await mountWatched({...settings, children: children.replaceAll('="/', `="${server.url()}/`)});
  return {server, map, errors, child: map.firstElementChild};
}

async function isCornerDrawn(map) {
  await map.whenIdle();
  const pixels = await pixelsOf(map);
  return [-6, -3, 0, 3, 6].some(down => !isNear(pixels.at(120, 128 + down), '#ffffff', 20));
}

describe('<incident-feed>', () => {
  const FEED = '<incident-feed src="/feed" refresh="0"></incident-feed>';

  it("draws a code along the basemap's road, and as a straight line without roads", async () => {
    const {map, child, errors} = await show({'/feed': datex(record('A'))}, FEED);
    expect([summary(child), await isCornerDrawn(map), errors]).to.deep.equal(['A matched', true, []]);
    child.roads = 'none';
    expect([await isCornerDrawn(map), summary(child)]).to.deep.equal([false, 'A approximate']);
  });

  it('reads the one tile that it needs at full detail, from far out', async () => {
    const {server, child} = await show({'/feed': datex(record('A'))}, FEED, {zoom: 6});
    expect(summary(child)).to.equal('A matched');
    expect((await server.requests('/roads/14/')).map(({path}) => path)).to.deep.equal(['/roads/14/8647/8145.pbf']);
  });

  it('matches on `roads`, or on a basemap that comes later', async () => {
    const routes = {'/feed': datex(record('A')), '/roads.json': {json: {features: [ROAD]}}};
    const {server, map, child} = await show(routes, FEED + FEED.replace('refresh', 'roads="/roads.json" refresh'), {
      style: undefined,
    });
    expect([...map.children].map(summary)).to.deep.equal(['A approximate', 'A matched']);
    map.mapStyle = basemap(server);
    await map.whenIdle();
    expect(summary(child)).to.equal('A matched');
  });

  it('polls with If-Modified-Since, keeps its snapshot through a broken one, and swaps in the next whole', async () => {
    const headers = {'last-modified': 'Wed, 01 May 2024 12:00:00 GMT'};
    const {server, child, errors} = await show(
      {'/feed': {...datex(record('A'), record('B')), headers}},
      FEED.replace('"0"', '"0.1"'),
    );
    await server.set({'/feed': {status: 304}});
    const requests = await server.requests('/feed', {atLeast: 2});
    expect(requests[1].headers['if-modified-since']).to.equal(headers['last-modified']);
    const updates = collect(child, 'traffic-update');

    await server.set({'/feed': {text: datex(record('X')).text.slice(0, -9)}});
    await until(() => errors.length > 0);
    expect(errors[0].message).to.match(/cut short.*line 3/);
    expect([summary(child), updates]).to.deep.equal(['A matched,B matched', []]);

    await server.set({'/feed': datex(record('B'), record('C'))});
    const {added, removed} = await next(child, 'traffic-update');
    expect([summary(child), added.length, removed.length]).to.deep.equal(['B matched,C matched', 1, 1]);
  });

  it('reports a bad record by its id, and shows the rest', async () => {
    const {child, errors} = await show({'/feed': datex(record('A', '', 'Cw=='), record('B'))}, FEED);
    expect([summary(child), errors.map(({code}) => code)]).to.deep.equal(['B matched', ['bad-record']]);
    expect(errors[0].message).to.contain('record "A" at line 2');
  });

  it('shows a planned incident only at its `time`', async () => {
    const times =
      '<overallStartTime>2200-01-01T10:00:00Z</overallStartTime><overallEndTime>2200-01-01T12:00:00Z</overallEndTime>';
    const {map, child} = await show({'/feed': datex(record('A', times))}, FEED);
    const drawn = [await isCornerDrawn(map)];
    for (const time of ['2200-01-01T11:00:00Z', new Date('2200-01-01T13:00:00Z')]) {
      child.time = time;
      drawn.push(await isCornerDrawn(map));
    }
    expect(drawn).to.deep.equal([false, true, false]);
  });

  it('reads binary protobuf with its `proto`, and locates it with a `tmc` folder', async () => {
    const proto = `syntax = "proto3"; message Feed { repeated Incident trafficIncidents = 1; }
      message Incident { Location location = 1; } message Location { Tmc tmc = 1; } message Tmc { uint32 primaryLocation = 1; }`;
    const routes = {
      '/feed': {base64: btoa('\x0a\x06\x0a\x04\x0a\x02\x08\x07')},
      '/feed.proto': {text: proto},
      '/table/POINTS.DAT': {text: 'LCD;XCOORD;YCOORD\n7;+01001200;+0101200'},
    };
    const {child, errors} = await show(routes, FEED.replace('refresh', 'proto="/feed.proto" tmc="/table/" refresh'));
    expect([errors, child.incidents.map(({geometry}) => geometry.coordinates)]).to.deep.equal([[], [[10.012, 1.012]]]);
  });

  it("loads a relay's tiles for the view, and each incident once", async () => {
    const tile = id => ({
      json: {type: 'FeatureCollection', features: [{...ROAD, properties: {id, located: 'matched'}}]},
    });
    const routes = {
      '/relay': {json: {type: 'IncidentTiles', tiles: 'tiles/{z}/{x}/{y}.json', maxzoom: 10}},
      '/relay/tiles/{z}/{x}/{y}.json': tile('elsewhere'),
      '/relay/tiles/10/540/509.json': tile('here'),
    };
    const {map, child} = await show(routes, FEED.replace('/feed', '/relay'));
    expect([summary(child), await isCornerDrawn(map)]).to.deep.equal(['here matched', true]);
    map.jumpTo({center: {lat: 0, lng: 0}});
    await map.whenIdle();
    expect(summary(child)).to.equal('elsewhere matched');
  });

  it('shows the incidents of a relay whose feed is down, and says that they are old', async () => {
    const routes = {
      '/relay/': {json: {type: 'IncidentTiles', tiles: '{z}/{x}/{y}', maxzoom: 0, staleSince: '2024-05-01T12:00:00Z'}},
      '/relay/0/0/0': {json: {features: [{...ROAD, id: 'old'}]}},
    };
    const {child, errors} = await show(routes, FEED.replace('/feed', '/relay/'));
    expect([summary(child), errors[0].code]).to.deep.equal(['old coordinates', 'stale-relay']);
  });

  it('gives transformRequest its say on the feed and the roads', async () => {
    const {server, map} = await show({'/feed': datex(record('A'))}, '', {zoom: 6});
    map.transformRequest = url => ({url, headers: {'x-pass': 'yes'}});
    map.innerHTML = FEED.replace('/feed', server.url('/feed'));
    await map.whenIdle();
    const requests = [...(await server.requests('/feed')), ...(await server.requests('/roads/14/'))];
    expect(requests.map(({headers}) => headers['x-pass'])).to.deep.equal(['yes', 'yes']);
  });

  it('shows the feed again when its map is put back', async () => {
    const {map, errors} = await show({'/feed': datex(record('A'))}, FEED);
    map.remove();
    await until(() => !map.shadowRoot.querySelector('canvas'));
    document.body.append(map);
    expect([await isCornerDrawn(map), errors]).to.deep.equal([true, []]);
  });
});

describe('<incident-marker openlr>', () => {
  const MARKER = `<incident-marker openlr="${CODE}" category="jam"></incident-marker>`;

  it('lies on the road, also when the basemap comes later', async () => {
    expect(await isCornerDrawn((await show({}, MARKER)).map)).to.equal(true);
    const server = await serve({[TILES]: {layers: {transportation: [ROAD]}}});
    const map = await mountMap({
      center: `${CORNER.lat}, ${CORNER.lng}`,
      zoom: 15,
      style: style(basemap(server).layers.slice(0, 1)),
      children: MARKER,
    });
    expect(await isCornerDrawn(map)).to.equal(false);
    map.mapStyle = basemap(server);
    expect(await isCornerDrawn(map)).to.equal(true);
  });

  it('is waited for if it is found just as the worker says that it is idle', async () => {
    const {addMap, workers} = await openPage('/dist/traffic-map.js');
    const server = await serve({[TILES]: {layers: {transportation: [ROAD]}}});
    const map = Object.assign(addMap(), {innerHTML: MARKER});
    map.style.cssText = 'width:256px;height:256px';
    map.jumpTo({center: CORNER, zoom: 15});
    map.mapStyle = style(basemap(server).layers.slice(0, 1));
    expect(await isCornerDrawn(map)).to.equal(false);

    map.mapStyle = basemap(server);
    const isDrawn = isCornerDrawn(map);
    // The marker's new place and the worker's answer cross on the way.
    const [worker] = workers;
    const {onmessage, postMessage} = worker;
    const isPlace = message => (message.commands ?? [message]).every(({type}) => type === 'overlays');
    const held = {};
    worker.postMessage = (...args) => (isPlace(args[0]) ? (held.place = args) : postMessage.apply(worker, args));
    worker.onmessage = event => (event.data.type === 'is-idle' ? (held.answer = event) : onmessage(event));
    await until(() => held.place && held.answer);
    Object.assign(worker, {onmessage, postMessage});
    worker.postMessage(...held.place);
    onmessage(held.answer);
    expect(await isDrawn).to.equal(true);
  });

  it('says what is wrong with a code', async () => {
    const {errors} = await show({}, MARKER.replace(CODE, 'CCkBEAAl'));
    expect(errors.map(({message}) => message).join()).to.match(/openlr="CCkBEAAl".*TPEG/);
  });
});

it('lists a feed of thousands whole and in order, and tells of them once', async () => {
  const ids = Array.from({length: 2050}, (_, index) => `n${index}`);
  const features = ids.map(id => ({type: 'Feature', id, geometry: {type: 'Point', coordinates: [50, 50]}}));
  const {map, server} = await show({'/many.json': {json: {type: 'FeatureCollection', features}}}, '');
  const updates = collect(map, 'traffic-update');
  map.innerHTML = `<incident-feed src="${server.url('/many.json')}"></incident-feed>`;
  await map.whenIdle();
  await until(() => updates.length > 0);
  expect(map.firstChild.allIncidents.map(({id}) => id)).to.deep.equal(ids);
  expect(updates.map(({added}) => added.length)).to.deep.equal([ids.length]);
});
