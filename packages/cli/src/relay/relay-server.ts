import {createServer, type IncomingMessage, type Server, type ServerResponse} from 'node:http';
import type {Body} from './body.ts';
import type {Poller} from './poller.ts';
import {DEEPEST_TILE_ZOOM, type ServedSnapshot} from './served-snapshot.ts';

const TILE_PATH = /^\/tiles\/(\d{1,2})\/(\d{1,7})\/(\d{1,7})\.json$/;
const METHODS = 'GET, HEAD, OPTIONS';
const SMALLEST_PACKED_BYTES = 512;

export interface ServerOptions {
  /** The origins whose pages may read the incidents, or `*`. */
  origins: string[];
  maxAgeSeconds: number;
  /** The health route fails once upstream has been out of reach for this long. */
  staleAfterMs: number;
}

type State = Pick<Poller, 'snapshot' | 'confirmedAt' | 'failure'>;

/** Serves what the poller has. Nothing in a request ever reaches upstream. */
export function createRelayServer(state: State, options: ServerOptions): Server {
  return createServer((request, response) => {
    answer(request, response, state, options).catch(() => response.destroy());
  });
}

async function answer(request: IncomingMessage, response: ServerResponse, state: State, options: ServerOptions) {
  const {method, url = '/', headers} = request;
  const isOpen = options.origins.includes('*');
  const origin = isOpen ? '*' : options.origins.find(each => each === headers.origin);
  if (origin) response.setHeader('access-control-allow-origin', origin);
  response.setHeader('access-control-expose-headers', 'ETag, Retry-After');
  response.setHeader('vary', isOpen ? 'Accept-Encoding' : 'Accept-Encoding, Origin');
  response.setHeader('content-type', 'application/json; charset=utf-8');
  response.setHeader('x-content-type-options', 'nosniff');
  const plainly = (status: number, json: object, more = {}) =>
    void response.writeHead(status, {'cache-control': 'no-store', ...more}).end(JSON.stringify(json));

  if (method === 'OPTIONS') {
    const allowed = {'access-control-allow-methods': METHODS, 'access-control-allow-headers': '*, Authorization'};
    return void response.writeHead(204, {...allowed, 'access-control-max-age': '86400'}).end();
  }
  if (method !== 'GET' && method !== 'HEAD')
    return plainly(405, {message: `only ${METHODS} are allowed`}, {allow: METHODS});
  const [path] = url.split('?');
  const health = healthOf(state, options.staleAfterMs);
  if (path === '/health') {
    return plainly(health.status === 'ok' || health.status === 'failing' ? 200 : 503, health);
  }
  const bodyIn = routeOf(path, health.status === 'stale' ? state.confirmedAt : undefined);
  if (!bodyIn) return plainly(404, {message: 'the routes are /, /tiles/{z}/{x}/{y}.json, /incidents.json and /health'});
  if (!state.snapshot) return plainly(503, {message: 'the relay has no snapshot yet'}, {'retry-after': 5});
  await send(request, response, bodyIn(state.snapshot), options.maxAgeSeconds);
}

function routeOf(path: string, staleSince?: Date): ((snapshot: ServedSnapshot) => Body) | undefined {
  if (path === '/') return snapshot => snapshot.index(staleSince);
  if (path === '/incidents.json') return snapshot => snapshot.all;
  const [z, x, y] = TILE_PATH.exec(path)?.slice(1).map(Number) ?? [];
  return z <= DEEPEST_TILE_ZOOM && Math.max(x, y) < 2 ** z ? snapshot => snapshot.tile({z, x, y}) : undefined;
}

/** It gives the kind of a failure and not its message, which names upstream and belongs in the log. */
function healthOf({snapshot, confirmedAt, failure}: State, staleAfterMs: number) {
  const ageMs = confirmedAt && Date.now() - confirmedAt.getTime();
  return {
    status: ageMs === undefined ? 'starting' : !failure ? 'ok' : ageMs > staleAfterMs ? 'stale' : 'failing',
    incidents: snapshot?.size,
    confirmedAt,
    ageSeconds: ageMs && Math.round(ageMs / 1000),
    failure: failure && {code: failure.code, status: failure.status},
  };
}

async function send({headers}: IncomingMessage, response: ServerResponse, body: Body, maxAgeSeconds: number) {
  response.setHeader('etag', body.etag);
  response.setHeader('cache-control', `public, max-age=${maxAgeSeconds}`);
  const held = headers['if-none-match'];
  if (held === '*' || held?.includes(body.etag.slice('W/'.length))) return void response.writeHead(304).end();
  const takesGzip = /\bgzip(?!\s*;\s*q=0(\.0*)?\s*(,|$))/.test(headers['accept-encoding'] ?? '');
  const isPacked = takesGzip && body.plain.length >= SMALLEST_PACKED_BYTES;
  const bytes = isPacked ? await body.packed : body.plain;
  response.writeHead(200, {'content-length': bytes.length, ...(isPacked && {'content-encoding': 'gzip'})}).end(bytes);
}
