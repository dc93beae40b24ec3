import {expect} from 'chai';
import {line} from './support/features.js';
import {collect, next, sleep, until} from './support/map.js';
import {partOf, textOf} from './support/parts.js';
import {expectColor, isNear, pixelsOf} from './support/pixels.js';
import {simulate} from './support/simulator.js';
import {FLOW_TILE, jamFeature} from './support/tomtom-examples.js';
import {uploads} from './support/uploads.js';

/** The view lies within one tile, so each refresh is one request. */
const CAMERA = {...FLOW_TILE.camera(2048, 2048), width: 128, height: 128};
const ROAD = FLOW_TILE.path(0, 2048, 4096, 2048);
const [GREEN, RED] = ['#2AE57B', '#FB2D09'];

const flowAt = (speed, headers) => ({
  layers: {'Traffic flow': [line(ROAD, {road_category: 'motorway', relative_speed: speed})]},
  headers,
});
const flowEvery = (seconds, more = '') => `<traffic-flow refresh="${seconds}" ${more}></traffic-flow>`;
const middleOf = async map => (await pixelsOf(map)).at(64, 64);
const DETAILS = {json: {incidents: [jamFeature('orbis', {coordinates: ROAD})]}};

async function show(children = flowEvery(0.1), flow = flowAt(1)) {
  const simulator = await simulate({flow, details: DETAILS});
  const map = await simulator.mountMap({...CAMERA, children});
  const count = async kind => (await simulator.requests(kind)).length;
  const untilCount = (least, kind) => until(async () => (await count(kind)) >= least);
  return {simulator, map, count, untilCount};
}

describe('a refresh', () => {
  it('sends the ETag with no preflight, and an unchanged tile is not built again', async () => {
    const {simulator, map, untilCount} = await show();
    const updates = collect(map, 'traffic-update');
    const before = await uploads();
    await untilCount(4);
    expect(await uploads()).to.equal(before);
    const [, ...later] = await simulator.requests();
    for (const {method, headers} of later)
      expect([method, headers['if-none-match']?.slice(0, 2)]).to.deep.equal(['GET', 'W/']);
    expect(updates).to.deep.equal([]);
    await simulator.set({flow: flowAt(0.2)});
    await until(() => updates.length > 0);
    expectColor(await middleOf(map), RED);
    expect(await uploads()).to.be.above(before);
  });

  it('keeps the tile when a bare 304 comes', async () => {
    const {simulator, map, count, untilCount} = await show(flowEvery(0.1), flowAt(1, {'cache-control': 'no-store'}));
    const errors = collect(map, 'map-error');
    await simulator.set({flow: {status: 304, headers: {'cache-control': 'no-store'}}});
    await untilCount((await count()) + 2);
    expectColor(await middleOf(map), GREEN);
    expect(errors).to.deep.equal([]);
  });

  const expiring = {date: 'Wed, 14 Mar 2018 09:24:21 GMT', expires: 'Wed, 14 Mar 2018 09:24:22 GMT'};
  for (const [name, children, headers] of [
    ['max-age, when the page wants it sooner', flowEvery(0.1), {'cache-control': 'max-age=1'}],
    [
      'Expires, when the page does not say',
      '<traffic-flow></traffic-flow>',
      {...expiring, 'cache-control': null, 'access-control-expose-headers': 'Date'},
    ],
  ]) {
    it(`waits for ${name}`, async () => {
      const {simulator, untilCount} = await show(children, flowAt(1, headers));
      await untilCount(2);
      const [first, second] = await simulator.requests();
      expect(second.ms - first.ms).to.be.at.least(990);
    });
  }

  it('is shared by the maps of a page', async () => {
    const children = `${flowEvery(0.4)}<traffic-incidents mode="details" refresh="0.4"></traffic-incidents>`;
    const {simulator, map, untilCount} = await show(children);
    const other = await simulator.mountMap({...CAMERA, children});
    await untilCount(4, 'flow');
    for (const kind of ['flow', 'details']) {
      const times = (await simulator.requests(kind)).map(({ms}) => ms);
      expect(Math.min(...times.slice(1).map((ms, index) => ms - times[index])), kind).to.be.above(390);
    }
    await simulator.set({flow: flowAt(0.2)});
    for (const each of [map, other]) await until(async () => (await pixelsOf(each)).count(RED) > 20);
  });
});

