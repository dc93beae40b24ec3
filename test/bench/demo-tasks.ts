/** `npm run bench:tasks`: the longest main-thread tasks of the demo's main page, with its traffic, legend and list. */
import {MONTEVIDEO} from '../../demo/cities.ts';
import {demoRoutes} from '../../demo/server/demo-routes.ts';
import {ensureFreshBuild} from '../../demo/server/fresh-build.ts';
import {loadCities} from '../../demo/server/load-cities.ts';
import type {Route} from '../../demo/server/route.ts';
import {serve} from '../../demo/server/serve.ts';
import {LONGEST_TASK_MS, longestTaskMs, TRACE_CATEGORIES, type TraceEvent} from './longest-tasks.ts';
import {describePlatform, inOwnBrowser} from './measure.ts';
import {FIRST_FRAME_MARK} from './page/engine.ts';
import {FLIGHT, VIEWPORT} from './scenario.ts';

const MAP = 'document.querySelector("traffic-map")';
const LATER_MS = 300_000;

/** Each ends with a mark of its name. */
const PHASES = {
  load: `${MAP}.whenIdle()`,
  refresh: `Promise.all([...${MAP}.querySelectorAll('traffic-flow, traffic-incidents')].map(async layer => {
    layer.refresh = 0.05;
    await new Promise(resolve => layer.addEventListener('traffic-update', resolve));
    layer.refresh = 0;
  }))`,
  flight: `(async map => {
    map.focus();
    for (const camera of ${JSON.stringify(FLIGHT)}) {
      map.jumpTo(camera);
      await new Promise(drawn => map.addEventListener('map-render', drawn, {once: true}));
    }
    await map.whenIdle();
  })(${MAP})`,
};

/** With `Expires` the map would rightly wait for its refresh. */
function neverFresh(route: Route): Route {
  return async request => {
    const reply = await route(request);
    return reply && {...reply, headers: {...reply.headers, 'cache-control': 'no-cache'}};
  };
}

await ensureFreshBuild();
let clockMs = 0;
const server = await serve(demoRoutes(await loadCities([MONTEVIDEO]), {now: () => clockMs}).map(neverFresh));
try {
  await inOwnBrowser('traffic-map', async browser => {
    const page = await browser.newPage({viewport: VIEWPORT});
    await page.addInitScript(
      `addEventListener('map-render', () => performance.mark('${FIRST_FRAME_MARK}'), {once: true})`,
    );
    await browser.startTracing(page, {categories: TRACE_CATEGORIES});
    await page.goto(server.origin);
    for (const [name, script] of Object.entries(PHASES)) {
      await page.evaluate(`${script}.then(() => void performance.mark('${name}'))`);
      if (name === 'load') clockMs = LATER_MS;
    }
    const trace: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;

    const marks = [FIRST_FRAME_MARK, ...Object.keys(PHASES)];
    const rows = Object.keys(PHASES).map((name, at) => {
      const longest = (time: 'dur' | 'tdur') => Math.round(longestTaskMs(trace, marks[at], name, time));
      return [name, {'task ms': longest('tdur'), 'by clock': longest('dur')}] as const;
    });
    console.table(Object.fromEntries(rows));
    const holds = rows.every(([, row]) => row['task ms'] <= LONGEST_TASK_MS);
    console.log(`${holds ? 'Passed' : 'Failed'}. ${await describePlatform(browser)}.`);
    process.exitCode = holds ? 0 : 1;
  });
} finally {
  server.close();
}
