import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {clipRing} from '../geometry/clip.ts';
import {signedArea} from '../geometry/part.ts';
import {square, stars} from '../tiles.fixtures.ts';
import {triangulate} from './triangulate.ts';

function areaOf({rings, triangles}) {
  const points = rings.flat();
  let area = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    area += Math.abs(signedArea(triangles.slice(at, at + 3).flatMap(index => points.slice(2 * index, 2 * index + 2))));
  }
  return area;
}

it('covers exactly the part of a polygon with a hole that lies in the rectangle', () => {
  const edge = fc.integer({min: -1100, max: 300});
  fc.assert(
    fc.property(stars(500, 1000), stars(50, 300), edge, edge, (outline, hole, left, top) => {
      const rect = {left, top, right: left + 1200, bottom: top + 1200};
      const expected = signedArea(clipRing(outline, rect)) - signedArea(clipRing(hole, rect));
      assert.ok(Math.abs(areaOf(triangulate([outline, hole], rect)) - expected) < 1e-3);
    }),
    {numRuns: 2000},
  );
});

it('covers nothing of a rectangle that lies within a hole', () => {
  const rect = {left: 40, top: 40, right: 60, bottom: 60};
  assert.equal(areaOf(triangulate([square(0, 0, 100), square(10, 10, 80)], rect)), 0);
});
