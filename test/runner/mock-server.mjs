// The test runner's side of test/browser/support/server.js: answers /mock/NAME/… as a test has scripted it.
import {setTimeout as sleep} from 'node:timers/promises';
import {gzipSync} from 'node:zlib';
import {bodyOf} from './reply-body.mjs';

const CORS = {'access-control-allow-origin': '*', 'access-control-allow-headers': '*', 'cache-control': 'no-store'};

class Script {
  routes = new Map();
  requests = [];
  /** Wakes everything that waits for a new route or a new request. */
  #wake = new Set();

  changed() {
    for (const wake of this.#wake) wake();
    this.#wake.clear();
  }

  async until(condition) {
    while (!condition()) await new Promise(wake => this.#wake.add(wake));
  }

  /** An exact path wins over a template. */
  replyTo(path) {
    const tile = /\/(\d+)\/(\d+)\/(\d+)(?=[^/]*$)/.exec(path);
    const reply = this.routes.get(path) ?? (tile && this.routes.get(path.replace(tile[0], '/{z}/{x}/{y}')));
    return {status: reply ? 200 : 404, ...reply, tile: tile?.slice(1).map(Number)};
  }
}

async function answer(script, path, context) {
  const request = {path, query: {...context.query}, headers: context.headers, aborted: false};
  context.res.on('close', () => {
    request.aborted = !context.res.writableEnded;
    script.changed();
  });
  script.requests.push(request);
  script.changed();
  await script.until(() => request.aborted || !script.replyTo(path).hold);
  const reply = script.replyTo(path);
  await sleep(reply.delayMs ?? 0);

  let body = reply.gzip ? gzipSync(bodyOf(reply)) : bodyOf(reply);
  const range = reply.status === 200 && /^bytes=(\d+)-(\d+)$/.exec(context.get('range'));
  if (range) {
    const last = Math.min(Number(range[2]), body.length - 1);
    context.set('content-range', `bytes ${range[1]}-${last}/${body.length}`);
    body = body.subarray(Number(range[1]), last + 1);
  }
  context.respond = false;
  if (reply.drop) return void context.res.destroy();
  if (reply.cutAt) {
    context.res.writeHead(200, {'content-length': body.length});
    return void context.res.write(body.subarray(0, reply.cutAt), () => context.res.destroy());
  }
  context.res.writeHead(range ? 206 : reply.status, reply.headers).end(body);
}

/** A test-runner plugin that takes the scripts, and the middleware that plays them. */
export function mockServer() {
  const scripts = new Map();

  // Scripts come over the runner's socket, since held requests may take up all of the browser's connections.
  async function executeCommand({command, payload}) {
    if (command !== 'mock') return undefined;
    const {name, routes = {}, atLeast = 0, prefix = ''} = payload;
    if (!scripts.has(name)) scripts.set(name, new Script());
    const script = scripts.get(name);
    for (const [path, reply] of Object.entries(routes)) script.routes.set(path, reply);
    script.changed();
    const matching = () => script.requests.filter(({path}) => path.startsWith(prefix));
    await script.until(() => matching().length >= atLeast);
    return matching();
  }

  function middleware(context, next) {
    const [, name, path] = /^\/mock\/([^/]+)(\/.*)$/.exec(context.path) ?? [];
    if (!scripts.has(name)) return next();
    context.set(CORS);
    if (context.method !== 'OPTIONS') return answer(scripts.get(name), decodeURIComponent(path), context);
    context.status = 204;
  }

  return {plugin: {name: 'mock-server', executeCommand}, middleware};
}
