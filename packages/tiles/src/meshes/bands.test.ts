import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {boundsOf, overlaps} from '../geometry/part.ts';
import {stretchIn, withBands} from './bands.ts';
import {FILL_LAYOUT} from './layouts.ts';
import {MeshBuilder} from './mesh.ts';

const SEEDED = {seed: 9, numRuns: 30};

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

it('draws each triangle and edge that touches the view once, in small meshes and in large', () => {
  const place = fc.integer({min: -300, max: 4400});
  const shape = fc.tuple(place, place, fc.integer({min: 1, max: 600}));
  const shapes = fc.oneof(fc.array(shape, {minLength: 1}), fc.array(shape, {minLength: 450, maxLength: 460}));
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
      }
    }),
    SEEDED,
  );
});

it('leaves out most of a tile of which only one side shows', () => {
  const {bands} = meshOf(Array.from({length: 1024}, (_, at) => [(at % 32) * 128, (at >> 5) * 128 + 20, 20]));
  for (const side of [{right: 1000}, {left: 3096}, {bottom: 1000}, {top: 3096}]) {
    const [first, end] = stretchIn(bands.triangles, {left: 0, top: 0, right: 4096, bottom: 4096, ...side});
    assert.equal(end - first, (3 * 1024) / 4);
  }
});

it('draws nothing of a mesh that is out of view', () => {
  assert.deepEqual(stretchIn(meshOf([[10, 10, 5]]).bands.edges, {left: 0, top: 20, right: 99, bottom: 99}), [0, 0]);
});
