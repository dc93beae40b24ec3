/** `npm run bench:soak`: many refreshes of changing traffic, with faults. Memory must stay level, and traffic on screen. */
import {parseArgs} from 'node:util';
import {type Browser, chromium, type Page, type Worker} from 'playwright-core';
import {MONTEVIDEO} from '../../demo/cities.ts';
import {boxAround, boxesOverlap, growBox, toPoint} from '../../demo/geometry/plane.ts';
import {simulatorRoute} from '../../demo/server/data-routes.ts';
import {folderRoute} from '../../demo/server/folder-route.ts';
import {ensureFreshBuild} from '../../demo/server/fresh-build.ts';
import {loadCities} from '../../demo/server/load-cities.ts';
import {inProject} from '../../demo/server/project-paths.ts';
import {contentReply, type Route} from '../../demo/server/route.ts';
import {serve} from '../../demo/server/serve.ts';
import {Faults} from '../../demo/simulator/faults.ts';
import {SIMULATOR_KEY} from '../../demo/simulator/tomtom-route.ts';
import {findChromium} from '../../scripts/find-chromium.mjs';
import {glSpyRoutes, renderWorkerOf} from './gl-counts.ts';
import {heapBytes, saveHeapSnapshots} from './heaps.ts';
import type {GlCounts} from './page/gl-spy.ts';

/** On the border of two tiles. */
const CENTER = {lat: -34.903, lng: -56.184};
const SETTLED_AFTER = 50;
const MOST_DRIFT = 0.1;
/** Incidents come and go, which changes the drawn pixels a little. A missing tile changes them a lot. */
const LEAST_DRAWN_SHARE = 0.8;
const STEP_MS = 35_000;
const FAULT_EVERY = 40;
/** Those that pass. After a refusal the map waits for minutes. */
const FAULTS = ['503', 'drop', '429', 'corrupt', '500'];

const PAGE = `<!doctype html>
<meta charset="utf-8"><link rel="icon" href="data:,">
<script type="module" src="/dist/traffic-map.js"></script>
<traffic-map style="width: 300px; height: 200px" center="${CENTER.lat}, ${CENTER.lng}" zoom="14" api-key="${SIMULATOR_KEY}" api-base="/" legend-control>
  <traffic-flow refresh="0.05"></traffic-flow>
  <traffic-incidents refresh="0.05"></traffic-incidents>
  <traffic-incidents refresh="0.05" mode="details"></traffic-incidents>
</traffic-map>
<script>
  const map = document.querySelector('traffic-map');
  map.mapStyle = {version: 8, sources: {}, layers: []};
  var counts = {updates: 0, errors: 0};
  var wake = () => {};
  map.firstElementChild.addEventListener('traffic-update', () => wake(counts.updates++));
  map.addEventListener('map-error', () => wake(counts.errors++));
  var marked = 0;
  var mark = name => (marked = counts[name]);
  async function untilMore(name) {
    while (counts[name] <= marked) await new Promise(resolve => (wake = resolve));
  }
</script>`;

const {values} = parseArgs({
  options: {refreshes: {type: 'string', default: '1000'}, 'no-jit': {type: 'boolean'}, snapshots: {type: 'string'}},
});
const refreshes = Number(values.refreshes);
const faults = new Faults();
let clockMs = 0;

async function routes(): Promise<Route[]> {
  // The server shares the machine with the browser, so it simulates only the roads around the view.
  const [city] = await loadCities([MONTEVIDEO]);
  const around = growBox(boxAround([toPoint(CENTER)]), 0.4 / 2 ** 14);
  const roads = city.roads.filter(
    ({box, category}) => category !== 'street' && category !== 'service' && boxesOverlap(box, around),
  );
  const simulator = simulatorRoute([{...city, roads}], () => clockMs, faults);
  return [
    ({url}) => (url.pathname === '/' ? contentReply('text/html', PAGE) : undefined),
    ...(await glSpyRoutes()),
    folderRoute('/dist/', inProject('dist')),
    async request => {
      const reply = await simulator(request);
      // With `Expires` the map would rightly wait seconds for each refresh.
      return reply && {...reply, headers: {...reply.headers, 'cache-control': 'no-cache'}};
    },
  ];
}

