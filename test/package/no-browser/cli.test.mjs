import assert from 'node:assert/strict';
import {execFile, spawn, spawnSync} from 'node:child_process';
import {once} from 'node:events';
import {readFileSync, writeFileSync} from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import path from 'node:path';
import {describe, it} from 'node:test';
import {setTimeout as sleep} from 'node:timers/promises';
import {fileURLToPath} from 'node:url';
import {gzipSync} from 'node:zlib';
import {Locator, readFeed} from 'traffic-map/feeds';
import {encodeOpenLr, roadsFromGeoJson} from 'traffic-map/openlr';
import {scratchFolder} from '../scratch.mjs';

const CLI = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));
const SECRET = 'not-a-real-key';
const BEND = [
  [10, 1],
  [10.002, 1.0002],
  [10.004, 1],
];
const ROADS = {features: [{properties: {highway: 'secondary'}, geometry: {type: 'LineString', coordinates: BEND}}]};
const CODE = encodeOpenLr({
  type: 'line',
  points: [
    {lat: 1, lng: 10, frc: 3, fow: 3, bearing: 85, lfrcnp: 3, dnp: 447},
    {lat: 1, lng: 10.004, frc: 3, fow: 3, bearing: 275},
  ],
});
const record = (id, code = CODE) =>
  `<situationRecord id="${id}" xsi:type="Accident"><openlr><binary>${code}</binary></openlr></situationRecord>`;
const feed = (...records) => `<d2LogicalModel>\n${records.join('\n')}\n</d2LogicalModel>`;

const scratch = scratchFolder();

function file(name, content) {
  writeFileSync(path.join(scratch, name), typeof content === 'string' ? content : JSON.stringify(content));
  return name;
}

const cli = (args, env) =>
  new Promise(resolve => {
    execFile(process.execPath, [CLI, ...args], {cwd: scratch, env: {...process.env, ...env}}, (error, out, said) =>
      resolve({code: error?.code ?? 0, out, said}),
    );
  });

async function listen(test, server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  test.after(() => server.close().closeAllConnections());
  return `127.0.0.1:${server.address().port}`;
}

async function until(read) {
  for (let value = await read(); ; value = await read()) {
    if (value) return value;
    await sleep(20);
  }
}

async function startRelay(test, args, env) {
  const child = spawn(process.execPath, [CLI, 'relay', '--port=0', '--refresh=0.1', ...args], {
    cwd: scratch,
    env: {...process.env, ...env},
  });
  test.after(() => child.kill());
  const relay = {child, log: ''};
  child.stderr.on('data', text => (relay.log += text));
  const url = await until(() => (assert.equal(child.exitCode, null, relay.log), / at (http\S+)/.exec(relay.log)?.[1]));
  const get = (route, options) => fetch(url + route, options);
  const ids = async route => (await (await get(route)).json()).features?.map(({id}) => id).join();
  return Object.assign(relay, {url, get, ids});
}

describe('the command line', {timeout: 60_000}, () => {
  it('has help, and exits with 2 when it is used wrongly', async () => {
    for (const command of ['convert', 'relay', 'validate'])
      assert.match((await cli([command, '--help'])).out, new RegExp(`^Usage: traffic-map ${command}`));
    for (const args of [[], ['draw'], ['convert'], ['convert', 'a', '--road=b'], ['relay', 'a', '--port=x']]) {
      assert.equal((await cli(args)).code, 2, args.join(' '));
    }
  });

  it('converts a feed as the entries do, and skips a bad record', async () => {
    const text = feed(record('A'), record('B', 'Cw=='));
    const args = ['convert', file('feed.xml', text), '--roads', file('roads.json', ROADS)];
    const {code, out, said} = await cli(args);
    const {features} = JSON.parse(out);
    assert.deepEqual([code, features.length, features[0].geometry.coordinates], [0, 1, BEND]);
    assert.deepEqual(
      features,
      await new Locator({roads: roadsFromGeoJson(ROADS)}).locate((await readFeed(text)).records),
    );
    assert.match(said, /record "B" at line 3 is skipped[^]*1 incident: 1 matched.*1 bad record/);
    assert.equal((await cli([...args, '--strict'])).code, 1);
  });

  it('prints no half result, and exits with 1, when the input cannot be read', async () => {
    const cases = [
      [[file('cut.xml', feed(record('A')).slice(0, -5))], /cut\.xml: it is cut short.*line 3/],
      [['absent.xml'], /absent\.xml: there is no such file/],
      [[file('codes.txt', CODE), '--roads', 'nowhere/{z}/{x}/{y}.pbf'], /no folder nowhere.14/],
    ];
    for (const [args, cause] of cases) {
      const {code, out, said} = await cli(['convert', ...args]);
      assert.deepEqual([code, out], [1, '']);
      assert.match(said, cause);
    }
  });

  it('exits with 1 when road tiles fail to load', async test => {
    const host = await listen(
      test,
      http.createServer((_, response) => response.writeHead(500).end()),
    );
    const {code, out, said} = await cli([
      'convert',
      file('codes.txt', CODE),
      '--roads',
      `http://${host}/{z}/{x}/{y}.pbf?key=${SECRET}`,
    ]);
    assert.deepEqual(
      [code, JSON.parse(out).features[0].properties.located, said.includes(SECRET)],
      [1, 'approximate', false],
    );
  });

  it('validates a style, and a scene with its imports', async () => {
    const style = color =>
      file('style.json', {
        version: 8,
        sources: {},
        layers: [{id: 'sea', type: 'background', paint: {'background-color': color}}],
      });
    assert.equal((await cli(['validate', style('blue')])).code, 0);
    const bad = await cli(['validate', style('bleu')]);
    assert.deepEqual([bad.code, /error: .*sea.*bleu/.test(bad.out)], [1, true]);
    file('base.yaml', 'scene: {background: {color: blue}}');
    assert.equal((await cli(['validate', file('scene.yaml', 'import: base.yaml')])).code, 0);
    assert.match((await cli(['validate', file('scene.yaml', 'import: other.yaml')])).out, /error: .*other\.yaml/);
  });
});

