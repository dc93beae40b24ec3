/** `npm run bench:markers`: many `<incident-marker>`s beside as many of MapLibre's DOM markers. */
import {mkdir, writeFile} from 'node:fs/promises';
import {parseArgs} from 'node:util';
import {chromium} from 'playwright-core';
import {ensureFreshBuild} from '../../demo/server/fresh-build.ts';
import {inProject} from '../../demo/server/project-paths.ts';
import {findChromium} from '../../scripts/find-chromium.mjs';
import {type BenchServer, startBenchServer} from './bench-server.ts';
import {describePlatform, openPage, timeFlight, timeMs} from './measure.ts';
import {ENGINE_NAMES, type EngineName} from './page/engine.ts';
import {median} from './report.ts';
import {START} from './scenario.ts';

const TARGETS = {onScreenMs: 1_500, mainThreadMs: 2};
const FIGURES = ['onScreenMs', 'mainThreadMs', 'frameMs'] as const;
const OUT = inProject('.cache/bench');
/** All of it is in view from start to end. */
const BOX = {south: -34.918, west: -56.208, north: -34.876, east: -56.144};
const PAN_DEGREES = 0.002;

const {values} = parseArgs({
  options: {
    count: {type: 'string', default: '10000'},
    frames: {type: 'string', default: '20'},
    rounds: {type: 'string', default: '3'},
    'no-peer': {type: 'boolean'},
  },
});
const [count, frames, rounds] = [values.count, values.frames, values.rounds].map(Number);

/** The markers are added to a map that is idle, so the time includes loading the code that draws them. */
async function measure(engine: EngineName, server: BenchServer) {
  const browser = await chromium.launch(await findChromium());
  try {
    const {page, driver} = await openPage(browser, engine, server.origin, 'reduce');
    await timeMs(page, () => driver.evaluate((map, camera) => map.open('first', camera), START));
    // Playwright's own screenshot first walks every element of the page, which would be timed with the map.
    const session = await page.context().newCDPSession(page);
    const startMs = performance.now();
    await driver.evaluate((map, {count, box}) => map.addMarkers(count, box), {count, box: BOX});
    await session.send('Page.captureScreenshot', {clip: {x: 0, y: 0, width: 1, height: 1, scale: 1}});
    const onScreenMs = performance.now() - startMs;
    await writeFile(`${OUT}/markers-${engine}.png`, await page.screenshot());
    const pan = Array.from({length: frames}, (_, frame) => ({
      ...START,
      center: {...START.center, lng: START.center.lng + (PAN_DEGREES * (frame + 1)) / frames},
    }));
    return {onScreenMs, ...(await timeFlight(page, driver, pan)), platform: await describePlatform(browser)};
  } finally {
    await browser.close();
  }
}

await Promise.all([ensureFreshBuild(), mkdir(OUT, {recursive: true})]);
const server = await startBenchServer();
try {
  console.log(
    `${count} markers`.padEnd(16),
    'on screen'.padStart(12),
    'main thread a frame'.padStart(22),
    'frame'.padStart(12),
  );
  for (const engine of ENGINE_NAMES.slice(0, values['no-peer'] ? 1 : undefined)) {
    const turns: Awaited<ReturnType<typeof measure>>[] = [];
    while (turns.length < rounds) turns.push(await measure(engine, server));
    const [onScreenMs, mainThreadMs, frameMs] = FIGURES.map(name => median(turns.map(turn => turn[name])));
    const [{platform}] = turns;
    const cell = (ms: number, digits: number, width: number) => `${ms.toFixed(digits)} ms`.padStart(width);
    console.log(
      engine.padEnd(16),
      cell(onScreenMs, 0, 12),
      cell(mainThreadMs, 2, 22),
      cell(frameMs, 0, 12),
      ' ',
      platform,
    );
    if (engine === 'traffic-map' && !(onScreenMs <= TARGETS.onScreenMs && mainThreadMs < TARGETS.mainThreadMs)) {
      console.error(
        `Over the target of ${TARGETS.onScreenMs} ms to the screen and ${TARGETS.mainThreadMs} ms a frame.`,
      );
      process.exitCode = 1;
    }
  }
} finally {
  server.close();
}
