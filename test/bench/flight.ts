/** `npm run bench:flight`: a long flight over ever new tiles, with labels and simulated traffic. Memory must stay level. */
import {mkdir, writeFile} from 'node:fs/promises';
import {parseArgs} from 'node:util';
import {chromium} from 'playwright-core';
import {basemapStyle} from '../../demo/basemap/basemap-style.ts';
import {MONTEVIDEO} from '../../demo/cities.ts';
import {ensureFreshBuild} from '../../demo/server/fresh-build.ts';
import {loadCities} from '../../demo/server/load-cities.ts';
import {inProject} from '../../demo/server/project-paths.ts';
import {contentReply, jsonReply, type Route} from '../../demo/server/route.ts';
import {SIMULATOR_KEY} from '../../demo/simulator/tomtom-route.ts';
import {MAX_ZOOM} from '../../demo/tiles/map-feature.ts';
import {findChromium} from '../../scripts/find-chromium.mjs';
import {openBarePage} from './bare-page.ts';
import {startBenchServer} from './bench-server.ts';
import {browserMemoryMb} from './browser-memory.ts';
import {driftOf, FEWEST_SAMPLES} from './flight/drift.ts';
import {endlessCityRoute, PERIOD_TILES} from './flight/endless-city.ts';
import {glSpyRoutes} from './gl-counts.ts';
import {heapBytes} from './heaps.ts';
import {describePlatform} from './measure.ts';
import type {Camera} from './page/engine.ts';
import type {GlCounts} from './page/gl-spy.ts';
import {START} from './scenario.ts';

const OUT = inProject('.cache/bench');
const MOST_GROWTH = 0.05;
const LOWEST_ZOOM = 13;
const FRAMES_A_LEG = 30;
/** Each leg ends over the same picture, since a busier one rightly takes more memory. */
const LEG_DEGREES = (2 * PERIOD_TILES * 360) / 2 ** LOWEST_ZOOM;

const PAGE = `<!doctype html>
<meta charset="utf-8"><link rel="icon" href="data:,">
<script type="module" src="/dist/traffic-map.js"></script>
<body style="margin: 0">
<traffic-map style="height: 100vh" src="/flight.json" center="${START.center.lat}, ${START.center.lng}" zoom="${LOWEST_ZOOM}"
  api-key="${SIMULATOR_KEY}" api-base="/" show-traffic legend-control scale-control></traffic-map>
<script>
  const map = document.querySelector('traffic-map');
  const errors = [];
  map.addEventListener('map-error', event => errors.push(event.detail.message));
  async function flyLeg() {
    for (const camera of await (await fetch('/next-leg.json')).json()) {
      map.jumpTo(camera);
      await new Promise(drawn => map.addEventListener('map-render', drawn, {once: true}));
    }
    await map.whenIdle();
    if (errors.length > 0) throw new Error(errors.join('\\n'));
  }
</script>`;

const {values} = parseArgs({options: {minutes: {type: 'string', default: '10'}}});
const minutes = Number(values.minutes);
if (!(minutes > 0)) throw new Error(`--minutes ${values.minutes}: give a number above 0.`);

/** Eastwards. On the way it dives by two and a half zoom levels, tilts and turns. */
function camerasOf(leg: number): Camera[] {
  return Array.from({length: FRAMES_A_LEG}, (_, frame) => {
    const along = (frame + 1) / FRAMES_A_LEG;
    const dive = Math.sin(Math.PI * along) ** 2;
    const center = {lat: START.center.lat, lng: START.center.lng + (leg + along) * LEG_DEGREES};
    return {center, zoom: LOWEST_ZOOM + 0.2 + 2.5 * dive, bearing: 40 * dive, pitch: 40 * dive};
  });
}

let legs = 0;
const pageRoute: Route = ({url: {pathname, origin}}) => {
  if (pathname === '/') return contentReply('text/html', PAGE);
  if (pathname === '/next-leg.json') return jsonReply(camerasOf(legs++));
  if (pathname === '/endless.json') return jsonReply({tiles: [`${origin}/endless/{z}/{x}/{y}.pbf`], maxzoom: MAX_ZOOM});
  if (pathname !== '/flight.json') return undefined;
  const urls = {tileJsonUrl: `${origin}/endless.json`, spriteUrl: `${origin}/sprite`};
  return jsonReply(basemapStyle({theme: 'light', extruded: false, ...urls}));
};

await Promise.all([ensureFreshBuild(), mkdir(OUT, {recursive: true})]);
const [city] = await loadCities([MONTEVIDEO]);
const server = await startBenchServer([pageRoute, ...(await glSpyRoutes()), endlessCityRoute(city)]);
const browser = await chromium.launch(await findChromium());
try {
  const page = await openBarePage(browser, server.origin, 'no-preference');
  await page.run('map.whenIdle()');
  const samples: Record<string, number>[] = [];
  const endMs = performance.now() + minutes * 60_000;
  while (performance.now() < endMs || samples.length < FEWEST_SAMPLES) {
    await page.run('flyLeg()');
    const {textures, buffers, bufferBytes} = await page.askRenderWorker<GlCounts>('glCounts()');
    const heapMb = (await heapBytes(browser)) / 1e6;
    samples.push({heapMb, textures, buffers, bufferMb: bufferBytes / 1e6, browserMb: await browserMemoryMb(browser)});
    console.error(`Leg ${legs}: ${heapMb.toFixed(1)} MB of heap…`);
  }
  await writeFile(`${OUT}/flight.png`, await page.picture());
  await writeFile(`${OUT}/flight.json`, JSON.stringify(samples, null, 2));

  // Only Linux tells the memory of the whole browser.
  const names = Object.keys(samples[0]).filter(name => name !== 'browserMb' || process.platform === 'linux');
  const drifts = names.map(name => ({name, ...driftOf(samples.map(sample => sample[name]))}));
  const rounded = (value: number) => Number(value.toFixed(1));
  const rows = drifts.map(({name, middle, last, growth}) => [
    name,
    {'middle third': rounded(middle), 'last third': rounded(last), '%': rounded(100 * growth)},
  ]);
  console.table(Object.fromEntries(rows));
  const holds = drifts.every(({growth}) => growth <= MOST_GROWTH);
  console.log(`${legs} legs of ${FRAMES_A_LEG} frames. ${await describePlatform(browser)}.`);
  console.log(holds ? 'Passed.' : `Failed: something grew by more than ${100 * MOST_GROWTH}%.`);
  process.exitCode = holds ? 0 : 1;
} finally {
  await browser.close();
  server.close();
}
