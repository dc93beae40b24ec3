// The test runner's side of test/browser/support/simulator.js: the demo's simulator, with bodies that a test gives.
import {gzipSync} from 'node:zlib';
import {tsImport} from 'tsx/esm/api';
import {bodyOf} from './reply-body.mjs';

const KINDS = {
  viewport: /incidentViewport/,
  details4: /services\/4\/incidentDetails/,
  details: /incidentDetails|incidents\/details/,
  incidents: /\/incidents\//,
  flow: /\/flow\//,
  style: /\/style/,
};

/** The simulator checks each request and makes its errors and headers. Only a good answer's body is replaced. */
async function start() {
  const {Faults, serve, simulatorEndpoints, tomtomRoute} = await (start.code ??= tsImport(
    './simulator-code.ts',
    import.meta.url,
  ));
  const state = {bodies: {}, requests: [], faults: new Faults()};
  const route = tomtomRoute(simulatorEndpoints([], 'nowhere'), Date.now, state.faults);
  state.server = await serve([
    async request => {
      const {method, url, headers} = request;
      const kind = Object.keys(KINDS).find(name => KINDS[name].test(url.pathname));
      const entry = {
        kind,
        method,
        path: url.pathname,
        query: Object.fromEntries(url.searchParams),
        headers,
        ms: Date.now(),
      };
      state.requests.push(entry);
      const reply = await route(request);
      entry.status = reply?.status;
      const given = state.bodies[kind];
      if (!reply?.gzipped) return reply;
      const tile = /(\d+)\/(\d+)\/(\d+)(\.pbf)?$/.exec(url.pathname)?.slice(1, 4).map(Number);
      const body = given ? gzipSync(bodyOf({buffer: 409, ...given, tile})) : reply.body;
      const sent = Object.entries({...reply.headers, expires: null, 'cache-control': 'no-cache', ...given?.headers});
      return {
        ...reply,
        status: given?.status ?? 200,
        body,
        headers: Object.fromEntries(sent.filter(([, value]) => value !== null)),
      };
    },
  ]);
  return state;
}

export function simulators() {
  const running = new Map();
  return {
    name: 'simulators',
    async executeCommand({command, payload}) {
      if (command !== 'simulator') return undefined;
      const {name, bodies, fault, closes} = payload;
      if (!running.has(name)) running.set(name, await start());
      const state = running.get(name);
      Object.assign(state.bodies, bodies);
      state.faults.kind = fault ?? state.faults.kind;
      if (closes) state.server.close();
      return {origin: state.server.origin, requests: state.requests};
    },
  };
}
