/** The figures that take instruments. Those slow a library down, so nothing here shares a page with a timing. */
import type {Browser} from 'playwright-core';
import type {BenchServer} from './bench-server.ts';
import {longestTaskMs, TRACE_CATEGORIES, type TraceEvent} from './longest-tasks.ts';
import {inOwnBrowser, openPage} from './measure.ts';
import {type EngineName, FIRST_FRAME_MARK} from './page/engine.ts';
import {type GlCost, sumOf} from './page/gl-cost.ts';
import type {Counts} from './report.ts';
import {FLIGHT, START} from './scenario.ts';

export function count(engine: EngineName, {origin}: BenchServer): Promise<Counts> {
  return inOwnBrowser(engine, async browser => ({
    ...(await countGlCalls(browser, engine, origin)),
    ...(await traceTasks(browser, engine, origin)),
  }));
}

async function countGlCalls(browser: Browser, engine: EngineName, origin: string) {
  const {page, driver} = await openPage(browser, engine, origin, 'no-preference');
  await driver.evaluate((map, camera) => map.open('first', camera), START);
  // A library may draw on any of its threads. The first import starts a thread's meter.
  const threads: {evaluate(code: string): Promise<GlCost>}[] = [page, ...page.workers()];
  const meter = `import('${origin}/gl-meter.js').then(meter => meter.total)`;
  const readMeters = () => Promise.all(threads.map(thread => thread.evaluate(meter)));
  await readMeters();
  await driver.evaluate((map, cameras) => map.fly(cameras), FLIGHT);
  const {drawCalls, triangles, uploadedBytes} = sumOf(await readMeters());
  await page.context().close();
  if (drawCalls < FLIGHT.length) throw new Error(`${engine}: its draw calls went past the meter.`);
  return {
    drawCalls: drawCalls / FLIGHT.length,
    kiloTriangles: triangles / 1000 / FLIGHT.length,
    uploadedKb: uploadedBytes / 1000 / FLIGHT.length,
  };
}

async function traceTasks(browser: Browser, engine: EngineName, origin: string) {
  const {page, driver} = await openPage(browser, engine, origin, 'no-preference');
  const mark = (name: string) => page.evaluate(name => void performance.mark(name), name);
  await browser.startTracing(page, {categories: TRACE_CATEGORIES});
  await driver.evaluate((map, camera) => map.open('first', camera), START);
  await mark('loaded');
  await driver.evaluate(map => map.restyle('refreshed'));
  await mark('refreshed');
  await driver.evaluate((map, cameras) => map.fly(cameras).then(map.settle), FLIGHT);
  await mark('landed');
  const trace: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  return {
    loadTaskMs: longestTaskMs(trace, FIRST_FRAME_MARK, 'loaded'),
    refreshTaskMs: longestTaskMs(trace, 'loaded', 'refreshed'),
    flightTaskMs: longestTaskMs(trace, 'refreshed', 'landed'),
    taskProcessorMs: longestTaskMs(trace, FIRST_FRAME_MARK, 'landed', 'tdur'),
  };
}
