import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {lines, square} from '../tiles.fixtures.ts';
import {distanceToLine, touchesPolygon} from './intersects.ts';

const at = (x, y) => [x, y, x, y];

it('measures from a box to a line as sampling the line does', () => {
  fc.assert(
    fc.property(lines(-50, 50), fc.nat(30), (line, size) => {
      const toBox = (x, y) => Math.hypot(Math.max(0, -x, x - size), Math.max(0, -y, y - size));
      let nearest = Infinity;
      for (let i = 0; i < line.length - 2; i += 2) {
        for (let step = 0; step <= 500; step++) {
          const along = axis => line[i + axis] + ((line[i + 2 + axis] - line[i + axis]) * step) / 500;
          nearest = Math.min(nearest, toBox(along(0), along(1)));
        }
      }
      assert.ok(Math.abs(distanceToLine(square(0, 0, size), line) - nearest) < 0.15);
    }),
  );
});

it('measures to a single point', () => {
  assert.equal(distanceToLine(at(0, 0), [3, 4]), 5);
});

it('finds a polygon under a point, but not in its hole', () => {
  const ring = [square(0, 0, 30), square(10, 10, 10)];
  assert.deepEqual(
    [5, 15, 35].map(x => touchesPolygon(at(x, 15), ring)),
    [true, false, false],
  );
});

it('finds a polygon that a box holds, lies in, or only crosses', () => {
  const bar = [-5, 4, 15, 4, 15, 6, -5, 6, -5, 4];
  for (const ring of [square(4, 4, 1), square(-9, -9, 40), bar]) assert.ok(touchesPolygon(square(0, 0, 10), [ring]));
});
