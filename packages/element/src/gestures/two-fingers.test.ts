import assert from 'node:assert/strict';
import {it} from 'node:test';
import {TwoFingers} from './two-fingers.ts';

const pair = (ax, ay, bx, by) => [
  {x: ax, y: ay},
  {x: bx, y: by},
];
const START = pair(-50, 0, 50, 0);

function turned(degrees) {
  const [x, y] = [Math.cos, Math.sin].map(part => 50 * part((degrees * Math.PI) / 180));
  return pair(-x, -y, x, y);
}

it('waits for a clear move, and then counts all of it', () => {
  const fingers = new TwoFingers(START, true);
  assert.equal(fingers.move(pair(-52, 0, 52, 0)), undefined);
  assert.equal(fingers.move(pair(-100, 0, 100, 0)).zoom, 1);
});

it('tilts when both fingers go up side by side, unless that is needed for panning', () => {
  assert.deepEqual(new TwoFingers(START, true).move(pair(-50, -20, 50, -20)), {kind: 'tilt', down: -20});
  assert.equal(new TwoFingers(START, false).move(pair(-50, -20, 50, -20)).kind, 'pinch');
});

it('turns only once the fingers have turned on purpose, and without a leap', () => {
  const fingers = new TwoFingers(START, true);
  const bearings = [10, 15, 25].map(degrees => Math.round(fingers.move(turned(degrees)).bearing));
  assert.deepEqual(bearings, [0, 0, -10]);
});
