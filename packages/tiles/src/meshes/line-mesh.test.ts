import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {LINE, POLYGON, TileFeature} from '../data/tile-feature.ts';
import {boundsOf, contains, grown, lengthOf} from '../geometry/part.ts';
import {lines, select, square} from '../tiles.fixtures.ts';
import {buildLineMesh} from './line-mesh.ts';

const layouts = fc.record({
  'line-join': fc.constantFrom('miter', 'round', 'bevel'),
  'line-cap': fc.constantFrom('butt', 'round', 'square'),
});
const stroke = (part, layout, tile, type = LINE) =>
  select({type: 'line', layout}, [new TileFeature(type, 1, {}, [part])], tile);

function floatsOf({vertices, layout}, name, count = 1) {
  const floats = new Float32Array(vertices.buffer);
  return Array.from({length: vertices.length / layout.byteStride}, (_, vertex) => {
    const start = (vertex * layout.byteStride) / 4 + layout.at[name];
    return [...floats.subarray(start, start + count)];
  });
}

it('strokes any line from end to end, also with repeats and reversals, in few triangles', () => {
  const coarse = fc.oneof(lines(0, 80), lines(0, 2)).map(line => line.map(units => units * 100));
  fc.assert(
    fc.property(coarse, layouts, (line, layout) => {
      const mesh = buildLineMesh(stroke(line, layout));
      if (lengthOf(line) === 0) return assert.equal(mesh, undefined);
      const distances = floatsOf(mesh, 'distance').flat();
      assert.ok(mesh.indices.every(index => index < distances.length));
      assert.ok(mesh.triangleIndices / 3 <= 2 * line.length);
      assert.equal(Math.min(...distances), 0);
      assert.ok(Math.max(...distances) < lengthOf(line) + 1);
      const [drawn, given] = [floatsOf(mesh, 'position', 2), [line]].map(boundsOf);
      assert.deepEqual(drawn, given);
    }),
  );
});

it('keeps only what is near a slice, however deep', () => {
  fc.assert(
    fc.property(lines(0, 8000), layouts, fc.integer({min: 1, max: 12}), (rest, layout, z) => {
      const selection = stroke([4096, 4096, 8100, 8000, ...rest], layout, {z, x: 2 ** (z - 1), y: 2 ** (z - 1)});
      const positions = floatsOf(buildLineMesh(selection), 'position', 2);
      assert.ok(contains(grown(selection.slice.padded, 0.01), boundsOf(positions)));
    }),
  );
});

it('counts the distance along a line on from slice to slice, so that dashes meet', () => {
  const mesh = buildLineMesh(stroke([0, 100, 8192, 100], {}, {z: 2, x: 2, y: 0}));
  const offsets = floatsOf(mesh, 'distance').map(([distance], at) => distance - floatsOf(mesh, 'position')[at][0]);
  assert.deepEqual([...new Set(offsets)], [2 * 8192]);
});

it('strokes all round a polygon', () => {
  const mesh = buildLineMesh(stroke(square(10, 10, 100), {}, undefined, POLYGON));
  assert.equal(Math.max(...floatsOf(mesh, 'distance').flat()), 400);
});

it('reaches every vertex of a mesh that outgrows 16-bit indexes', () => {
  const zigzag = Array.from({length: 40_000}, (_, at) => [at / 5, at % 2 ? 10 : 900]).flat();
  const {indices, vertices, layout} = buildLineMesh(stroke(zigzag, {}));
  assert.equal(
    indices.reduce((most, index) => Math.max(most, index)),
    vertices.length / layout.byteStride - 1,
  );
});
