import assert from 'node:assert/strict';
import {it} from 'node:test';
import {adjustmentMatrix} from './color-adjustment.ts';

/** In hundredths. */
function adjusted(color, changes) {
  const matrix = adjustmentMatrix({hueDegrees: 0, saturation: 0, contrast: 0, darkest: 0, brightest: 1, ...changes});
  const channel = row => [...color, 100].reduce((sum, value, column) => sum + value * matrix[4 * column + row], 0);
  return [0, 1, 2].map(row => Math.round(channel(row)) + 0);
}

it('changes nothing by default', () => {
  assert.deepEqual(adjusted([10, 50, 90], {}), [10, 50, 90]);
});

it('turns red to green to blue, and leaves grey', () => {
  assert.deepEqual(adjusted([100, 0, 0], {hueDegrees: 120}), [0, 100, 0]);
  assert.deepEqual(adjusted([100, 0, 0], {hueDegrees: -120}), [0, 0, 100]);
  assert.deepEqual(adjusted([40, 40, 40], {hueDegrees: 77}), [40, 40, 40]);
});

it('moves colours to and from their grey', () => {
  assert.deepEqual(adjusted([20, 40, 60], {saturation: -1}), [40, 40, 40]);
  assert.deepEqual(adjusted([20, 40, 60], {saturation: 0.5}), [0, 40, 80]);
});

it('steepens and flattens about the middle', () => {
  assert.deepEqual(adjusted([40, 50, 70], {contrast: 0.5}), [30, 50, 90]);
  assert.deepEqual(adjusted([40, 50, 70], {contrast: -1}), [50, 50, 50]);
});

it('maps black and white to the brightness range, also a reversed one', () => {
  assert.deepEqual(adjusted([0, 50, 100], {darkest: 0.2, brightest: 0.6}), [20, 40, 60]);
  assert.deepEqual(adjusted([0, 30, 100], {darkest: 1, brightest: 0}), [100, 70, 0]);
});
