import type {Bands, Primitive} from './bands.ts';
import {type VertexLayout, VertexList} from './vertex-layout.ts';

/** The highest 16-bit index restarts the primitive in WebGL 2. */
export const MOST_SHORT_VERTICES = 0xffff;

export interface Mesh {
  layout: VertexLayout;
  vertices: Uint8Array<ArrayBuffer>;
  /** The triangles, after them the edges, and last any sorted copies. */
  indices: Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;
  triangleIndices: number;
  edgeIndices: number;
  /** Only for a large fill of a style JSON. */
  bands?: Record<Primitive, Bands[]>;
  /** Only for a rule: the index at which each feature's triangles start and the last ends, and the same for edges. */
  starts?: Record<Primitive, Uint32Array>;
}

export class MeshBuilder extends VertexList {
  readonly triangles: number[] = [];
  /** Pairs of vertices, for the outline of a fill. */
  readonly edges: number[] = [];

  /** Joins two pairs of vertices, each given by its first. */
  quad(from: number, to: number) {
    this.triangles.push(from, from + 1, to, from + 1, to + 1, to);
  }

  finish(): Mesh | undefined {
    const {layout, triangles, edges} = this;
    const length = triangles.length + edges.length;
    if (length === 0) return undefined;
    const indices = this.count <= MOST_SHORT_VERTICES ? new Uint16Array(length) : new Uint32Array(length);
    indices.set(triangles);
    indices.set(edges, triangles.length);
    return {
      layout,
      vertices: this.u8.slice(0, this.byteLength),
      indices,
      triangleIndices: triangles.length,
      edgeIndices: edges.length,
    };
  }
}

/** Reads one coordinate of any vertex. */
export function coordinatesOf({vertices, layout}: Mesh, axis: number): (vertex: number) => number {
  const floats = new Float32Array(vertices.buffer);
  const [stride, at] = [layout.byteStride / 4, layout.at.position + axis];
  return vertex => floats[vertex * stride + at];
}
