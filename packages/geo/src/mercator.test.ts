import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {assertNear, between, positions} from './geo.arbitraries.ts';
import {latAt, lngAt, MAX_LATITUDE, mercatorX, mercatorY, worldMeters, wrapDegrees} from './mercator.ts';

it('gives every position back from the unit square', () => {
  fc.assert(
    fc.property(positions(85), ({lat, lng}) => {
      assertNear(latAt(mercatorY(lat)), lat, 1e-11);
      assertNear(lngAt(mercatorX(lng)), lng, 1e-11);
    }),
  );
});

it('puts the poles on the edges of the square', () => {
  assertNear(mercatorY(90), 0, 1e-12);
  assertNear(mercatorY(-MAX_LATITUDE), 1, 1e-12);
});

it('wraps an angle by whole turns into (-180, 180]', () => {
  assert.equal(wrapDegrees(-180), 180);
  fc.assert(
    fc.property(between(-2000, 2000), degrees => {
      const wrapped = wrapDegrees(degrees);
      const turns = (degrees - wrapped) / 360;
      assert.ok(wrapped > -180 && wrapped <= 180);
      assertNear(turns, Math.round(turns), 1e-12);
    }),
  );
});

it('makes the parallel at 60° half as long as the equator', () => {
  assertNear(worldMeters(60), 20_015_114, 1);
});