describe('polling', () => {
  function setTabHidden(isHidden) {
    if (isHidden) Object.defineProperty(document, 'hidden', {value: true, configurable: true});
    else delete document.hidden;
    document.dispatchEvent(new Event('visibilitychange'));
  }
  afterEach(() => setTabHidden(false));

  for (const [what, hide] of [
    ['the tab is hidden', (_, isHidden) => setTabHidden(isHidden)],
    ['the map is hidden', (map, isHidden) => (map.hidden = isHidden)],
    ['the map is far out of sight', (map, isHidden) => (map.style.marginTop = isHidden ? '5000px' : '')],
  ]) {
    it(`stops while ${what}, and catches up`, async () => {
      const {simulator, map, count, untilCount} = await show(
        `${flowEvery(0.1)}<traffic-incidents mode="details" refresh="0.1"></traffic-incidents>`,
      );
      hide(map, true);
      await sleep(300);
      const [before, details] = [await count(), await count('details')];
      await simulator.set({flow: flowAt(0.2)});
      await sleep(350);
      expect(await count()).to.equal(before);
      hide(map, false);
      await untilCount(details + 1, 'details');
      await until(async () => (await pixelsOf(map)).count(RED) > 20);
    });
  }

  it('catches up when the network is back, before its back-off has ended', async () => {
    const {simulator, map} = await show();
    const errors = collect(map, 'map-error');
    await simulator.fail('drop');
    await until(() => errors.length === 2);
    await simulator.fail('none');
    const failedMs = (await simulator.requests()).at(-1).ms;
    dispatchEvent(new Event('online'));
    await until(() => !partOf(map, 'age'));
    expect(errors[0].code).to.equal('network');
    expect((await simulator.requests()).find(({ms}) => ms > failedMs).ms - failedMs).to.be.below(2000);
  });
});

describe('a service that fails', () => {
  const ALL = `${flowEvery(0.1)}<traffic-incidents refresh="0.1"></traffic-incidents><traffic-incidents mode="details" refresh="0.1"></traffic-incidents>`;
  const KINDS = ['flow', 'incidents', 'details'];

  for (const [status, told] of [
    [400, 'The combination of parameters is not supported. [INVALID_REQUEST]'],
    [403, 'The supplied API Key is not valid for this request.'],
    [405, 'not supported by the target resource'],
    [429, 'Too many requests'],
    [500, 'There is a problem'],
    [503, 'currently unavailable'],
    [596, 'Unknown version of the service.'],
  ]) {
    it(`with ${status} is reported in its own words and not hammered, and the traffic stays`, async () => {
      const {simulator, map} = await show(ALL);
      const errors = [...map.children].map(child => next(child, 'map-error'));
      await simulator.fail(status);
      for (const [index, error] of (await Promise.all(errors)).entries()) {
        expect(error).to.include({code: 'http', status});
        expect(error.message).to.include(`<${map.children[index].localName}>`).and.to.include(told);
        expect(JSON.stringify(error)).not.to.include('key=demo');
      }
      await sleep(300);
      for (const kind of KINDS) {
        const failed = (await simulator.requests(kind)).filter(each => each.status === status);
        expect(
          failed.filter(({ms}) => ms - failed[0].ms < 990),
          kind,
        ).to.have.length(1);
      }
      expect((await pixelsOf(map)).count(GREEN)).to.be.above(20);
      expect(map.lastElementChild.incidents).to.have.length(1);
      expect(textOf(map, 'status')).to.match(/^Traffic updated: \d seconds? ago$/);
    });
  }

  it('with a refused key is not asked for the tiles that come into view either', async () => {
    const {simulator, map, count} = await show();
    const error = next(map, 'map-error');
    await simulator.fail(403);
    await error;
    const before = await count();
    map.jumpTo({zoom: 18});
    await map.whenIdle();
    expect(await count()).to.equal(before);
    expectColor(await middleOf(map), GREEN);
  });

  it('leaves traffic that turns grey when it is too old, and takes its colours back', async () => {
    const {simulator, map} = await show(flowEvery(0.1, 'stale-after="0.6" color="#00f"'));
    await simulator.fail('corrupt');
    await until(async () => isNear(await middleOf(map), '#C4C4C4'));
    expect(partOf(map, 'stale')).not.to.equal(null);
    await simulator.fail('none');
    await until(async () => isNear(await middleOf(map), '#0000FF'));
    expect(partOf(map, 'age')).to.equal(null);
  });

  it('is explained also when it refuses in XML', async () => {
    const text = `<errorResponse description="Invalid style." errorCode="400"><detailedError>
      <code>INVALID_REQUEST</code><message>Invalid style.</message></detailedError></errorResponse>`;
    const simulator = await simulate({details4: {status: 400, text}});
    const map = simulator.createMap({
      ...CAMERA,
      'api-version': 'v4',
      children: '<traffic-incidents mode="details"></traffic-incidents>',
    });
    expect((await next(map, 'map-error')).message).to.include('HTTP 400: Invalid style. [INVALID_REQUEST]');
    await until(() => textOf(map, 'age') === 'No traffic information');
  });
});

describe('a wrong path in api-base', () => {
  it('is reported once for each layer, without the key, and a right one then works', async () => {
    const simulator = await simulate({flow: flowAt(1)});
    const children = `${flowEvery(0.05)}<traffic-incidents></traffic-incidents>`;
    const map = simulator.createMap({...CAMERA, children, 'api-base': '/wrong'});
    const errors = collect(map, 'map-error');
    await map.whenIdle();
    await sleep(150);
    expect(errors.map(({status}) => status)).to.deep.equal([404, 404]);
    for (const {message} of errors)
      expect(message)
        .to.match(/\/wrong\/maps.*api-base/)
        .and.not.include('demo');
    map.apiBase = simulator.origin;
    await map.whenIdle();
    expectColor(await middleOf(map), GREEN);
    expect(errors).to.have.length(2);
  });
});
