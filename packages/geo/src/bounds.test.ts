import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {edgesOf, visibleBounds} from './bounds.ts';
import {pointIn, shares, views} from './geo.arbitraries.ts';

it('holds everything that is visible', () => {
  fc.assert(
    fc.property(views({leastZoom: 10}), shares, (view, share) => {
      const {lat, lng} = view.unproject(pointIn(view, share));
      const {south, west, north, east} = visibleBounds(view);
      assert.ok(lat >= south - 1e-9 && lat <= north + 1e-9 && lng >= west - 1e-9 && lng <= east + 1e-9);
    }),
  );
});

it('reads both spellings of bounds across the antimeridian alike', () => {
  const bounds = {south: 0, west: 170, north: 10};
  assert.deepEqual(edgesOf({...bounds, east: -170}), edgesOf({...bounds, east: 190}));
});
