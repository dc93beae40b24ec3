import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import fc from 'fast-check';
import {closeShore} from './close-shore.ts';
import {boxRing, isClosed, ringContains, signedArea, type Box, type Line, type Point} from './plane.ts';

const BOX: Box = [0, 0, 1, 1];
const STRAIGHT: Line = [
  [0, 0.5],
  [0.5, 0.5],
  [1, 0.5],
];
const SOUTH: Point = [0.5, 0.99];
const NORTH: Point = [0.5, 0.01];

const turn = ([x, y]: Point, quarters: number): Point => (quarters === 0 ? [x, y] : turn([1 - y, x], quarters - 1));

describe('closeShore', () => {
  it('encloses exactly the water, however the shore is cut, ordered and turned', () => {
    const vertex = fc.record({y: fc.integer({min: 1, max: 15}), flipped: fc.boolean(), order: fc.nat()});
    const property = fc.property(fc.array(vertex, {minLength: 2}), fc.nat(3), (vertices, quarters) => {
      const steps = vertices.length - 1;
      const shore = vertices.map(({y}, index) => turn([index / steps, y / 16], quarters));
      const pieces = vertices
        .slice(1)
        .map((each, index) => ({...each, line: shore.slice(index, index + 2)}))
        .sort((a, b) => a.order - b.order)
        .map(({line, flipped}) => (flipped ? line.toReversed() : line));
      const water = vertices.slice(1).reduce((sum, {y}, index) => sum + (1 - (y + vertices[index].y) / 32) / steps, 0);

      const [sea] = closeShore(pieces, BOX, turn(SOUTH, quarters));
      assert.ok(isClosed(sea));
      assert.ok(Math.abs(signedArea(sea) - water) < 1e-9);
      assert.ok(!ringContains(sea, turn(NORTH, quarters)));
    });
    fc.assert(property, {seed: 2});
  });

  it('goes round all four corners when the land touches only one edge', () => {
    const [sea] = closeShore(
      [
        [
          [0.25, 0],
          [0.5, 0.5],
          [0.75, 0],
        ],
      ],
      BOX,
      SOUTH,
    );
    assert.equal(signedArea(sea), 0.875);
  });

  it('makes holes of islands, but not of rings on land or on an island', () => {
    const island = boxRing([0.25, 0.625, 0.5, 0.875]);
    const others = [boxRing([0.3, 0.7, 0.4, 0.8]), boxRing([0.1, 0.1, 0.2, 0.2])];
    const sea = closeShore([STRAIGHT, island.slice(0, 3), island.slice(2), ...others], BOX, SOUTH);
    assert.deepEqual(sea.map(signedArea), [0.5, -0.0625]);
  });

  it('says where the shore has a gap', () => {
    assert.throws(() => closeShore([STRAIGHT.slice(0, 2)], BOX, SOUTH), /gap at \{"lat":0,"lng":0\}/);
  });
});
