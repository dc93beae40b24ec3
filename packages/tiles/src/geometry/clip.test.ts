import assert from 'node:assert/strict';
import {it} from 'node:test';
import {EXTENT} from '@traffic-map/geo/tile-id';
import fc from 'fast-check';
import {lines, square, stars} from '../tiles.fixtures.ts';
import {clipLine, clipRing} from './clip.ts';
import {boundsOf, contains, grown, lengthOf, polygonsOf, signedArea, withoutRepeats} from './part.ts';
import {isInTile, Slice} from './slice.ts';

/** Four rectangles that fill the plane. No whole coordinate lies on their borders. */
const quarters = fc.tuple(fc.integer({min: -50, max: 50}), fc.integer({min: -50, max: 50})).map(([x, y]) =>
  [0, 1, 2, 3].map(corner => {
    const [left, top] = [x + 0.5 - 1000 * (corner & 1), y + 0.5 - 1000 * (corner >> 1)];
    return {left, top, right: left + 1000, bottom: top + 1000};
  }),
);
const sum = numbers => numbers.reduce((total, each) => total + each, 0);

it('shares out the length of a line between neighbouring rectangles', () => {
  fc.assert(
    fc.property(lines(-100, 100), quarters, (line, rects) => {
      for (const rect of rects) assert.ok(contains(grown(rect, 1e-9), boundsOf(clipLine(line, rect))));
      const pieces = rects.flatMap(rect => clipLine(line, rect));
      assert.ok(Math.abs(sum(pieces.map(lengthOf)) - lengthOf(line)) < 1e-6);
    }),
  );
});

it('shares out the area of a ring between neighbouring rectangles', () => {
  fc.assert(
    fc.property(stars(10, 100), quarters, (ring, rects) => {
      for (const rect of rects) assert.ok(contains(grown(rect, 1e-9), boundsOf([clipRing(ring, rect)])));
      assert.ok(Math.abs(sum(rects.map(rect => signedArea(clipRing(ring, rect)))) - signedArea(ring)) < 1e-6);
    }),
  );
});

it('gives each point of a tile to exactly one slice, also on a border', () => {
  const units = fc.oneof(fc.nat(EXTENT - 1), fc.constantFrom(0, EXTENT / 4, EXTENT / 2));
  const slices = Array.from(
    {length: 16},
    (_, at) => new Slice({z: 5, x: 4 + (at & 3), y: 8 + (at >> 2)}, {z: 3, x: 1, y: 2}),
  );
  fc.assert(fc.property(units, units, (x, y) => slices.filter(each => isInTile(each.x(x), each.y(y))).length === 1));
});

it('groups holes with the outline before them, whichever way a tile winds', () => {
  const flipped = ring => ring.map((_, at) => ring[at ^ 1]);
  const rings = [square(0, 0, 9), flipped(square(1, 1, 2)), [3, 3, 3, 3], square(20, 20, 5)];
  for (const wound of [rings, rings.map(flipped)]) {
    assert.deepEqual(polygonsOf(wound), [[wound[0], wound[1]], [wound[3]]]);
  }
});

it('drops repeated points and nothing else', () => {
  assert.deepEqual(withoutRepeats([1, 1, 1, 1, 1, 2, 1, 2, 1, 2, 1, 1]), [1, 1, 1, 2, 1, 1]);
});
