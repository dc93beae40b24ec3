/** Runs in the render worker, before its first message: counts what is held on the GPU, and looks at every frame. */
import {after} from './call-hook.ts';

export interface GlCounts {
  textures: number;
  buffers: number;
  bufferBytes: number;
  frames: number;
  /** Of any frame since it was last reset. The map has no basemap, so these pixels are traffic. */
  fewestDrawnPixels: number;
  drawnPixels: number;
}

const textures = new Set<unknown>();
const buffers = new Map<unknown, number>();
const frames = {frames: 0, fewestDrawnPixels: Infinity, drawnPixels: 0};

const gl = WebGL2RenderingContext.prototype;
after(gl, 'createTexture', (_, __, texture) => textures.add(texture));
after(gl, 'deleteTexture', (_, [texture]) => textures.delete(texture));
after(gl, 'createBuffer', (_, __, buffer) => buffers.set(buffer, 0));
after(gl, 'deleteBuffer', (_, [buffer]) => buffers.delete(buffer));
after(gl, 'bufferData', (self, [target]) => {
  const binding = target === self.ARRAY_BUFFER ? self.ARRAY_BUFFER_BINDING : self.ELEMENT_ARRAY_BUFFER_BINDING;
  buffers.set(self.getParameter(binding), self.getBufferParameter(Number(target), self.BUFFER_SIZE));
});

// A small map's every frame leaves the worker this way.
const present = OffscreenCanvas.prototype.transferToImageBitmap;
OffscreenCanvas.prototype.transferToImageBitmap = function () {
  const context = this.getContext('webgl2');
  const pixels = new Uint8Array(4 * this.width * this.height);
  context?.readPixels(0, 0, this.width, this.height, context.RGBA, context.UNSIGNED_BYTE, pixels);
  frames.frames++;
  frames.drawnPixels = 0;
  for (let alpha = 3; alpha < pixels.length; alpha += 4) if (pixels[alpha] > 127) frames.drawnPixels++;
  frames.fewestDrawnPixels = Math.min(frames.fewestDrawnPixels, frames.drawnPixels);
  return present.call(this);
};

Object.assign(globalThis, {
  resetFrames: () => Object.assign(frames, {frames: 0, fewestDrawnPixels: Infinity}),
  glCounts: (): GlCounts => ({
    textures: textures.size,
    buffers: buffers.size,
    bufferBytes: [...buffers.values()].reduce((sum, bytes) => sum + bytes, 0),
    ...frames,
  }),
});
