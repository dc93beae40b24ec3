import {MapError} from '@traffic-map/io/map-error';
import {Program} from './program.ts';
import {drawInto, type RenderTarget} from './render-target.ts';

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
  /** The processor does the drawing. */
  readonly isSoftware: boolean;
  readonly #programs = new Map<string, Program>();
  #current?: Program;
  #diversion?: RenderTarget;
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
    this.isSoftware = /swiftshader|llvmpipe|software|basic render/i.test(rendererOf(gl));

    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    gl.disable(gl.DITHER);
    // A driver compiles a program anew for each state that it draws in, even where the state has no effect.
    gl.frontFace(gl.CW);
  }

  /** Draws with the variant of a shader that has these `#define`s from now on. */
  use(shader: Shader, defines: string[]): Program {
    const key = `${shader.name} ${defines.join()}`;
    let program = this.#programs.get(key);
    if (!program) {
      program = new Program(this.gl, defines.map(define => `#define ${define}\n`).join('') + shader.source);
      this.#programs.set(key, program);
      if (this.#programs.size > MOST_PROGRAMS) {
        const [[oldestKey, oldest]] = this.#programs;
        this.#programs.delete(oldestKey);
        oldest.dispose();
      }
    }

    if (program !== this.#current) program.use();
    return (this.#current = program);
  }

  get programCount(): number {
    return this.#programs.size;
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

  /** What the map is drawn to: the canvas's, which is null, unless it has been diverted. */
  get framebuffer(): WebGLFramebuffer | null {
    return this.#diversion?.framebuffer ?? null;
  }

  /** Has a target stand in for the canvas while `draw` runs. */
  divert<Result>(target: RenderTarget, draw: () => Result): Result {
    this.#diversion = target;
    try {
      this.drawToMap();
      return draw();
    } finally {
      this.#diversion = undefined;
      this.drawToMap();
    }
  }

  /** Copies a picture of the canvas's size, and goes back to drawing the map. */
  copy(from: WebGLFramebuffer | null, to: WebGLFramebuffer | null) {
    const {gl} = this;
    const {width, height} = this.canvas;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, from);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, to);
    // Chromium wipes a canvas that has been shown before the next draw or clear, and takes a blit for neither.
    if (!to) gl.clear(gl.COLOR_BUFFER_BIT);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    this.drawToMap();
  }

  /** Draws to the map from here on, over what is there, with premultiplied colours. */
  drawToMap() {
    const {gl} = this;
    const {width, height} = this.#diversion?.texture ?? this.canvas;
    drawInto(gl, this.framebuffer);
    gl.viewport(0, 0, width, height);
    gl.disable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    gl.disable(gl.CULL_FACE);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }
}

/** Firefox names it plainly, and warns if it is asked for the extension. */
function rendererOf(gl: WebGL2RenderingContext): string {
  const plain = String(gl.getParameter(gl.RENDERER));
  const extension = plain.startsWith('WebKit') && gl.getExtension('WEBGL_debug_renderer_info');
  return extension ? String(gl.getParameter(extension.UNMASKED_RENDERER_WEBGL)) : plain;
}
