import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import fc from 'fast-check';
import {joinLines} from './join-lines.ts';
import {isClosed, type Line, type Point} from './plane.ts';

/** `'0,0 1,0'` is a line of two points. */
const line = (text: string): Line => text.split(' ').map(pair => pair.split(',').map(Number) as Point);
const edges = (lines: Line[]) => lines.flatMap(each => each.slice(1).map((point, index) => [each[index], point]));

describe('joinLines', () => {
  const gridPoint = fc.tuple(fc.nat(3), fc.nat(3));
  const network = fc.array(fc.uniqueArray(gridPoint, {minLength: 2, maxLength: 4, selector: String}));

  it('keeps every edge once, in its direction if asked to', () => {
    const property = fc.property(network, fc.boolean(), (lines, directed) => {
      const names = (all: Line[]) => edges(all).map(edge => (directed ? edge : edge.toSorted()).join(' '));
      assert.deepEqual(names(joinLines(lines, {directed})).sort(), names(lines).sort());
    });
    fc.assert(property, {seed: 1});
  });

  it('goes straight on at a junction', () => {
    const joined = joinLines(['0,0 1,0', '1,0 1,1', '2,0 1,0'].map(line), {directed: false});
    assert.deepEqual(joined, ['0,0 1,0 2,0', '1,0 1,1'].map(line));
  });

  it('leaves one-way lines that meet head on apart', () => {
    assert.equal(joinLines(['0,0 1,0', '2,0 1,0'].map(line), {directed: true}).length, 2);
  });

  it('leaves a corner that is too sharp apart', () => {
    const corner = ['0,0 1,0', '1,0 1,1'].map(line);
    assert.equal(joinLines(corner, {directed: true, maxTurnDegrees: 80}).length, 2);
    assert.equal(joinLines(corner, {directed: true, maxTurnDegrees: 100}).length, 1);
  });

  it('closes a ring', () => {
    assert.deepEqual(joinLines(['0,0 1,0 1,1', '1,1 0,1 0,0'].map(line), {directed: true}).map(isClosed), [true]);
  });
});
