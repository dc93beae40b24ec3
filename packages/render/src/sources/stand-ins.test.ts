import assert from 'node:assert/strict';
import {it} from 'node:test';
import {ancestorAt, childrenOf, tileKey} from '@traffic-map/geo/tile-id';
import fc from 'fast-check';
import {coverWith} from './stand-ins.ts';

const WANTED = {z: 2, x: 1, y: 1, wrap: 0};
const holds = (outer, inner) => tileKey(ancestorAt(inner, outer.z)) === tileKey(outer);
const tilesAt = z => fc.record({z: fc.constant(z), x: fc.nat(2 ** z - 1), y: fc.nat(2 ** z - 1)});

function cover(wanted, ready) {
  const tiles = new Map(ready.map(id => [tileKey(id), {id}]));
  return coverWith(wanted, id => tiles.get(tileKey(id)));
}
const shownFor = ready => cover([WANTED], ready).map(({tile}) => tileKey(tile.id));

it('shows a tile itself before its children, and those before its nearest ancestor', () => {
  const ancestors = [0, 1].map(z => ancestorAt(WANTED, z));
  assert.deepEqual(shownFor([WANTED, ...childrenOf(WANTED), ...ancestors]), ['2/1/1']);
  assert.deepEqual(shownFor([...childrenOf(WANTED), ...ancestors]), childrenOf(WANTED).map(tileKey));
  assert.deepEqual(shownFor(ancestors), ['1/0/0']);
});

it('covers no place twice, and every wanted place that a tile at or above it is ready for', () => {
  const wanted = fc.uniqueArray(tilesAt(2), {selector: tileKey}).map(ids => ids.map(id => ({...id, wrap: 0})));
  const ready = fc.array(fc.integer({min: 0, max: 4}).chain(tilesAt), {maxLength: 20});
  fc.assert(
    fc.property(wanted, ready, (cells, ids) => {
      const shown = cover(cells, ids);
      assert.ok(shown.every(({tile, cell}) => holds(tile.id, cell)));
      for (const cell of cells) {
        const least = ids.some(id => holds(id, cell)) ? 1 : 0;
        for (const place of childrenOf(cell).flatMap(childrenOf)) {
          const count = shown.filter(each => holds(each.cell, place)).length;
          assert.ok(count >= least && count <= 1);
        }
      }
    }),
  );
});
