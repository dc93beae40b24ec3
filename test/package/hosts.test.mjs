import assert from 'node:assert/strict';
import path from 'node:path';
import {describe, it} from 'node:test';
import {unpackInto} from './packed.mjs';
import {scratchFolder} from './scratch.mjs';
import {serveFolder, withPage} from './site.mjs';
import {expectWholeMap, expectWholePage, wholeMap} from './whole-map.mjs';

const TRUSTED_TYPES = "require-trusted-types-for 'script'; trusted-types lit-html traffic-map";
const scratch = scratchFolder();
const dist = path.join(unpackInto(scratch), 'dist');

async function expectUnder(test, policy, from = '') {
  const files = wholeMap(`<script type="module" src="${from}/traffic-map.js"></script>`);
  const site = await serveFolder(from ? scratch : dist, files, {'content-security-policy': policy});
  test.after(site.close);
  await expectWholeMap(site.url);
}

describe('a script tag gives a whole map, with no violation,', {timeout: 120_000}, () => {
  it("under default-src 'self'", test => expectUnder(test, "default-src 'self'"));

  it('with Trusted Types required', test => expectUnder(test, `default-src 'self'; ${TRUSTED_TYPES}`));

  it('from another origin, under the policy that the manual gives for that', async test => {
    const cdn = await serveFolder(dist, {}, {'access-control-allow-origin': '*'});
    test.after(cdn.close);
    await expectUnder(test, `default-src 'self' ${cdn.url}; worker-src blob: ${cdn.url}; ${TRUSTED_TYPES}`, cdn.url);
  });
});

it('gets the code that it missed while offline, once the network is back', {timeout: 120_000}, async test => {
  const files = wholeMap('<script type="module" src="/traffic-map.js"></script>');
  const bare =
    '<!doctype html><script type="module" src="/traffic-map.js"></script><traffic-map zoom="2"></traffic-map>';
  const site = await serveFolder(dist, {...files, '/bare.html': bare});
  test.after(site.close);
  await withPage(`${site.url}/bare.html`, async (page, errors) => {
    await page.context().setOffline(true);
    const children = /<map-layer[^]*<\/incident-feed>/.exec(files['/index.html'])[0];
    await page.evaluate(properties => Object.assign(document.querySelector('traffic-map'), properties).whenIdle(), {
      mapStyle: JSON.parse(files['/style.json']),
      innerHTML: children,
    });
    assert.match(errors.join(), /The code for labels did not load/);
    await page.context().setOffline(false);
    await page.waitForFunction(() => document.querySelector('incident-feed').incidents.length > 0);
    await expectWholePage(page);
  });
});
