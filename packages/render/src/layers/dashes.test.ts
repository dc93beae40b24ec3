import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {layOutDashes} from './dashes.ts';

it('keeps fractions exact', () => {
  assert.deepEqual(layOutDashes([0.5, 0.25, 0.125, 1]), {spans: [0, 0.5, 0.75, 0.125], period: 1.875});
});

it('takes a pattern without gaps for a solid line', () => {
  for (const lengths of [[], [3], [1, 0], [0, 0]]) assert.equal(layOutDashes(lengths), undefined);
});

it('keeps the ink and the period of any pattern', () => {
  const sumOf = (list, parity) => list.reduce((sum, each, at) => sum + (at % 2 === parity ? each : 0), 0);
  fc.assert(
    fc.property(fc.array(fc.integer({min: 1, max: 9}), {minLength: 2, maxLength: 15}), lengths => {
      const {spans, period} = layOutDashes(lengths);
      assert.deepEqual([sumOf(spans, 1), period], [sumOf(lengths, 0), sumOf(lengths, 0) + sumOf(lengths, 1)]);
    }),
  );
});
