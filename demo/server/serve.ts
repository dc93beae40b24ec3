/** An HTTP server on loopback, over a list of routes. */
import {createHash} from 'node:crypto';
import {once} from 'node:events';
import {createServer, type IncomingMessage, type ServerResponse} from 'node:http';
import {gunzipSync} from 'node:zlib';
import {textReply, type Reply, type Route} from './route.ts';

const HOST = '127.0.0.1';

export interface RunningServer {
  origin: string;
  close(): void;
}

/** Listens on the first of the ports that is free. Port 0 lets the system choose. */
export async function serve(routes: Route[], ports = [0]): Promise<RunningServer> {
  const server = createServer(async (request, response) => send(await answer(routes, request), request, response));
  for (const port of ports) {
    try {
      await once(server.listen(port, HOST), 'listening');
    } catch (error) {
      if (error instanceof Error && 'code' in error && error.code === 'EADDRINUSE') continue;
      throw error;
    }
    const address = server.address();
    return {
      origin: `http://${HOST}:${typeof address === 'object' ? address?.port : port}`,
      close: () => server.close().closeAllConnections(),
    };
  }
  throw new Error(`Port ${ports.join(', ')} is in use. Set PORT to another one.`);
}

async function answer(routes: Route[], {method = 'GET', url: target = '', headers}: IncomingMessage): Promise<Reply> {
  const address = `http://${headers.host}${target}`;
  if (!target.startsWith('/') || !URL.canParse(address)) return textReply(400, 'Bad request');
  const url = new URL(address);
  try {
    for (const route of routes) {
      const reply = await route({method, url, headers});
      if (reply) return reply;
    }
    return textReply(404, 'Not found');
  } catch (error) {
    // The query is left out, because it may hold a key.
    console.error(`${url.pathname}:`, error);
    return textReply(500, 'Internal error');
  }
}

function send(
  {status, headers, body, gzipped, drops}: Reply,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  if (drops) return void response.destroy();
  for (const [name, value] of Object.entries(headers ?? {})) response.setHeader(name, value);
  if (body === undefined) return void response.writeHead(status).end();
  if (gzipped) response.setHeader('vary', 'Accept-Encoding');

  if (status === 200) {
    const tag = `"${createHash('sha1').update(body).digest('hex').slice(0, 16)}"`;
    response.setHeader('etag', `W/${tag}`);
    if (request.headers['if-none-match']?.includes(tag)) return void response.writeHead(304).end();
  }

  const acceptsGzip = /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/.test(request.headers['accept-encoding'] ?? '');
  const bytes = gzipped && !acceptsGzip ? gunzipSync(body) : body;
  if (gzipped && acceptsGzip) response.setHeader('content-encoding', 'gzip');
  response.writeHead(status, {'content-length': Buffer.byteLength(bytes)}).end(bytes);
}
