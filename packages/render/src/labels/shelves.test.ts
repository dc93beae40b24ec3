import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {Shelves} from './shelves.ts';

it('hands out rectangles within the square that never overlap', () => {
  const side = fc.integer({min: 1, max: 140});
  fc.assert(
    fc.property(fc.array(fc.tuple(side, side), {maxLength: 60, size: 'max'}), sizes => {
      const shelves = new Shelves(128);
      const taken = [];
      for (const [width, height] of sizes) {
        const corner = shelves.take(width, height);
        if (!corner) continue;
        const {x, y} = corner;
        assert.ok(x + width <= 128 && y + height <= 128);
        assert.ok(
          taken.every(each => x >= each.right || y >= each.bottom || each.x >= x + width || each.y >= y + height),
        );
        taken.push({x, y, right: x + width, bottom: y + height});
      }
    }),
  );
});

it('fills up with pictures of one size before it says that it is full', () => {
  const shelves = new Shelves(128);
  assert.equal(Array.from({length: 20}, () => shelves.take(32, 30)).filter(Boolean).length, 16);
});
