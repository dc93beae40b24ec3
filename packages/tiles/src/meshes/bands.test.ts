import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {boundsOf, overlaps} from '../geometry/part.ts';
import {stretchIn, withBands} from './bands.ts';
import {cellsOf, touchesCells} from './cells.ts';
import {FILL_LAYOUT} from './layouts.ts';
import {MeshBuilder} from './mesh.ts';

const SEEDED = {seed: 9, numRuns: 60};

function meshOf(corners) {
  const mesh = new MeshBuilder(FILL_LAYOUT);
  for (const [x, y, size] of corners) {
    const first = mesh.count;
    for (const point of [
      [x, y],
      [x + size, y],
      [x, y - size],
    ]) {
      const at = mesh.add() / 4;
      mesh.f32.set(point, at);
    }
    mesh.triangles.push(first, first + 1, first + 2);
    mesh.edges.push(first, first + 1, first + 1, first + 2);
  }
  return withBands(mesh.finish());
}

function primitivesOf({indices, vertices}, [first, end], corners) {
  const floats = new Float32Array(vertices.buffer);
  return Array.from({length: (end - first) / corners}, (_, index) => {
    const own = [...indices.subarray(first + index * corners, first + (index + 1) * corners)];
    return {name: String(own), bounds: boundsOf(own.map(vertex => [floats[3 * vertex], floats[3 * vertex + 1]]))};
  });
}

it('draws each triangle and edge that touches the view once', () => {
  const place = fc.integer({min: -300, max: 8500});
  const shape = fc.tuple(place, place, fc.integer({min: 1, max: 600}));
  const shapes = fc.oneof(fc.array(shape, {minLength: 1}), fc.array(shape, {minLength: 100, maxLength: 120}));
  fc.assert(
    fc.property(shapes, fc.array(place, {minLength: 4, maxLength: 4}), (corners, box) => {
      const [mesh, view] = [meshOf(corners), boundsOf([box])];
      const own = {triangles: [0, 3 * corners.length], edges: [3 * corners.length, 7 * corners.length]};
      for (const [what, count] of Object.entries({triangles: 3, edges: 2})) {
        const inView = stretch =>
          primitivesOf(mesh, stretch, count)
            .filter(({bounds}) => overlaps(bounds, view))
            .map(({name}) => name)
            .sort();
        assert.deepEqual(inView(stretchIn(mesh.bands[what], view)), inView(own[what]));
        if (inView(own[what]).length > 0) assert.ok(touchesCells(cellsOf(mesh), view));
      }
    }),
    SEEDED,
  );
});

it('leaves out most of a tile of which only one side shows', () => {
  const {bands} = meshOf(Array.from({length: 1024}, (_, at) => [(at % 32) * 256, (at >> 5) * 256 + 20, 20]));
  for (const side of [{right: 2000}, {left: 6192}, {bottom: 2000}, {top: 6192}]) {
    const [first, end] = stretchIn(bands.triangles, {left: 0, top: 0, right: 8192, bottom: 8192, ...side});
    assert.equal(end - first, (3 * 1024) / 4);
  }
});

it('draws nothing of a mesh that is out of view', () => {
  assert.deepEqual(stretchIn(meshOf([[10, 10, 5]]).bands.edges, {left: 0, top: 20, right: 99, bottom: 99}), [0, 0]);
});

it('finds no cell between two shapes', () => {
  const cells = cellsOf(
    meshOf([
      [10, 10, 5],
      [8000, 8000, 5],
    ]),
  );
  assert.equal(touchesCells(cells, {left: 600, top: -99, right: 9000, bottom: 7600}), false);
  assert.equal(touchesCells(cells, {left: 600, top: -99, right: 9000, bottom: 7999}), true);
});
