import type {Mesh} from '@traffic-map/tiles/meshes/mesh';
import type {VertexLayout} from '@traffic-map/tiles/meshes/vertex-layout';
import {ATTRIBUTE_LOCATIONS} from './program.ts';

/** A vertex array with its two buffers. */
export class GpuMesh {
  bytes = 0;
  starts?: Mesh['starts'];
  readonly #gl: WebGL2RenderingContext;
  readonly #array: WebGLVertexArrayObject;
  readonly #vertices: WebGLBuffer;
  readonly #indices: WebGLBuffer;
  #indexBytes = 2;
  #triangleIndices = 0;
  #edgeIndices = 0;

  constructor(gl: WebGL2RenderingContext, layout: VertexLayout) {
    this.#gl = gl;
    this.#array = gl.createVertexArray();
    this.#vertices = gl.createBuffer();
    this.#indices = gl.createBuffer();
    gl.bindVertexArray(this.#array);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#vertices);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.#indices);
    const types = {f32: gl.FLOAT, i16: gl.SHORT, u16: gl.UNSIGNED_SHORT, u8: gl.UNSIGNED_BYTE};
    for (const {name, type, size, byteOffset} of layout.attributes) {
      gl.enableVertexAttribArray(ATTRIBUTE_LOCATIONS[name]);
      gl.vertexAttribPointer(
        ATTRIBUTE_LOCATIONS[name],
        size,
        types[type],
        type === 'u8',
        layout.byteStride,
        byteOffset,
      );
    }
  }

  static from(gl: WebGL2RenderingContext, mesh: Mesh): GpuMesh {
    const uploaded = new GpuMesh(gl, mesh.layout);
    uploaded.setVertices(mesh.vertices, gl.STATIC_DRAW);
    uploaded.setIndices(mesh.indices, mesh.triangleIndices);
    uploaded.bytes = mesh.vertices.byteLength + mesh.indices.byteLength;
    uploaded.starts = mesh.starts;
    return uploaded;
  }

  setVertices(vertices: Uint8Array, usage: number) {
    this.#gl.bindBuffer(this.#gl.ARRAY_BUFFER, this.#vertices);
    this.#gl.bufferData(this.#gl.ARRAY_BUFFER, vertices, usage);
  }

  setIndices(indices: Uint16Array | Uint32Array, triangleIndices: number) {
    const gl = this.#gl;
    gl.bindVertexArray(this.#array);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
    this.#indexBytes = indices.BYTES_PER_ELEMENT;
    this.#triangleIndices = triangleIndices;
    this.#edgeIndices = indices.length - triangleIndices;
  }

  drawTriangles(firstIndex = 0, endIndex = this.#triangleIndices) {
    this.#draw(this.#gl.TRIANGLES, firstIndex, endIndex - firstIndex);
  }

  drawEdges() {
    this.#draw(this.#gl.LINES, this.#triangleIndices, this.#edgeIndices);
  }

  /** Draws the features from row `first` up to `end`. */
  drawRows(what: 'triangles' | 'edges', first: number, end: number) {
    const starts = this.starts?.[what];
    if (starts)
      this.#draw(what === 'edges' ? this.#gl.LINES : this.#gl.TRIANGLES, starts[first], starts[end] - starts[first]);
  }

  dispose() {
    this.#gl.deleteVertexArray(this.#array);
    this.#gl.deleteBuffer(this.#vertices);
    this.#gl.deleteBuffer(this.#indices);
  }

  #draw(mode: number, first: number, count: number) {
    const gl = this.#gl;
    if (count === 0) return;
    gl.bindVertexArray(this.#array);
    gl.drawElements(
      mode,
      count,
      this.#indexBytes === 2 ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT,
      first * this.#indexBytes,
    );
  }
}
