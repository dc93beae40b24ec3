import type {Primitive, Stretch} from '@traffic-map/tiles/meshes/bands';
import type {Mesh} from '@traffic-map/tiles/meshes/mesh';
import type {VertexLayout} from '@traffic-map/tiles/meshes/vertex-layout';
import {ATTRIBUTE_LOCATIONS} from './program.ts';

/** A vertex array with its two buffers. */
export class GpuMesh {
  bytes = 0;
  starts?: Mesh['starts'];
  bands?: Mesh['bands'];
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
    uploaded.setIndices(mesh.indices);
    uploaded.#triangleIndices = mesh.triangleIndices;
    uploaded.#edgeIndices = mesh.edgeIndices;
    uploaded.bands = mesh.bands;
    uploaded.bytes = mesh.vertices.byteLength + mesh.indices.byteLength;
    uploaded.starts = mesh.starts;
    return uploaded;
  }

  setVertices(vertices: Uint8Array, usage: number) {
    this.#gl.bindBuffer(this.#gl.ARRAY_BUFFER, this.#vertices);
    this.#gl.bufferData(this.#gl.ARRAY_BUFFER, vertices, usage);
  }

  setIndices(indices: Uint16Array | Uint32Array) {
    const gl = this.#gl;
    gl.bindVertexArray(this.#array);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
    this.#indexBytes = indices.BYTES_PER_ELEMENT;
  }

  /** Where all of the triangles or edges lie, in the order of their features. */
  whole(what: Primitive): Stretch {
    const triangles = this.#triangleIndices;
    return what === 'edges' ? [triangles, triangles + this.#edgeIndices] : [0, triangles];
  }

  draw(what: Primitive, [first, end] = this.whole(what)) {
    const gl = this.#gl;
    if (end === first) return;
    const type = this.#indexBytes === 2 ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT;
    gl.bindVertexArray(this.#array);
    gl.drawElements(what === 'edges' ? gl.LINES : gl.TRIANGLES, end - first, type, first * this.#indexBytes);
  }

  /** Draws the features from row `first` up to `end`. */
  drawRows(what: Primitive, first: number, end: number) {
    const starts = this.starts?.[what];
    if (starts) this.draw(what, [starts[first], starts[end]]);
  }

  dispose() {
    this.#gl.deleteVertexArray(this.#array);
    this.#gl.deleteBuffer(this.#vertices);
    this.#gl.deleteBuffer(this.#indices);
  }
}
