import assert from 'node:assert/strict';
import {it} from 'node:test';
import {EXTENT} from '@traffic-map/geo/tile-id';
import {withoutCuts} from './rule-mesh.ts';

it('leaves a ring inside its tile whole', () => {
  assert.equal(withoutCuts([10, 10, 90, 10, 90, 90, 10, 10]), undefined);
});

it('opens a ring where the tile cut it, wherever the ring starts', () => {
  const corners = [
    [-64, 10],
    [90, 10],
    [90, 90],
    [-64, 90],
  ];
  for (let start = 0; start < 4; start++) {
    const ring = [0, 1, 2, 3, 0].flatMap(step => corners[(start + step) % 4]);
    assert.deepEqual(withoutCuts(ring), [corners.flat()]);
  }
});

it('leaves nothing of a ring round the whole tile', () => {
  assert.deepEqual(withoutCuts([0, 0, EXTENT, 0, EXTENT, EXTENT, 0, EXTENT, 0, 0]), []);
});
