/** One library's turn: every figure once, in a browser of its own. */
import {gzipSync} from 'node:zlib';
import {chromium, type Browser, type JSHandle, type Page} from 'playwright-core';
import {findChromium} from '../../scripts/find-chromium.mjs';
import type {BenchServer} from './bench-server.ts';
import {browserMemoryMb} from './browser-memory.ts';
import type {createDriver} from './page/driver.ts';
import type {Camera, EngineName} from './page/engine.ts';
import type {Figures} from './report.ts';
import {FLIGHT, START, stylesOfSteps, VIEWPORT, type Step} from './scenario.ts';

/** A library that never settles fails the run, in place of hanging it. */
const TURN_LIMIT_MS = 300_000;

type Driver = ReturnType<typeof createDriver<Step>>;

export interface Turn {
  figures: Figures;
  /** PNG files, by the name of the moment. */
  pictures: Record<string, Buffer>;
  /** The browser and its graphics driver. */
  platform: string;
}

export function measure(engine: EngineName, server: BenchServer): Promise<Turn> {
  return inOwnBrowser(engine, async browser => {
    const still = await measureStill(browser, engine, server);
    const flight = await measureFlight(browser, engine, server);
    return {
      figures: {...still.figures, ...flight.figures},
      pictures: {...still.pictures, ...flight.pictures},
      platform: await describePlatform(browser),
    };
  });
}

export async function inOwnBrowser<Result>(engine: EngineName, use: (browser: Browser) => Promise<Result>) {
  const browser = await chromium.launch(await findChromium());
  const limit = setTimeout(() => browser.close({reason: `${engine} took over ${TURN_LIMIT_MS} ms`}), TURN_LIMIT_MS);
  try {
    return await use(browser);
  } finally {
    clearTimeout(limit);
    await browser.close();
  }
}

/** Fades are off here, so that these figures are work and not waiting. */
async function measureStill(browser: Browser, engine: EngineName, server: BenchServer) {
  const {page, driver} = await openPage(browser, engine, server.origin, 'reduce');
  const restyle = (step: Step) => timeMs(page, () => driver.evaluate((map, step) => map.restyle(step), step));

  server.libraryFiles.clear();
  const firstPictureMs = await timeMs(page, () => driver.evaluate((map, camera) => map.open('first', camera), START));
  const sizes = [...server.libraryFiles.values()].map(file => gzipSync(file, {level: 9}).length);
  const downloadKb = sizes.reduce((sum, size) => sum + size, 0) / 1000;
  const first = await page.screenshot();
  const refreshMs = await restyle('refreshed');
  const newRuleMs = await restyle('newRule');
  const themeMs = await restyle('dark');
  const dark = await page.screenshot();
  await page.context().close();
  return {figures: {downloadKb, firstPictureMs, refreshMs, newRuleMs, themeMs}, pictures: {first, dark}};
}

/** Fades are on here, as both libraries ship. */
async function measureFlight(browser: Browser, engine: EngineName, server: BenchServer) {
  const {page, driver} = await openPage(browser, engine, server.origin, 'no-preference');
  await timeMs(page, () => driver.evaluate((map, camera) => map.open('first', camera), START));

  const flight = await timeFlight(page, driver, FLIGHT);
  await driver.evaluate(map => map.settle());
  const memoryMb = await browserMemoryMb(browser);
  return {
    figures: {...flight, memoryMb},
    pictures: {landed: await page.screenshot()},
  };
}

/** For each frame: the time, and the part of it that the page's own thread worked. */
export async function timeFlight(page: Page, driver: JSHandle<Driver>, flight: Camera[]) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', {timeDomain: 'threadTicks'});
  const mainThreadMs = async () => {
    const {metrics} = await session.send('Performance.getMetrics');
    return 1000 * (metrics.find(metric => metric.name === 'TaskDuration')?.value ?? NaN);
  };
  const busyBefore = await mainThreadMs();
  let busyMs = NaN;
  // The screenshot that ends the timing walks the page's elements, which is not the map's work.
  const flightMs = await timeMs(page, async () => {
    await driver.evaluate((map, cameras) => map.fly(cameras), flight);
    busyMs = (await mainThreadMs()) - busyBefore;
  });
  return {frameMs: flightMs / flight.length, mainThreadMs: busyMs / flight.length};
}

/** Each page has a context of its own, and so an empty HTTP cache. */
export async function openPage(
  browser: Browser,
  engine: EngineName,
  origin: string,
  reducedMotion: 'reduce' | 'no-preference',
) {
  const page = await browser.newPage({viewport: VIEWPORT, reducedMotion});
  await page.goto(origin);
  const values = `${JSON.stringify(engine)}, ${JSON.stringify(stylesOfSteps(origin))}`;
  const driver = await page.evaluateHandle<Driver>(`import('/driver.js').then(code => code.createDriver(${values}))`);
  return {page, driver};
}

/** Stops at a screenshot of one pixel, which cannot be taken before the drawing that is still queued is done. */
export async function timeMs(page: Page, step: () => Promise<void>): Promise<number> {
  const start = performance.now();
  await step();
  await page.screenshot({clip: {x: 0, y: 0, width: 1, height: 1}});
  return performance.now() - start;
}

export async function describePlatform(browser: Browser): Promise<string> {
  const {gpu} = await (await browser.newBrowserCDPSession()).send('SystemInfo.getInfo');
  const driver = gpu.devices[0]?.deviceString ?? 'unknown graphics';
  return `Chromium ${browser.version()}, ${/swiftshader/i.test(driver) ? 'software GL (SwiftShader)' : driver}`;
}
