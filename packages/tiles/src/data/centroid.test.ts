import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {withCentroid} from './centroid.ts';

const square = (x, y, half) =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ].map(([dx, dy]) => [x + dx * half, y + dy * half]);

it('adds a point at the centre of the largest outline, however small and whichever way it winds', () => {
  const degrees = fc.double({min: -80, max: 80, noNaN: true});
  fc.assert(
    fc.property(
      degrees,
      degrees,
      fc.double({min: 1e-5, max: 1, noNaN: true}),
      fc.boolean(),
      (x, y, half, isReversed) => {
        const ring = isReversed ? square(x, y, half).reverse() : square(x, y, half);
        const geometry = {type: 'MultiPolygon', coordinates: [[square(0, 0, half / 2)], [ring]]};
        const [, point] = withCentroid({type: 'Feature', properties: {a: 1}, geometry});
        assert.ok(Math.hypot(point.geometry.coordinates[0] - x, point.geometry.coordinates[1] - y) < half / 1000);
        assert.deepEqual(point.properties, {a: 1, label_placement: true});
      },
    ),
  );
});

it('adds nothing to a line', () => {
  assert.equal(withCentroid({type: 'Feature', geometry: {type: 'LineString', coordinates: square(0, 0, 1)}}).length, 1);
});
