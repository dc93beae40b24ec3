/** What TomTom's endpoints have in common: keys, versions, errors, and the headers for caching, tracing and CORS. */
import {randomUUID} from 'node:crypto';
import {gzipSync} from 'node:zlib';
import {jsonReply, type Reply, type Route, type RouteRequest} from '../server/route.ts';
import {invalidRequest, ServiceError} from './service-error.ts';

/** The only key that the simulator accepts. */
export const SIMULATOR_KEY = 'demo';
/** The simulated traffic changes this often. The real service's changes once a minute. */
export const TICK_SECONDS = 5;

const TRACKING_ID = /^[a-zA-Z0-9-]{1,100}$/;
const PREFLIGHT = {
  'access-control-allow-methods': 'GET, HEAD',
  'access-control-allow-headers': 'If-None-Match, TomTom-Api-Version, Tracking-ID',
};

export interface Endpoint {
  path: RegExp;
  apiVersion: string;
  /** `groups` are what `path` captured. Throws a `ServiceError` to refuse. */
  answer(groups: string[], parameters: URLSearchParams, seconds: number): {type: string; body: Uint8Array};
}

/** `now` gives the time in milliseconds, as `Date.now` does. */
export function tomtomRoute(endpoints: Endpoint[], now: () => number): Route {
  return request => {
    const endpoint = endpoints.find(({path}) => path.test(request.url.pathname));
    if (!endpoint) return undefined;
    const reply = answerOrRefuse(endpoint, request, now());
    const trackingId = String(request.headers['tracking-id'] ?? '');
    const headers = {
      ...reply.headers,
      'access-control-allow-origin': '*',
      'tracking-id': TRACKING_ID.test(trackingId) ? trackingId : randomUUID(),
    };
    return {...reply, headers};
  };
}

function answerOrRefuse(endpoint: Endpoint, request: RouteRequest, nowMs: number): Reply {
  if (request.method === 'OPTIONS') return {status: 204, headers: PREFLIGHT};
  try {
    checkRequest(endpoint, request);
    const tick = Math.floor(nowMs / 1000 / TICK_SECONDS) * TICK_SECONDS;
    const groups = endpoint.path.exec(request.url.pathname)?.slice(1) ?? [];
    const {type, body} = endpoint.answer(groups, request.url.searchParams, tick);
    const headers = {
      'content-type': type,
      date: new Date(nowMs).toUTCString(),
      expires: new Date((tick + TICK_SECONDS) * 1000).toUTCString(),
    };
    return {status: 200, headers, body: gzipSync(body), gzipped: true};
  } catch (error) {
    if (!(error instanceof ServiceError)) throw error;
    const reply = jsonReply({detailedError: {code: error.code, message: error.message}}, error.status);
    return error.status === 405 ? {...reply, headers: {...reply.headers, allow: 'GET, HEAD'}} : reply;
  }
}

function checkRequest({apiVersion}: Endpoint, {method, url, headers}: RouteRequest): void {
  if (method !== 'GET' && method !== 'HEAD') {
    throw new ServiceError(405, 'METHOD_NOT_ALLOWED', `${method} is not supported.`);
  }
  if (url.searchParams.get('key') !== SIMULATOR_KEY) {
    throw new ServiceError(403, 'FORBIDDEN', 'The supplied API Key is not valid for this request.');
  }
  const version = url.searchParams.get('apiVersion') ?? headers['tomtom-api-version'];
  if (version === undefined) throw invalidRequest('Missing apiVersion parameter or TomTom-Api-Version header.');
  if (version !== apiVersion) throw new ServiceError(596, 'SERVICE_NOT_FOUND', 'Unknown version of the service.');
  if (headers['tracking-id'] !== undefined && !TRACKING_ID.test(String(headers['tracking-id']))) {
    throw invalidRequest('Invalid Tracking-ID header.');
  }
}
