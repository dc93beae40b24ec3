import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {CollisionGrid, touches} from './collision-grid.ts';

const box = (left, top, size) => ({left, top, right: left + size, bottom: top + size, radius: 0});
const disc = (x, y, radius) => ({...box(x, y, 0), radius});

it('finds the collisions that comparing every pair does', () => {
  const place = fc.integer({min: -90, max: 390});
  const footprint = fc.tuple(fc.constantFrom(box, disc), place, place, fc.nat(120)).map(([make, ...at]) => make(...at));
  fc.assert(
    fc.property(fc.array(footprint), footprint, (placed, next) => {
      const grid = new CollisionGrid(300, 300);
      grid.insert(placed, 'never');
      assert.equal(grid.admits([next], 'never'), !placed.some(each => touches(each, next)));
    }),
  );
});

it('lets a disc come close to the corner of a box', () => {
  assert.deepEqual(
    [14, 15].map(radius => touches(disc(20, 20, radius), box(0, 0, 10))),
    [false, true],
  );
});

it('lets cooperative labels overlap only those that allow it', () => {
  const admits = (placed, next) => {
    const grid = new CollisionGrid(300, 300);
    grid.insert([box(0, 0, 10)], placed);
    return grid.admits([box(5, 5, 10)], next);
  };
  const kinds = ['never', 'cooperative', 'always'];
  assert.deepEqual(
    kinds.map(next => kinds.filter(placed => admits(placed, next))),
    [[], ['cooperative', 'always'], kinds],
  );
});

it('admits nothing far outside the view', () => {
  assert.equal(new CollisionGrid(300, 300).admits([box(900, 0, 10)], 'always'), false);
});
