import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {rulePointSpots} from './rule-spots.ts';

const [LINE, POLYGON] = [2, 3];
const area = {left: -1e5, top: -1e5, right: 1e5, bottom: 1e5};
const spots = (type, part, placement, more) =>
  rulePointSpots({type, parts: [part]}, {placement, spacing: 80, shortest: 0, area, ...more}).map(({x, y}) => [x, y]);

it('stands on each vertex once', () => {
  assert.deepEqual(spots(LINE, [0, 0, 0, 0, 9, 0, 9, 9]), [
    [0, 0],
    [9, 0],
    [9, 9],
  ]);
  assert.deepEqual(spots(POLYGON, [0, 0, 9, 0, 9, 9, 0, 0]), [
    [0, 0],
    [9, 0],
    [9, 9],
  ]);
});

it('stands in the middle of each segment that is long enough', () => {
  assert.deepEqual(spots(LINE, [0, 0, 40, 0, 40, 8], 'midpoint', {shortest: 10}), [[20, 0]]);
});

it('spaces points evenly, centred along the line', () => {
  fc.assert(
    fc.property(fc.integer({min: 1, max: 4000}), fc.integer({min: 10, max: 500}), (length, spacing) => {
      const xs = spots(LINE, [0, 0, length, 0], 'spaced', {spacing}).map(([x]) => x);
      assert.equal(xs.length, Math.max(1, Math.floor(length / spacing)));
      assert.ok(Math.abs(xs[0] + xs.at(-1) - length) < 1e-6);
      assert.ok(xs.every((x, index) => Math.abs(x - xs[0] - index * spacing) < 1e-6));
    }),
  );
});
