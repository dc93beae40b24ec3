import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {it} from 'node:test';
import {fileURLToPath} from 'node:url';
import {gzipSync} from 'node:zlib';
import {GREEN, greenMap} from './green-map.mjs';
import {showMap} from './site.mjs';

const MOST_CORE_KB = 150;
const dist = process.env.DIST ?? fileURLToPath(new URL('../../dist', import.meta.url));

it(`downloads at most ${MOST_CORE_KB} kB of gzipped code to draw vector tiles`, {timeout: 60_000}, async test => {
  const {color, loaded} = await showMap(dist, greenMap('/traffic-map.js'));
  const kilobytes = loaded.reduce((sum, file) => sum + gzipSync(readFileSync(file), {level: 9}).length, 0) / 1000;
  test.diagnostic(`${kilobytes.toFixed(1)} kB in ${loaded.length} files`);
  assert.deepEqual(color, GREEN);
  assert.ok(kilobytes <= MOST_CORE_KB, `it downloads ${kilobytes} kB`);
});
