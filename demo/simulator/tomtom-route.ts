/** What TomTom's endpoints have in common: keys, versions, errors, and the headers for caching, tracing and CORS. */
import {randomUUID} from 'node:crypto';
import type {IncomingHttpHeaders} from 'node:http';
import {gzipSync} from 'node:zlib';
import {contentReply, jsonReply, type Reply, type Route, type RouteRequest} from '../server/route.ts';
import type {Faults} from './faults.ts';
import {invalidRequest, ServiceError} from './service-error.ts';
import {inFormat} from './v4-formats.ts';

/** The only key that the simulator accepts. */
export const SIMULATOR_KEY = 'demo';
/** The simulated traffic changes this often. The real service's changes once a minute. */
export const TICK_SECONDS = 5;
export const TILE_PATH = '([^/]+)/([^/]+)/([^/.]+)';

const MODEL_LIFE_SECONDS = 120;
const TRACKING_ID = /^[a-zA-Z0-9-]{1,100}$/;
const PREFLIGHT = {
  'access-control-allow-methods': 'GET, HEAD',
  'access-control-allow-headers': 'Attributes, If-None-Match, TomTom-Api-Key, TomTom-Api-Version, Tracking-ID',
};

export interface EndpointRequest {
  /** What `path` captured. */
  groups: string[];
  parameters: URLSearchParams;
  headers: IncomingHttpHeaders;
  origin: string;
  /** The moment of the traffic to show, which is also its Traffic Model ID. */
  seconds: number;
}

export interface Endpoint {
  path: RegExp;
  /** For Orbis. The older services have theirs in the path. */
  apiVersion?: string;
  /** The Traffic Model ID that a request names, for an endpoint that has such ids. */
  modelIn?(request: EndpointRequest): string | null;
  isUncached?: boolean;
  /** Throws a `ServiceError` to refuse. */
  answer(request: EndpointRequest): {type: string; body: Uint8Array | string};
}

/** When the traffic last changed, in seconds. */
export function tickAt(nowMs: number): number {
  return Math.floor(nowMs / 1000 / TICK_SECONDS) * TICK_SECONDS;
}

/** `now` gives the time in milliseconds, as `Date.now` does. */
export function tomtomRoute(endpoints: Endpoint[], now: () => number, faults: Faults): Route {
  return async request => {
    const endpoint = endpoints.find(({path}) => path.test(request.url.pathname));
    if (!endpoint) return faults.route(request);
    const reply = await answerOrRefuse(endpoint, request, now(), faults);
    const trackingId = String(request.headers['tracking-id'] ?? '');
    const headers = {
      ...reply.headers,
      'access-control-allow-origin': '*',
      'tracking-id': TRACKING_ID.test(trackingId) ? trackingId : randomUUID(),
    };
    return {...reply, headers};
  };
}

function answerOrRefuse(
  endpoint: Endpoint,
  request: RouteRequest,
  nowMs: number,
  faults: Faults,
): Reply | Promise<Reply> {
  if (request.method === 'OPTIONS') return {status: 204, headers: PREFLIGHT};
  try {
    checkRequest(endpoint, request);
    return faults.strike() ?? answer(endpoint, request, nowMs);
  } catch (error) {
    if (!(error instanceof ServiceError)) throw error;
    return refusal(error, request.url);
  }
}

function answer(endpoint: Endpoint, {url, headers: sent}: RouteRequest, nowMs: number): Reply {
  const tick = tickAt(nowMs);
  const groups = endpoint.path.exec(url.pathname)?.slice(1) ?? [];
  const request = {groups, parameters: url.searchParams, headers: sent, origin: url.origin, seconds: tick};
  // An id that is invalid or has timed out gives the newest traffic.
  const model = Number(endpoint.modelIn?.(request) ?? NaN);
  const seconds = model % TICK_SECONDS === 0 && model <= tick && model > tick - MODEL_LIFE_SECONDS ? model : tick;
  const {type, body} = endpoint.answer({...request, seconds});
  const headers = {
    'content-type': type,
    date: new Date(nowMs).toUTCString(),
    ...(endpoint.isUncached
      ? {'cache-control': 'private, no-cache, no-store, max-age=0, must-revalidate'}
      : {expires: new Date((tick + TICK_SECONDS) * 1000).toUTCString()}),
    ...(endpoint.modelIn && {trafficmodelid: String(seconds)}),
  };
  return {status: 200, headers, body: gzipSync(body), gzipped: true};
}

/** A request for XML is refused in XML. */
function refusal({status, code, message}: ServiceError, url: URL): Reply {
  const detailedError = {code, message};
  const xml = () =>
    inFormat({errorResponse: {'@description': message, '@errorCode': status, detailedError}}, 'xml', url.searchParams);
  const reply = url.pathname.endsWith('/xml')
    ? contentReply('text/xml', xml().body, status)
    : jsonReply({detailedError}, status);
  return status === 405 ? {...reply, headers: {...reply.headers, allow: 'GET, HEAD'}} : reply;
}

function checkRequest({apiVersion}: Endpoint, {method, url, headers}: RouteRequest): void {
  if (method !== 'GET' && method !== 'HEAD') {
    throw new ServiceError(405, 'METHOD_NOT_ALLOWED', `${method} is not supported.`);
  }
  if ((url.searchParams.get('key') ?? headers['tomtom-api-key']) !== SIMULATOR_KEY) {
    throw new ServiceError(403, 'FORBIDDEN', 'The supplied API Key is not valid for this request.');
  }
  const version = url.searchParams.get('apiVersion') ?? headers['tomtom-api-version'];
  if (apiVersion && version === undefined)
    throw invalidRequest('Missing apiVersion parameter or TomTom-Api-Version header.');
  if (apiVersion && version !== apiVersion)
    throw new ServiceError(596, 'SERVICE_NOT_FOUND', 'Unknown version of the service.');
  if (headers['tracking-id'] !== undefined && !TRACKING_ID.test(String(headers['tracking-id']))) {
    throw invalidRequest('Invalid Tracking-ID header.');
  }
}
