/** `npm run bench:scale`: each kind of data in its usual amount and in ten times that. */
import {mkdir, writeFile} from 'node:fs/promises';
import {parseArgs} from 'node:util';
import type {Browser} from 'playwright-core';
import {ensureFreshBuild} from '../../demo/server/fresh-build.ts';
import {inProject} from '../../demo/server/project-paths.ts';
import {scriptRoute} from '../../demo/server/script-route.ts';
import {openBarePage} from './bare-page.ts';
import {startBenchServer} from './bench-server.ts';
import {heapBytes} from './heaps.ts';
import {longestTaskMs, TRACE_CATEGORIES, type TraceEvent} from './longest-tasks.ts';
import {describePlatform, inOwnBrowser} from './measure.ts';
import {faultsOf, type Figures, TIMES_THE_DATA} from './scale/growth.ts';
import {type Kind, USUAL_COUNTS} from './scale/kinds.ts';
import {ScaleData} from './scale/scale-data.ts';

const OUT = inProject('.cache/bench');
/** So many are shown and removed first, so that loading code and compiling shaders do not hide how the rest grows. */
const WARM_UP_COUNT = 5;
const COLUMNS = ['count', 'load ms', 'change ms', 'heap MB', 'task ms', 'by clock'];

const {values} = parseArgs({options: {only: {type: 'string', default: ''}}});
const allKinds = Object.keys(USUAL_COUNTS) as Kind[];
const kinds = values.only.split(',').flatMap(part => {
  const named = allKinds.filter(kind => kind.includes(part));
  if (named.length === 0) throw new Error(`--only ${part}: give all or part of one of ${allKinds.join(', ')}.`);
  return named;
});
const data = new ScaleData();

async function measure(browser: Browser, origin: string, kind: Kind, count: number): Promise<Figures> {
  const page = await openBarePage(browser, origin, 'reduce');
  await page.run(`import('/scale-driver.js').then(async code => (window.driver = await code.createDriver('${kind}')))`);
  const mark = (name: string) => page.run(`performance.mark('${name}')`);
  async function prepare(count: number) {
    data.prepare(kind, count, 0);
    await page.run(`driver.prepare(${count})`);
  }
  async function timeMs(step: 'load' | 'change' | 'pan' | 'clear') {
    const startMs = performance.now();
    await page.run(`driver.${step}()`);
    await page.picture({width: 1, height: 1});
    return performance.now() - startMs;
  }

  await prepare(WARM_UP_COUNT);
  await timeMs('load');
  await timeMs('clear');
  await prepare(count);
  const emptyBytes = await heapBytes(browser);
  await browser.startTracing(undefined, {categories: TRACE_CATEGORIES});
  await mark('start');
  const loadMs = await timeMs('load');
  data.prepare(kind, count, 1);
  const changeMs = await timeMs('change');
  await timeMs('pan');
  await mark('end');
  const trace: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const heapMb = ((await heapBytes(browser)) - emptyBytes) / 1e6;
  await writeFile(`${OUT}/scale-${kind}-${count}.png`, await page.picture());
  await page.close();
  const [taskMs, taskClockMs] = (['tdur', 'dur'] as const).map(time => longestTaskMs(trace, 'start', 'end', time));
  return {loadMs, changeMs, heapMb, taskMs, taskClockMs};
}

function printRow(name: string, cells: unknown[]) {
  console.log(name.padEnd(18), ...cells.map(cell => String(cell).padStart(10)));
}

await Promise.all([ensureFreshBuild(), mkdir(OUT, {recursive: true})]);
const driverRoute = scriptRoute('/scale-driver.js', inProject('test/bench/scale/scale-driver.ts'));
const server = await startBenchServer([driverRoute, data.route]);
try {
  let platform = '';
  printRow('', COLUMNS);
  for (const kind of kinds) {
    const sizes: Figures[] = [];
    await inOwnBrowser('traffic-map', async browser => {
      platform = await describePlatform(browser);
      for (const count of [USUAL_COUNTS[kind], TIMES_THE_DATA * USUAL_COUNTS[kind]]) {
        const figures = await measure(browser, server.origin, kind, count);
        const {loadMs, changeMs, heapMb, taskMs, taskClockMs} = figures;
        const [times, tasks] = [[loadMs, changeMs].map(Math.round), [taskMs, taskClockMs].map(Math.round)];
        printRow(kind, [count, ...times, heapMb.toFixed(1), ...tasks]);
        sizes.push(figures);
      }
    });
    for (const fault of faultsOf(sizes[0], sizes[1])) {
      console.error(`${kind}: ${fault}.`);
      process.exitCode = 1;
    }
  }
  console.log(`${process.exitCode ? 'Failed' : 'Passed'}. ${platform}.`);
} finally {
  server.close();
}
