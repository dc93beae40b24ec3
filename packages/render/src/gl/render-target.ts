import {Texture, type TextureOptions} from './texture.ts';

export function drawInto(gl: WebGL2RenderingContext, framebuffer: WebGLFramebuffer | null) {
  // A program may not read the texture that it draws into, even through a sampler that it does not use.
  gl.activeTexture(gl.TEXTURE0);
  gl.bindTexture(gl.TEXTURE_2D, null);
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
}

/** A texture to draw into. */
export class RenderTarget {
  readonly texture: Texture;
  readonly #gl: WebGL2RenderingContext;
  readonly framebuffer: WebGLFramebuffer;
  readonly #depth: WebGLRenderbuffer | null = null;

  constructor(gl: WebGL2RenderingContext, options: TextureOptions & {hasDepth?: boolean; hasStencil?: boolean}) {
    this.#gl = gl;
    this.texture = new Texture(gl, options);
    this.framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.texture.handle, 0);
    if (!options.hasDepth) return;
    this.#depth = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, this.#depth);
    const [format, attachment] = options.hasStencil
      ? [gl.DEPTH24_STENCIL8, gl.DEPTH_STENCIL_ATTACHMENT]
      : [gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT];
    gl.renderbufferStorage(gl.RENDERBUFFER, format, options.width, options.height);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, this.#depth);
  }

  /** Draws here from now on, starting from no colour. */
  begin(clearsDepth = false) {
    const gl = this.#gl;
    drawInto(gl, this.framebuffer);
    gl.viewport(0, 0, this.texture.width, this.texture.height);
    gl.clearColor(0, 0, 0, 0);
    gl.clear(gl.COLOR_BUFFER_BIT | (clearsDepth ? gl.DEPTH_BUFFER_BIT : 0));
  }

  dispose() {
    this.texture.dispose();
    this.#gl.deleteFramebuffer(this.framebuffer);
    this.#gl.deleteRenderbuffer(this.#depth);
  }
}