/** Does something, and waits until the page has had another event of this kind. */
async function causing(page: Page, name: 'updates' | 'errors', act: () => void) {
  // The same two scripts each time, since the debugger keeps every script that it has been given.
  await page.evaluate(`mark('${name}')`);
  act();
  await page.evaluate(`untilMore('${name}')`);
}

/** Both are taken with the same traffic on screen, since more incidents rightly take more memory. */
async function sample(browser: Browser, page: Page, worker: Worker, moment: string) {
  await causing(page, 'updates', () => (clockMs = 0));
  // Tiles that failed last are asked for again within a few seconds.
  await page.waitForTimeout(3_000);
  await page.waitForFunction(`!map.shadowRoot.querySelector('[part~=age]')`);
  await page.evaluate(
    `Object.defineProperty(document, 'hidden', {value: true, configurable: true}); document.dispatchEvent(new Event('visibilitychange'))`,
  );
  await page.waitForTimeout(500);
  const figures = {heapBytes: await heapBytes(browser), ...(await worker.evaluate<GlCounts>('glCounts()'))};
  if (values.snapshots) await saveHeapSnapshots(browser, `${values.snapshots}/${moment}`);
  await page.evaluate(`delete document.hidden; document.dispatchEvent(new Event('visibilitychange'))`);
  return figures;
}

async function refresh(page: Page, from: number, to: number) {
  for (let number = from; number <= to; number++) {
    if (number % FAULT_EVERY === 0) {
      const kind = FAULTS[(number / FAULT_EVERY) % FAULTS.length];
      await causing(page, 'errors', () => Object.assign(faults, {kind, share: number % (2 * FAULT_EVERY) ? 1 : 0.5}));
    }
    await causing(page, 'updates', () => {
      faults.kind = 'none';
      clockMs = number * STEP_MS;
    });
    if (number % 100 === 0) console.error(`${number} of ${refreshes}…`);
  }
}

await ensureFreshBuild();
const server = await serve(await routes());
// Compiled code lies on the heap too, and grows until all that is hot has been compiled. `--no-jit` tells that from a leak.
const launch = await findChromium();
const jit = values['no-jit'] ? ['--js-flags=--no-sparkplug --no-maglev --no-turbofan'] : [];
const browser = await chromium.launch({...launch, args: [...(launch.args ?? []), ...jit]});
try {
  const page = await browser.newPage({reducedMotion: 'reduce'});
  await page.goto(server.origin);
  await page.evaluate('map.whenIdle()');
  const worker = renderWorkerOf(page);
  const {drawnPixels} = await worker.evaluate<GlCounts>('resetFrames(), glCounts()');

  await refresh(page, 1, SETTLED_AFTER);
  const early = await sample(browser, page, worker, 'early');
  await refresh(page, SETTLED_AFTER + 1, refreshes);
  const late = await sample(browser, page, worker, 'late');

  const names = ['heapBytes', 'textures', 'buffers', 'bufferBytes'] as const;
  const driftOf = (name: (typeof names)[number]) => late[name] / early[name] - 1;
  const rows = names.map(name => [
    name,
    {[`after ${SETTLED_AFTER}`]: early[name], 'at the end': late[name], '%': Number((100 * driftOf(name)).toFixed(1))},
  ]);
  console.table(Object.fromEntries(rows));
  const drawnShare = late.fewestDrawnPixels / drawnPixels;
  console.log(
    `${refreshes} refreshes, ${Math.floor(refreshes / FAULT_EVERY)} faults, ${await page.evaluate('counts.errors')} errors reported.`,
  );
  console.log(
    `The emptiest of ${late.frames} frames had ${Math.round(100 * drawnShare)}% of the first picture's ${drawnPixels} pixels of traffic.`,
  );
  const holds =
    names.every(name => Math.abs(driftOf(name)) <= MOST_DRIFT) &&
    drawnShare >= LEAST_DRAWN_SHARE &&
    late.frames >= refreshes;
  console.log(holds ? 'Passed.' : 'Failed.');
  process.exitCode = holds ? 0 : 1;
} finally {
  await browser.close();
  server.close();
}
