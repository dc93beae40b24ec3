import type {Frame} from '../frame.ts';
import {drawInto, RenderTarget} from '../gl/render-target.ts';
import {drawCopy} from '../layers/draw-quad.ts';
import type {CanvasSize} from '../shown-tile.ts';

const SAMPLES = 4;
/** From this pixel ratio on, the steps of an edge are too small to see. */
const SMOOTH_PIXEL_RATIO = 2;
/** Samples take a GPU's memory, and four times a frame's time where there is no GPU. */
const MOST_SAMPLED_PIXELS = {hardware: 4_200_000, software: 100_000};

export function affordsSamples({canvas, pixelRatio, gpu}: Frame): boolean {
  const most = MOST_SAMPLED_PIXELS[gpu.isSoftware ? 'software' : 'hardware'];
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
    size: CanvasSize,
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
    frame.gpu.copy(frame.gpu.framebuffer, this.#plain.framebuffer);
    drawInto(gl, (this.#smooth ?? this.#plain).framebuffer);
    if (!this.#smooth) return;
    // Nothing can be copied into samples, only drawn.
    gl.disable(gl.BLEND);
    drawCopy(frame, this.#plain.texture);
    gl.enable(gl.BLEND);
  }

  leave({gpu}: Frame) {
    if (this.#smooth) gpu.copy(this.#smooth.framebuffer, this.#plain.framebuffer);
    gpu.copy(this.#plain.framebuffer, gpu.framebuffer);
  }

  dispose() {
    this.#plain.dispose();
    this.gl.deleteFramebuffer(this.#smooth?.framebuffer ?? null);
    for (const buffer of this.#smooth?.buffers ?? []) this.gl.deleteRenderbuffer(buffer);
  }
}
