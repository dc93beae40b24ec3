import assert from 'node:assert/strict';
import {it} from 'node:test';
import {tileUrl} from './tile-url.ts';

const tile = {z: 3, x: 3, y: 5};

it('fills in every token, and leaves unknown ones', () => {
  assert.equal(tileUrl(['{z}/{x}/{y} {-y} {quadkey} {prefix}{ratio} {s}'], 'xyz', tile, 2), '3/3/5 2 213 35@2x {s}');
});

it('counts rows from the south for tms', () => {
  assert.equal(tileUrl(['{y}{ratio}'], 'tms', tile), '2');
});

it('gives the box in metres as west, south, east, north', () => {
  const box = tileUrl(['{bbox-epsg-3857}'], 'xyz', {z: 1, x: 1, y: 0}).split(',');
  assert.deepEqual(box.map(Math.round), [0, 0, 20_037_508, 20_037_508]);
});

it('spreads neighbours over the templates', () => {
  assert.notEqual(tileUrl(['a', 'b'], 'xyz', tile), tileUrl(['a', 'b'], 'xyz', {...tile, x: 4}));
});
