import assert from 'node:assert/strict';
import {it} from 'node:test';
import {gzipSync} from 'node:zlib';
import {download, downloadIfPresent, downloadJson} from './download.ts';

const MEGABYTE = 1024 * 1024;
const limit = {what: 'a test', bytes: MEGABYTE};
const request = {url: 'https://tiles.test/a?key=SECRET'};

const answer = (test, body, init) => test.mock.method(globalThis, 'fetch', async () => new Response(body, init));
const stall = test =>
  test.mock.method(globalThis, 'fetch', (_, {signal}) => {
    return new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
  });

it('unpacks gzip that the server does not announce', async test => {
  answer(test, gzipSync(Buffer.from('\ufeff{"a": "é"}', 'utf16le')));
  assert.deepEqual(await downloadJson(request, {limit}), {a: 'é'});
});

it('says that cut gzip is cut, and where it came from, without the key', async test => {
  answer(test, gzipSync('x'.repeat(1000)).subarray(0, 15));
  await assert.rejects(download(request, {limit}), {code: 'bad-gzip', message: /tiles\.test\/a\?key=… .*cut short/});
});

it('takes a body of exactly the limit', async test => {
  answer(test, gzipSync(Buffer.alloc(MEGABYTE)));
  assert.equal((await download(request, {limit})).length, MEGABYTE);
});

it('counts the limit after unpacking', async test => {
  answer(test, gzipSync(Buffer.alloc(MEGABYTE + 1)));
  await assert.rejects(download(request, {limit}), {code: 'too-large', message: /limit of 1 MB for a test/});
});

it('stops reading an endless body at the limit', async test => {
  let sent = 0;
  answer(test, new ReadableStream({pull: stream => stream.enqueue(new Uint8Array((sent++, MEGABYTE / 4)))}));
  await assert.rejects(download(request, {limit}), {code: 'too-large'});
  assert.ok(sent < 10);
});

it('refuses by the announced length without reading', async test => {
  answer(test, new ReadableStream(), {headers: {'content-length': String(2 * MEGABYTE)}});
  await assert.rejects(download(request, {limit}), {code: 'too-large'});
});

it('passes on the status and the reason of a refusal', async test => {
  answer(test, '{"message": "Quota used up"}', {status: 403});
  await assert.rejects(downloadIfPresent(request, {limit}), {status: 403, message: /HTTP 403: Quota used up/});
});

it('takes 404 as absent and 204 as empty', async test => {
  const fetched = answer(test, 'Not found', {status: 404});
  assert.equal(await downloadIfPresent(request, {limit}), undefined);
  fetched.mock.mockImplementation(async () => new Response(null, {status: 204}));
  assert.equal((await downloadIfPresent(request, {limit})).length, 0);
});

it('cuts a range out itself where the server ignores it', async test => {
  const fetched = answer(test, Uint8Array.of(0, 1, 2, 3, 4));
  assert.deepEqual([...(await download(request, {limit, range: {offset: 1, length: 2}}))], [1, 2]);
  assert.equal(new Headers(fetched.mock.calls[0].arguments[1].headers).get('range'), 'bytes=1-2');
});

it('gives up on a server that stays silent', async test => {
  test.mock.timers.enable({apis: ['setTimeout']});
  stall(test);
  const result = download(request, {limit});
  test.mock.timers.tick(30_000);
  await assert.rejects(result, {code: 'timeout'});
});

it("ends with the caller's own reason when it is aborted", async test => {
  stall(test);
  const abort = new AbortController();
  const result = download(request, {limit, signal: abort.signal});
  abort.abort(new Error('moved on'));
  await assert.rejects(result, {message: 'moved on'});
});

it('does not repeat a data URL in an error', async () => {
  await assert.rejects(downloadJson({url: 'data:,{oops'}, {limit}), {code: 'bad-json', url: 'a data URL'});
});
