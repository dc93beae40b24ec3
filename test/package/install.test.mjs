import assert from 'node:assert/strict';
import {it} from 'node:test';
import {GREEN, greenMap} from './green-map.mjs';
import {installedFrom, SOURCES} from './installed.mjs';
import {showMap} from './site.mjs';

for (const source of Object.keys(SOURCES)) {
  it(`installed from ${source}, draws a map`, {timeout: 300_000}, async () => {
    const page = greenMap('/node_modules/traffic-map/dist/traffic-map.js');
    const {color, errors} = await showMap(installedFrom(source), page);
    assert.deepEqual({color, errors}, {color: GREEN, errors: []});
  });
}
