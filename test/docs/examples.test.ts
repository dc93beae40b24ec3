import assert from 'node:assert/strict';
import {after, before, describe, it} from 'node:test';
import {chromium} from 'playwright-core';
import {findChromium} from '../../scripts/find-chromium.mjs';
import {PLACE_WITH_DATA, serveExamples} from './example-site.ts';
import {codeBlocksOf, PAGES} from './pages.ts';

const NO_NETWORK = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';

const isScene = ({language, code}) => language === 'yaml' && /^layers:/m.test(code);
const examples = PAGES.flatMap(codeBlocksOf).filter(block => block.language === 'html' || isScene(block));
const mistakes = [
  [/colour/, '<map-layer source="buses" colour="red"></map-layer>'],
  [/404/, '<traffic-map src="missing.json"></traffic-map>'],
  [/nothing/, '<script>nothing()</script>'],
].map(([problem, code]) => ({problem, code, language: 'html'}));

describe("the manual's examples", {timeout: 120_000}, () => {
  const all = [...examples, ...mistakes];
  let site, browser, page, problems;

  before(async () => {
    site = await serveExamples(all);
    const options = await findChromium();
    browser = await chromium.launch({...options, args: [...options.args, NO_NETWORK]});
    page = await browser.newPage({viewport: {width: 320, height: 420}, reducedMotion: 'reduce'});
    page.on('pageerror', error => problems.push(error.message));
    // Every `map-error` is logged too. The software driver's remarks on speed are not the example's.
    page.on('console', message => {
      const isProblem = ['error', 'warning'].includes(message.type()) && !message.text().includes('GL Driver Message');
      if (isProblem) problems.push(`${message.text()} (${message.location().url})`);
    });
  });

  after(async () => {
    await browser?.close();
    site?.close();
  });

  /** Shows it as written, and then where there are features for its rules and shaders. */
  async function run(example) {
    problems = [];
    await page.goto(`${site.origin}/?${all.indexOf(example)}`);
    return page.evaluate(async center => {
      const elements = [...document.querySelectorAll('*')].filter(element => element.localName.includes('-'));
      let features = 0;
      for (const map of elements.filter(element => element.localName.endsWith('traffic-map'))) {
        map.scrollIntoView();
        await map.whenIdle();
        map.jumpTo({center, zoom: 15});
        await map.whenIdle();
        features += (await map.queryRenderedFeatures()).length;
      }
      await new Promise(reported => setTimeout(reported));
      return {features, unknown: elements.filter(element => !element.matches(':defined')).map(({tagName}) => tagName)};
    }, PLACE_WITH_DATA);
  }

  it('are found', () => assert.ok(examples.some(({place}) => place.startsWith('README.md'))));

  for (const example of examples) {
    it(`draws ${example.place} without an error or a warning`, async () => {
      const {features, unknown} = await run(example);
      assert.deepEqual({problems, unknown}, {problems: [], unknown: []});
      assert.ok(isScene(example) || features > 0, 'Nothing was drawn.');
    });
  }

  it('would fail on a warning, an error or an exception', async () => {
    for (const mistake of mistakes) {
      await run(mistake);
      assert.match(problems.join('\n'), mistake.problem);
    }
  });
});
