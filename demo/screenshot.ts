/** `npm run screenshot`: takes docs/screenshot.png anew, from the demo's main page. */
import {writeFile} from 'node:fs/promises';
import {chromium} from 'playwright-core';
import {PNG} from 'pngjs';
import {findChromium} from '../scripts/find-chromium.mjs';
import {MONTEVIDEO} from './cities.ts';
import {demoRoutes} from './server/demo-routes.ts';
import {ensureFreshBuild} from './server/fresh-build.ts';
import {loadCities} from './server/load-cities.ts';
import {inProject} from './server/project-paths.ts';
import {serve} from './server/serve.ts';

const FILE = 'docs/screenshot.png';
const VIEWPORT = {width: 1200, height: 700};
/** The simulator stands still at this moment, so the picture changes only when the code does. */
const MOMENT_MS = Date.UTC(2025, 0, 6, 8, 30);
/** Channels are rounded to multiples of this, which makes the file smaller. */
const COLOR_STEP = 3;
const RGB = 2;

await ensureFreshBuild();
const server = await serve(demoRoutes(await loadCities([MONTEVIDEO]), {now: () => MOMENT_MS}), [8080, 0]);
const browser = await chromium.launch(await findChromium());
try {
  const page = await browser.newPage({viewport: VIEWPORT, colorScheme: 'light', reducedMotion: 'reduce'});
  await page.goto(server.origin);
  await page.evaluate('document.querySelector("traffic-map").whenIdle()');
  const picture = PNG.sync.read(await page.screenshot());
  picture.data.set(picture.data.map(channel => Math.round(channel / COLOR_STEP) * COLOR_STEP));
  const bytes = PNG.sync.write(picture, {colorType: RGB, filterType: 0, deflateStrategy: 0});
  await writeFile(inProject(FILE), bytes);
  console.log(`Wrote ${FILE}, ${Math.round(bytes.length / 1000)} kB.`);
} finally {
  await browser.close();
  server.close();
}
