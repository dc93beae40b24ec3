import type {IncomingHttpHeaders} from 'node:http';

export interface RouteRequest {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
}

export interface Reply {
  status: number;
  headers?: Record<string, string>;
  body?: Uint8Array | string;
  /** The body is gzipped already. It is unpacked for a client that does not accept that. */
  gzipped?: boolean;
  /** Closes the connection in place of an answer. */
  drops?: boolean;
}

/** Gives `undefined` for a request that is not its own. */
export type Route = (request: RouteRequest) => Reply | undefined | Promise<Reply | undefined>;

/** Browsers keep it, but ask each time whether it changed. */
export function contentReply(type: string, body: Uint8Array | string, status = 200): Reply {
  return {status, headers: {'content-type': type, 'cache-control': 'no-cache'}, body};
}

export function jsonReply(value: unknown, status = 200): Reply {
  return contentReply('application/json', JSON.stringify(value), status);
}

export function textReply(status: number, text: string): Reply {
  return contentReply('text/plain; charset=utf-8', `${text}\n`, status);
}

/** Refuses every method but GET and HEAD on the route's own paths. */
export function readOnly(route: Route): Route {
  return async request => {
    const reply = await route(request);
    if (!reply || request.method === 'GET' || request.method === 'HEAD') return reply;
    return {status: 405, headers: {allow: 'GET, HEAD'}};
  };
}
