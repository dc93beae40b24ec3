import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {View} from '@traffic-map/geo/view';
import fc from 'fast-check';
import {linesOf, visibleIn} from './incident-geometry.ts';
import {mergePieces, type Piece} from './merge-pieces.ts';

const at = (step: number) => [step / 100, 0];
const piece = (name: string, role: Piece['role'], steps: number[], properties = {}): Piece => ({
  piece: name,
  role,
  zoom: 14,
  properties,
  lines: [steps.map(at)],
});
function merged(pieces: Piece[]) {
  const steps = mergePieces(pieces);
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return [...new Set(step.value.values())];
}

describe('pieces of incidents', () => {
  it('make one line for each direction, in any order and with or without ids', () => {
    const scrambled = fc.tuple(fc.integer({min: 1, max: 8}), fc.boolean()).chain(([tiles, hasIds]) => {
      const there = hasIds ? {id: 'there'} : {};
      const back = hasIds ? {id: 'back'} : {};
      const pieces = Array.from({length: tiles}, (_, tile) => [
        piece(`${tile}/0`, 'line', [tile, tile + 1], there),
        piece(`${tile}/1`, 'line', [tile + 1, tile], back),
      ]).flat();
      pieces.push(
        piece('0/2', 'start', [0], {...there, category: 'jam'}),
        piece('9/0', 'start', [tiles], {...back, category: 'ice'}),
      );
      return fc.tuple(fc.constant(tiles), fc.shuffledSubarray(pieces, {minLength: pieces.length}));
    });
    fc.assert(
      fc.property(scrambled, ([tiles, pieces]) => {
        const whole = Array.from({length: tiles + 1}, (_, step) => at(step));
        const lines = merged(pieces).map(({properties, geometry}) => [properties.category, linesOf(geometry)]);
        assert.deepEqual(Object.fromEntries(lines), {jam: [whole], ice: [whole.toReversed()]});
        assert.equal(lines.length, 2);
      }),
    );
  });

  it('stay apart where one incident ends and another begins', () => {
    assert.equal(merged([piece('0/0', 'line', [0, 1]), piece('0/1', 'line', [1, 2])]).length, 2);
    assert.equal(merged([piece('0/0', 'line', [0, 1], {id: 'a'}), piece('1/0', 'line', [1, 2], {id: 'b'})]).length, 2);
  });

  it('are one incident with a gap where a tile between them is not loaded', () => {
    const pieces = [piece('0/0', 'line', [0, 1], {id: 'a'}), piece('2/0', 'line', [2, 3], {id: 'a'})];
    assert.deepEqual(
      merged(pieces).map(({geometry}) => geometry?.type),
      ['MultiLineString'],
    );
  });
});

describe('what is in view', () => {
  it('is what projects onto the screen, at any bearing and across the antimeridian', () => {
    const pixel = fc.integer({min: -300, max: 700}).map(whole => whole + 0.5);
    fc.assert(
      fc.property(fc.integer({min: -180, max: 180}), pixel, pixel, (bearing, x, y) => {
        const view = new View({center: {lat: 50, lng: 179.99}, zoom: 10, bearing, pitch: 0}, 400, 400);
        const {lat, lng} = view.unproject({x, y});
        const coordinates = [lng > 180 ? lng - 360 : lng, lat];
        assert.equal(visibleIn(view)({type: 'Point', coordinates}), Math.min(x, y) > 0 && Math.max(x, y) < 400);
      }),
    );
  });

  it('includes a line that only crosses it', () => {
    const isVisible = visibleIn(new View({center: {lat: 0, lng: 0}, zoom: 10, bearing: 0, pitch: 0}, 400, 400));
    assert.deepEqual(
      [0, 1].map(lat =>
        isVisible({
          type: 'LineString',
          coordinates: [
            [-5, lat],
            [5, lat],
          ],
        }),
      ),
      [true, false],
    );
  });
});
