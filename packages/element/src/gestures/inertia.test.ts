import assert from 'node:assert/strict';
import {it} from 'node:test';
import {Inertia} from './inertia.ts';

function glideAfter(push, restMs = 0) {
  const inertia = new Inertia(0);
  for (let time = 10; time <= 300; time += 10) inertia.record(time, push);
  return inertia.release(300 + restMs);
}

it('glides on in the same direction, starting at the speed of the hand', () => {
  const {x, y, zoom, durationMs} = glideAfter({x: 6, y: -8});
  assert.deepEqual(
    [x, y].map(distance => ((2 * distance) / durationMs).toFixed(6)),
    ['0.600000', '-0.800000'],
  );
  assert.equal(zoom, 0);
});

it('does not glide after a slow move, or after the hand has stopped', () => {
  assert.equal(glideAfter({x: 0.5}), undefined);
  assert.equal(glideAfter({x: 20}, 150), undefined);
});

it('limits a wild fling', () => {
  const {x, zoom, durationMs} = glideAfter({x: 900, zoom: -3});
  assert.ok(x < 1000 && zoom < 0 && zoom > -1 && durationMs < 1000);
});
