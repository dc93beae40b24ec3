import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {FILL_LAYOUT, POINT_LAYOUT} from './layouts.ts';
import {MeshBuilder} from './mesh.ts';
import {packMeshes} from './pack-meshes.ts';

/** One triangle, whose corners are marked. */
function meshOf([count, layout], mark) {
  const mesh = new MeshBuilder(layout);
  for (let vertex = 0; vertex < count; vertex++) {
    const at = mesh.add() / 4;
    mesh.f32[at] = mark * 1e5 + vertex;
  }
  mesh.triangles.push(0, count - 1, 1);
  return mesh.finish();
}

function marksOf({mesh: {indices, vertices, layout}, section}) {
  const floats = new Float32Array(vertices.buffer);
  const own = [...indices.subarray(section?.firstIndex, section?.endIndex)];
  assert.equal(own[0], section?.firstVertex ?? 0);
  return own.map(vertex => floats[(vertex * layout.byteStride) / 4]);
}

it('keeps the triangles of every mesh, whatever their sizes and layouts', () => {
  const kind = fc.tuple(fc.constantFrom(3, 10, 30_000, 35_536, 70_000), fc.constantFrom(FILL_LAYOUT, POINT_LAYOUT));
  fc.assert(
    fc.property(fc.array(kind, {maxLength: 6}), kinds => {
      const meshes = kinds.map(meshOf);
      assert.deepEqual(
        packMeshes(meshes).map(marksOf),
        meshes.map(mesh => marksOf({mesh})),
      );
    }),
    {seed: 9, numRuns: 40},
  );
});

it('puts neighbours next to each other, until the indices would need more than 16 bits', () => {
  const [a, b, c] = packMeshes([30_000, 35_535, 3].map((count, mark) => meshOf([count, FILL_LAYOUT], mark)));
  assert.equal(a.mesh, b.mesh);
  assert.equal(a.section.endIndex, b.section.firstIndex);
  assert.notEqual(b.mesh, c.mesh);
});
