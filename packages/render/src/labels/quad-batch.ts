import {cached} from '@traffic-map/io/cached';
import type {Rect} from '@traffic-map/tiles/geometry/part';
import {type VertexLayout, VertexList} from '@traffic-map/tiles/meshes/vertex-layout';
import type {Frame} from '../frame.ts';
import type {Gpu} from '../gl/gpu.ts';
import {GpuMesh} from '../gl/gpu-mesh.ts';
import type {Program} from '../gl/program.ts';
import {LABEL_LAYOUT as LAYOUT, LABEL_SHADER} from '../layers/label-shader.ts';
import {Atlas} from './atlas.ts';
import type {Pen} from './pen.ts';

/** As many as 16-bit indexes can reach. */
const MOST_QUADS = 16_383;
const QUAD_CORNERS = [0, 1, 2, 1, 3, 2];

/** How the next quads are coloured. */
export interface Ink {
  /** Premultiplied. */
  color: Float32Array;
  /** Where the shape ends in the distance field, and half the width of its soft edge: 0 for a plain image. */
  edge: number;
  softness: number;
}

/** Another program for the next quads. Its vertices have `extra` after what every quad's have. */
export interface QuadLook {
  layout: VertexLayout;
  extra: Float32Array;
  use(): Program;
}

/** Collects the glyphs and icons of the labels that show, and draws them at once. Hidden labels cost the GPU nothing. */
export class QuadBatch {
  readonly atlas: Atlas;
  frame?: Frame;
  readonly #buffers = new Map<number, {vertices: VertexList; mesh: GpuMesh}>();
  #current: {vertices: VertexList; mesh: GpuMesh};
  #look?: QuadLook;

  constructor(readonly gpu: Gpu) {
    this.atlas = new Atlas(gpu, () => this.flush());
    this.#current = this.#buffersFor(LAYOUT);
  }

  setLook(look: QuadLook | undefined) {
    this.flush();
    this.#look = look;
    this.#current = this.#buffersFor(look?.layout ?? LAYOUT);
  }

  /** `shape` is in the pen's units, and `texels` in the atlas. */
  add(pen: Pen, shape: Rect, texels: Rect, {color, edge, softness}: Ink) {
    const {vertices} = this.#current;
    if (vertices.count === 4 * MOST_QUADS) this.flush();
    for (let corner = 0; corner < 4; corner++) {
      const start = vertices.add();
      const {f32, u16, u8} = vertices;
      pen.touch(corner & 1 ? shape.right : shape.left, corner & 2 ? shape.bottom : shape.top);
      f32[start / 4 + LAYOUT.at.position] = pen.screenX;
      f32[start / 4 + LAYOUT.at.position + 1] = pen.screenY;
      f32[start / 4 + LAYOUT.at.position + 2] = pen.screenDepth;
      u16[start / 2 + LAYOUT.at.uv] = corner & 1 ? texels.right : texels.left;
      u16[start / 2 + LAYOUT.at.uv + 1] = corner & 2 ? texels.bottom : texels.top;
      for (let channel = 0; channel < 4; channel++) u8[start + LAYOUT.at.color + channel] = color[channel] * 255 + 0.5;
      f32[start / 4 + LAYOUT.at.edge] = edge;
      f32[start / 4 + LAYOUT.at.edge + 1] = softness;
      if (this.#look) f32.set(this.#look.extra, (start + LAYOUT.byteStride) / 4);
    }
  }

  flush() {
    const {vertices, mesh} = this.#current;
    if (vertices.count === 0 || !this.frame) return;
    const {gpu, view} = this.frame;
    (this.#look?.use() ?? gpu.use(LABEL_SHADER, [])).set('sizes', [view.width, view.height, this.atlas.texture.width]);
    this.atlas.texture.bind('image');
    mesh.setVertices(vertices.u8.subarray(0, vertices.byteLength), gpu.gl.STREAM_DRAW);
    mesh.draw('triangles', [0, (vertices.count / 4) * 6]);
    vertices.count = 0;
  }

  dispose() {
    this.atlas.dispose();
    for (const {mesh} of this.#buffers.values()) mesh.dispose();
  }

  #buffersFor(layout: VertexLayout) {
    return cached(this.#buffers, layout.byteStride, () => {
      const mesh = new GpuMesh(this.gpu.gl, layout);
      mesh.setIndices(quadIndices());
      return {vertices: new VertexList(layout), mesh};
    });
  }
}

function quadIndices(): Uint16Array {
  const indices = new Uint16Array(6 * MOST_QUADS);
  indices.set(QUAD_CORNERS);
  for (let at = 6; at < indices.length; at++) indices[at] = indices[at - 6] + 4;
  return indices;
}
