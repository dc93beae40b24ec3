import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {ancestorAt, childrenOf, quadkey, touchesBox} from './tile-id.ts';

const tiles = fc.integer({min: 0, max: 22}).chain(z => {
  const index = fc.nat(2 ** z - 1);
  return fc.tuple(index, index).map(([x, y]) => ({z, x, y}));
});

it('is the ancestor of its children, whose quadkeys add one digit to its own', () => {
  fc.assert(
    fc.property(tiles, tile => {
      childrenOf(tile).forEach((child, quarter) => {
        assert.deepEqual(ancestorAt(child, tile.z), tile);
        assert.equal(quadkey(child), quadkey(tile) + quarter);
      });
    }),
  );
});

it('touches a box that crosses the antimeridian on both sides, and not between them', () => {
  const touched = [0, 1, 2, 3].map(x => touchesBox({z: 2, x, y: 1}, [170, 10, -170, 20]));
  assert.deepEqual(touched, [true, false, false, true]);
});
