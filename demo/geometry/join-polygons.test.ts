import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {joinPolygons} from './join-polygons.ts';
import {boxRing, signedArea, type Box, type Point} from './plane.ts';

const onAnAxis = (a: Point, b: Point) => (a[0] === 0 && b[0] === 0) || (a[1] === 0 && b[1] === 0);
const areasOf = (rings: Point[][]) => joinPolygons(rings, onAnAxis).map(polygon => polygon.map(signedArea));

describe('joinPolygons', () => {
  const quarters: Box[] = [
    [-2, -2, 0, 0],
    [0, -2, 2, 0],
    [-2, 0, 0, 2],
    [0, 0, 2, 2],
  ];

  it('makes one polygon of the pieces around the corner of four tiles', () => {
    assert.deepEqual(areasOf(quarters.map(boxRing)), [[16]]);
  });

  it('keeps a hole in its polygon', () => {
    assert.deepEqual(areasOf([...quarters.map(boxRing), boxRing([0.5, 0.5, 1.5, 1.5]).reverse()]), [[16, -1]]);
  });

  it('keeps pieces that do not fit together', () => {
    assert.deepEqual(areasOf([boxRing([-1, 1, 0, 2]), boxRing([0, 1, 1, 3])]), [[1], [2]]);
  });
});
