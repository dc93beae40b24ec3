import {MapError} from '@traffic-map/io/map-error';

/** Every program binds an attribute to the same location, so one vertex array serves all programs that draw its mesh. */
export const ATTRIBUTE_LOCATIONS: Record<string, number> = {
  position: 0,
  feature: 1,
  distance: 2,
  direction: 3,
  corner: 4,
  run: 5,
  progress: 6,
  face: 7,
  uv: 8,
  color: 9,
  edge: 10,
  anchor: 11,
  disc: 12,
  rim: 13,
  // Labels use none of the attributes of meshes, so the custom ones of their rules take those places.
  ...Object.fromEntries([1, 2, 3, 4, 5, 6, 7].map((location, index) => [`custom${index}`, location])),
};

/** The texture unit that each sampler reads. */
export const TEXTURE_UNITS = {image: 0, second: 1, values: 2};

/** By name, without the `u_`. A name that has none gets a `:` in front. */
export type Uniforms = Record<string, number | number[] | Float32Array>;

type Setter = (value: number[] | Float32Array) => void;

/** One GLSL text holds both stages: the vertex stage sees `VERTEX` defined, and the fragment stage writes `pixel`. */
export class Program {
  readonly #gl: WebGL2RenderingContext;
  readonly #handle: WebGLProgram;
  readonly #shaders: WebGLShader[];
  #setters?: Map<string, Setter>;

  constructor(gl: WebGL2RenderingContext, source: string) {
    this.#gl = gl;
    this.#handle = gl.createProgram();
    const stages = [
      [gl.VERTEX_SHADER, '#define VERTEX\n#define varying out\n'],
      [gl.FRAGMENT_SHADER, '#define varying in\nout vec4 pixel;\n'],
    ] as const;
    this.#shaders = stages.flatMap(([type, head]) => {
      const shader = gl.createShader(type);
      if (!shader) return [];
      gl.shaderSource(shader, `#version 300 es\nprecision highp float;\nprecision highp int;\n${head}${source}`);
      gl.compileShader(shader);
      gl.attachShader(this.#handle, shader);
      return shader;
    });
    for (const [name, location] of Object.entries(ATTRIBUTE_LOCATIONS)) {
      gl.bindAttribLocation(this.#handle, location, `a_${name}`);
    }
    gl.linkProgram(this.#handle);
  }

  use() {
    if (this.#setters) this.#gl.useProgram(this.#handle);
    else this.#setters = this.#finish();
  }

  /** A uniform that this variant of the program does not read is skipped. */
  set(name: string, value: Uniforms[string]) {
    this.#setters?.get(name)?.(typeof value === 'number' ? [value] : value);
  }

  setAll(uniforms: Uniforms) {
    for (const name in uniforms) this.set(name, uniforms[name]);
  }

  dispose() {
    for (const shader of this.#shaders) this.#gl.deleteShader(shader);
    this.#gl.deleteProgram(this.#handle);
  }

  #finish(): Map<string, Setter> {
    const gl = this.#gl;
    if (!gl.getProgramParameter(this.#handle, gl.LINK_STATUS) && !gl.isContextLost()) {
      const logs = [...this.#shaders.map(shader => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(this.#handle)];
      throw new MapError('shader', `A shader does not compile on this device: ${logs.join(' ').trim()}`);
    }
    gl.useProgram(this.#handle);
    const setters = new Map<string, Setter>();
    for (let i = 0; i < gl.getProgramParameter(this.#handle, gl.ACTIVE_UNIFORMS); i++) {
      const uniform = gl.getActiveUniform(this.#handle, i);
      if (!uniform) continue;
      const location = gl.getUniformLocation(this.#handle, uniform.name);
      setters.set(uniformKey(uniform.name), setterFor(gl, uniform.type, location));
    }
    for (const [name, unit] of Object.entries(TEXTURE_UNITS)) setters.get(name)?.([unit]);
    return setters;
  }
}

export function uniformKey(name: string): string {
  return `:${name}`.replace(/^:u_|\[0\]$/g, '');
}

function setterFor(gl: WebGL2RenderingContext, type: number, location: WebGLUniformLocation | null): Setter {
  switch (type) {
    case gl.FLOAT:
      return value => gl.uniform1fv(location, value);
    case gl.FLOAT_VEC2:
      return value => gl.uniform2fv(location, value);
    case gl.FLOAT_VEC3:
      return value => gl.uniform3fv(location, value);
    case gl.FLOAT_VEC4:
      return value => gl.uniform4fv(location, value);
    case gl.FLOAT_MAT4:
      return value => gl.uniformMatrix4fv(location, false, value);
    default:
      return value => gl.uniform1iv(location, Array.from(value));
  }
}
