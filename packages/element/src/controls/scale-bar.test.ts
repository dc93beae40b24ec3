import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {scaleBar} from './scale-bar.ts';

it('shows the longest round distance that fits', () => {
  assert.deepEqual(scaleBar(0.3), {pixels: 60, length: 200, unit: 'meter'});
  assert.deepEqual(scaleBar(0.015), {pixels: 75, length: 5, unit: 'kilometer'});
});

it('uses miles and feet where the region does', () => {
  assert.deepEqual(scaleBar(0.05, 'en-US'), {pixels: 80, length: 1, unit: 'mile'});
  assert.equal(scaleBar(1, 'en-GB').unit, 'foot');
  assert.equal(scaleBar(1, 'en-AU').unit, 'meter');
});

it('is from 40 to 100 pixels long at any scale', () => {
  fc.assert(
    fc.property(fc.integer({min: -5000, max: 2500}), fc.constantFrom('de', 'en-US'), (power, locale) => {
      const {pixels} = scaleBar(10 ** (power / 1000), locale);
      return pixels >= 40 && pixels <= 100;
    }),
  );
});
