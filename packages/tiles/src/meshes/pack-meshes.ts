import {type Mesh, MOST_SHORT_VERTICES} from './mesh.ts';

/** Where one layer's mesh lies in a pack. */
export interface Section {
  firstVertex: number;
  firstIndex: number;
  endIndex: number;
}

export interface PackedMesh {
  mesh: Mesh;
  /** Absent where the mesh is one layer's alone. */
  section?: Section;
}

/**
 * Joins meshes of triangles, in their order, into packs whose indices have 16 bits, so that neighbours in a pack can be
 * drawn at once. The result answers the list.
 */
export function packMeshes(meshes: Mesh[]): PackedMesh[] {
  const packs: Mesh[][] = [];
  let vertices = Infinity;
  meshes.forEach((mesh, index) => {
    vertices += vertexCount(mesh);
    if (vertices <= MOST_SHORT_VERTICES && mesh.layout === meshes[index - 1].layout)
      return void packs[packs.length - 1].push(mesh);
    packs.push([mesh]);
    vertices = vertexCount(mesh);
  });
  return packs.flatMap(join);
}

function join(meshes: Mesh[]): PackedMesh[] {
  if (meshes.length === 1) return [{mesh: meshes[0]}];
  const {layout} = meshes[0];
  const total = (size: (mesh: Mesh) => number) => meshes.reduce((sum, mesh) => sum + size(mesh), 0);
  const vertices = new Uint8Array(total(mesh => mesh.vertices.length));
  const indices = new Uint16Array(total(mesh => mesh.indices.length));
  const pack: Mesh = {layout, vertices, indices, triangleIndices: indices.length, edgeIndices: 0};
  let [firstVertex, firstIndex] = [0, 0];
  return meshes.map(mesh => {
    const section = {firstVertex, firstIndex, endIndex: firstIndex + mesh.indices.length};
    vertices.set(mesh.vertices, firstVertex * layout.byteStride);
    for (let i = 0; i < mesh.indices.length; i++) indices[firstIndex + i] = firstVertex + mesh.indices[i];
    firstVertex += vertexCount(mesh);
    firstIndex = section.endIndex;
    return {mesh: pack, section};
  });
}

function vertexCount({vertices, layout}: Mesh): number {
  return vertices.length / layout.byteStride;
}