describe('the relay', {timeout: 60_000}, () => {
  const TILE = 'tiles/10/540/509.json';

  it('serves located incidents by tile, and keeps them through failures upstream', async test => {
    const modified = 'Wed, 01 May 2024 12:00:00 GMT';
    const requests = [];
    let answer = (request, response) =>
      request.headers['if-modified-since'] === modified
        ? response.writeHead(304).end()
        : response
            .writeHead(200, {'last-modified': modified, 'content-encoding': 'gzip'})
            .end(gzipSync(feed(record('A'))));
    const host = await listen(
      test,
      http.createServer((request, response) => (requests.push(request), answer(request, response))),
    );
    const relay = await startRelay(
      test,
      [`http://${host}/feed/{key}/content.xml`, '--roads', file('roads.json', ROADS), '--stale-after=0'],
      {TRAFFIC_MAP_API_KEY: SECRET},
    );
    await until(() => requests.length >= 2);
    assert.match(relay.url, /^http:\/\/127\.0\.0\.1:/);
    assert.deepEqual(
      [requests[1].headers['if-modified-since'], requests[1].headers['accept-encoding']],
      [modified, 'gzip'],
    );

    const tile = await relay.get(TILE);
    const etag = tile.headers.get('etag');
    assert.deepEqual((await tile.json()).features[0].geometry.coordinates, BEND);
    assert.deepEqual(
      ['cache-control', 'access-control-allow-origin'].map(name => tile.headers.get(name)),
      ['public, max-age=1', '*'],
    );
    assert.equal((await relay.get(TILE, {headers: {'if-none-match': etag}})).status, 304);
    assert.equal(await relay.ids('tiles/10/541/509.json'), '');
    assert.deepEqual(
      [
        (await relay.get('health')).status,
        (await relay.get('tiles/1/2/0.json')).status,
        (await relay.get('', {method: 'POST'})).status,
      ],
      [200, 404, 405],
    );

    const failures = [
      [/HTTP 503/, (_, response) => response.writeHead(503).end()],
      [/XML ends/, (_, response) => response.end(feed(record('X')).slice(0, -9))],
      [
        /middle of the body/,
        (_, response) => response.writeHead(200, {'content-length': 9999}).write(`${CODE}\n`, () => response.destroy()),
      ],
      [/redirect that is not followed/, (_, response) => response.writeHead(302, {location: '/elsewhere'}).end()],
    ];
    for (const [logged, failure] of failures) {
      answer = failure;
      await until(() => logged.test(relay.log));
      assert.deepEqual([await relay.ids(TILE), (await relay.get('health')).status], ['A', 503]);
    }

    assert.match((await (await relay.get('')).json()).staleSince, /^\d{4}-/);

    answer = (_, response) => response.end(feed(record('B')));
    await until(async () => (await relay.ids(TILE)) === 'B');
    assert.notEqual((await relay.get(TILE)).headers.get('etag'), etag);
    assert.deepEqual([...new Set(requests.map(({url}) => url))], [`/feed/${SECRET}/content.xml`]);
    assert.ok(!relay.log.includes(SECRET));
    relay.child.kill();
    assert.deepEqual(await once(relay.child, 'exit'), [0, null]);
  });

  const openssl =
    '-x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem';
  const hasCertificate = spawnSync('openssl', ['req', ...openssl.split(' ')], {cwd: scratch}).status === 0;

  it(
    'shows its client certificate, from files or the environment',
    {skip: !hasCertificate && 'needs openssl'},
    async test => {
      const [cert, key] = ['cert.pem', 'key.pem'].map(name => readFileSync(path.join(scratch, name), 'utf8'));
      const upstream = https.createServer({cert, key, ca: cert, requestCert: true}, (_, response) =>
        response.end(feed(record('A'))),
      );
      const url = `https://${await listen(test, upstream)}/content.xml`;
      assert.equal((await cli(['convert', url, '--ca=cert.pem'])).code, 1);
      assert.equal((await cli(['convert', url, '--ca=cert.pem', '--cert=cert.pem', '--key=key.pem'])).code, 0);
      const relay = await startRelay(test, [], {
        TRAFFIC_MAP_UPSTREAM: url,
        TRAFFIC_MAP_CA: cert,
        TRAFFIC_MAP_CERT: cert,
        TRAFFIC_MAP_CERT_KEY: key,
      });
      assert.equal(await until(() => relay.ids('incidents.json')), 'A');
    },
  );
});
