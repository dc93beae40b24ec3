import type {Frame} from '../frame.ts';
import {RenderTarget} from '../gl/render-target.ts';
import {COVER_SHADER, drawQuad} from '../layers/draw-quad.ts';
import type {CanvasSize} from '../shown-tile.ts';

const SAMPLES = 4;
/** From this pixel ratio on, the steps of an edge are too small to see. */
const SMOOTH_PIXEL_RATIO = 2;
/** Samples take a GPU's memory, and four times a frame's time where there is no GPU. */
const MOST_SAMPLED_PIXELS = {hardware: 4_200_000, software: 100_000};

export function isSoftware(gl: WebGL2RenderingContext): boolean {
  const name = gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER;
  return /swiftshader|llvmpipe|software|basic render/i.test(String(gl.getParameter(name)));
}

export function affordsSamples({canvas, pixelRatio}: Frame, inSoftware: boolean): boolean {
  const most = MOST_SAMPLED_PIXELS[inSoftware ? 'software' : 'hardware'];
  return pixelRatio < SMOOTH_PIXEL_RATIO && canvas.width * canvas.height <= most;
}

/**
 * The canvas has no depth buffer, which would slow every other map down. Its picture visits this one, which has depth
 * and a stencil, and if it is smooth also several samples for each pixel.
 */
export class DepthCanvas {
  readonly #plain: RenderTarget;
  readonly #smooth?: {framebuffer: WebGLFramebuffer; buffers: WebGLRenderbuffer[]};

  constructor(
    readonly gl: WebGL2RenderingContext,
    readonly size: CanvasSize,
    isSmooth: boolean,
  ) {
    this.#plain = new RenderTarget(gl, {...size, hasDepth: !isSmooth, hasStencil: true});
    if (!isSmooth) return;
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    const attachments = [
      [gl.RGBA8, gl.COLOR_ATTACHMENT0],
      [gl.DEPTH24_STENCIL8, gl.DEPTH_STENCIL_ATTACHMENT],
    ];
    const buffers = attachments.map(([format, attachment]) => {
      const buffer = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorageMultisample(gl.RENDERBUFFER, SAMPLES, format, size.width, size.height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
      return buffer;
    });
    this.#smooth = {framebuffer, buffers};
  }

  /** Takes the canvas's picture, and is drawn to from now on. */
  enter(frame: Frame) {
    const {gl} = this;
    this.#copy(null, this.#plain.framebuffer);
    if (!this.#smooth) return;
    // Nothing can be copied into samples, only drawn.
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.#smooth.framebuffer);
    gl.disable(gl.BLEND);
    this.#plain.texture.bind('image');
    const program = frame.gpu.use(COVER_SHADER, ['COPY']);
    program.set('color', [1, 1, 1, 1]);
    drawQuad(frame, program);
    gl.enable(gl.BLEND);
  }

  leave() {
    if (this.#smooth) this.#copy(this.#smooth.framebuffer, this.#plain.framebuffer);
    this.#copy(this.#plain.framebuffer, null);
  }

  dispose() {
    this.#plain.dispose();
    this.gl.deleteFramebuffer(this.#smooth?.framebuffer ?? null);
    for (const buffer of this.#smooth?.buffers ?? []) this.gl.deleteRenderbuffer(buffer);
  }

  #copy(from: WebGLFramebuffer | null, to: WebGLFramebuffer | null) {
    const {gl} = this;
    const {width, height} = this.size;
    // A program may not read the texture that it draws into, even through a sampler that it does not use.
    gl.activeTexture(gl.TEXTURE0);
    gl.bindTexture(gl.TEXTURE_2D, null);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, from);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, to);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.bindFramebuffer(gl.FRAMEBUFFER, to);
  }
}
