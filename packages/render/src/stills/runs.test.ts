import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {runsOf} from './runs.ts';

const TRAITS = {
  '.': {},
  o: {isOverlay: true},
  a: {isOverlay: true, isAnimated: true},
  d: {bond: 'depth'},
  D: {bond: 'depth', isAnimated: true},
  m: {readsBackdrop: true},
};

/** A letter a layer: `s` is still, and `L` live. */
function stillness(layers) {
  return runsOf([...layers].map(letter => ({isAnimated: false, isOverlay: false, ...TRAITS[letter]})))
    .map(({start, end, isStill}) => (isStill ? 's' : 'L').repeat(end - start))
    .join('');
}

it('keeps what lies under the first overlay', () => assert.equal(stillness('...ooo'), 'sssLLL'));

it('keeps all but the animated layers', () => assert.equal(stillness('..oaoo'), 'sssLss'));

it("draws the layers that share an animated one's depth", () => assert.equal(stillness('.d.D.'), 'sLsLs'));

it('draws a layer that multiplies what moves under it', () => assert.equal(stillness('m.a.m'), 'ssLsL'));

it('covers every layer once, with at most three pictures and no animated layer in one', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...Object.keys(TRAITS)), {maxLength: 30}), layers => {
      const result = stillness(layers);
      assert.equal(result.length, layers.length);
      assert.ok((result.match(/s+/g) ?? []).length <= 3);
      layers.forEach((letter, index) => assert.ok(!TRAITS[letter].isAnimated || result[index] === 'L'));
    }),
    {seed: 9},
  );
});
