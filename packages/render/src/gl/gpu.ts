import {MapError} from '@traffic-map/io/map-error';
import {Program} from './program.ts';

/** Editing a shader makes a new program with every key, so the oldest ones go. */
const MOST_PROGRAMS = 256;

export interface Shader {
  name: string;
  source: string;
}

/** A WebGL context and its programs. */
export class Gpu {
  readonly gl: WebGL2RenderingContext;
  readonly largestTexture: number;
  readonly #programs = new Map<string, Program>();
  #current?: Program;
  #lastFrame: WebGLSync | null = null;

  /** `restored` is the canvas's context, if it has one: Firefox throws when a page's canvas is asked for it again. */
  constructor(
    readonly canvas: OffscreenCanvas,
    restored?: WebGL2RenderingContext,
  ) {
    const gl = restored ?? canvas.getContext('webgl2', {antialias: false, depth: false, stencil: false});
    if (!gl) throw new MapError('no-webgl2', 'The map needs WebGL2, which this browser lacks or has switched off.');
    this.gl = gl;
    this.largestTexture = gl.getParameter(gl.MAX_TEXTURE_SIZE);

    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    gl.disable(gl.DITHER);
  }

  /** The variant of a shader with these `#define`s. Asking early lets it compile while tiles load. */
  program({name, source}: Shader, defines: string[]): Program {
    const key = `${name} ${defines.join()}`;
    let program = this.#programs.get(key);
    if (!program) {
      program = new Program(this.gl, defines.map(define => `#define ${define}\n`).join('') + source);
      this.#programs.set(key, program);
      if (this.#programs.size > MOST_PROGRAMS) {
        const [[oldestKey, oldest]] = this.#programs;
        this.#programs.delete(oldestKey);
        oldest.dispose();
      }
    }
    return program;
  }

  use(shader: Shader, defines: string[]): Program {
    const program = this.program(shader, defines);
    if (program !== this.#current) program.use();
    return (this.#current = program);
  }

  get isBehind(): boolean {
    const {gl} = this;
    return this.#lastFrame !== null && gl.getSyncParameter(this.#lastFrame, gl.SYNC_STATUS) === gl.UNSIGNALED;
  }

  endFrame() {
    const {gl} = this;
    gl.deleteSync(this.#lastFrame);
    this.#lastFrame = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  }

  resize(width: number, height: number) {
    if (this.canvas.width !== width) this.canvas.width = width;
    if (this.canvas.height !== height) this.canvas.height = height;
  }

  /** Draws to the canvas from here on, over what is there, with premultiplied colours. */
  drawToCanvas() {
    const {gl} = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.viewport(0, 0, this.canvas.width, this.canvas.height);
    gl.disable(gl.DEPTH_TEST);
    gl.disable(gl.CULL_FACE);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }
}
