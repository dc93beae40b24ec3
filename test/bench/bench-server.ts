import {MONTEVIDEO} from '../../demo/cities.ts';
import {basemapRoutes, simulatorRoute} from '../../demo/server/data-routes.ts';
import {folderRoute} from '../../demo/server/folder-route.ts';
import {loadCities} from '../../demo/server/load-cities.ts';
import {inProject} from '../../demo/server/project-paths.ts';
import {contentReply, type Route} from '../../demo/server/route.ts';
import {scriptRoute} from '../../demo/server/script-route.ts';
import {serve, type RunningServer} from '../../demo/server/serve.ts';

const PAGE = `<!doctype html>
<meta charset="utf-8">
<link rel="icon" href="data:,">
<style>
  html, body, traffic-map {height: 100%; margin: 0}
  traffic-map::part(attribution) {display: none}
</style>
<body>`;

export interface BenchServer extends RunningServer {
  /** The files of either library that have been asked for, by path. */
  libraryFiles: Map<string, Uint8Array | string>;
}

/** `firstRoutes` win over the usual ones. */
export async function startBenchServer(firstRoutes: Route[] = []): Promise<BenchServer> {
  const cities = await loadCities([MONTEVIDEO]);
  const libraryFiles: BenchServer['libraryFiles'] = new Map();
  const library = (prefix: string, folder: string): Route => {
    const route = remembered(folderRoute(prefix, inProject(folder)));
    return async request => {
      const reply = await route(request);
      if (reply?.body) libraryFiles.set(request.url.pathname, reply.body);
      return reply;
    };
  };
  const [now, aMinuteLater] = [0, 60_000].map(ms => simulatorRoute(cities, () => ms));

  const server = await serve([
    ...firstRoutes,
    ({url}) => (url.pathname === '/' ? contentReply('text/html', PAGE) : undefined),
    library('/dist/', 'dist'),
    library('/maplibre-gl/', 'node_modules/maplibre-gl/dist'),
    remembered(scriptRoute('/driver.js', inProject('test/bench/page/driver.ts'))),
    remembered(scriptRoute('/gl-meter.js', inProject('test/bench/page/gl-meter.ts'))),
    ...basemapRoutes(cities),
    remembered(async request => {
      const reply = await (request.url.searchParams.get('minute') === '1' ? aMinuteLater : now)(request);
      // Without `Expires`, neither library reloads tiles of its own accord in the middle of a measurement.
      return reply && {...reply, headers: {'content-type': reply.headers?.['content-type'] ?? ''}};
    }),
  ]);
  return {...server, libraryFiles};
}

/** The server shares the machine with the browser, so it works out each answer only once. */
export function remembered(route: Route): Route {
  const replies = new Map<string, ReturnType<Route>>();
  return request => {
    if (!replies.has(request.url.href)) replies.set(request.url.href, route(request));
    return replies.get(request.url.href);
  };
}
