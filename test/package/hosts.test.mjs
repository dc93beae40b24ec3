import {mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {after, describe, it} from 'node:test';
import {unpackInto} from './packed.mjs';
import {serveFolder} from './site.mjs';
import {expectWholeMap, wholeMap} from './whole-map.mjs';

const TRUSTED_TYPES = "require-trusted-types-for 'script'; trusted-types lit-html traffic-map";
const scratch = mkdtempSync(path.join(tmpdir(), 'traffic-map-hosts-'));
const dist = path.join(unpackInto(scratch), 'dist');
after(() => rmSync(scratch, {recursive: true}));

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
