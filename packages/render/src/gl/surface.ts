import type {CanvasSize} from '../shown-tile.ts';
import {Gpu} from './gpu.ts';

/** Browsers allow a worker four contexts. One is for the maps that share, and one may still be closing. */
const MOST_OWN_CONTEXTS = 2;
/** Below this, copying each picture costs less than making a context and compiling its programs again. */
const FEWEST_OWN_PIXELS = 400_000;
/** After a lost context, the browser needs a moment before it gives another. */
const RECOVERY_MS = 250;
/** Browsers do not promise to restore a context. */
const LONGEST_RESTORE_MS = 1_000;

/** The WebGL contexts of the render worker. */
export class Contexts {
  ownCount = 0;
  readonly sharers = new Set<Surface>();
  #shared?: Gpu;

  get shared(): Gpu {
    if (this.#shared) return this.#shared;
    const canvas = new OffscreenCanvas(1, 1);
    canvas.addEventListener('webglcontextlost', () => {
      setTimeout(() => {
        this.#shared = undefined;
        for (const surface of this.sharers) surface.replace();
      }, RECOVERY_MS);
    });
    return (this.#shared = new Gpu(canvas));
  }
}

/**
 * Where a map draws. The first large maps of a page draw straight into their canvases. All others draw with one
 * shared context and get a copy of the picture, so a page can have any number of maps.
 */
export class Surface {
  /** The context was lost, and `gpu` is a new one. */
  onReplaced = () => {};
  /** The canvas's own context was lost for good. */
  onCanvasLost = () => {};
  #restoreTimer?: ReturnType<typeof setTimeout>;
  #gpu?: Gpu;
  #copy: ImageBitmapRenderingContext | null = null;
  #own?: WebGL2RenderingContext;

  /** `size` is the canvas's at first. */
  constructor(
    readonly canvas: OffscreenCanvas,
    readonly contexts: Contexts,
    readonly size: CanvasSize,
  ) {}

  /** Opens the surface if need be. Throws where there is no WebGL2. */
  get gpu(): Gpu {
    return this.#gpu ?? this.open();
  }

  get isOpen(): boolean {
    return this.#gpu !== undefined;
  }

  get isAlive(): boolean {
    return this.#gpu !== undefined && !this.#gpu.gl.isContextLost();
  }

  open(): Gpu {
    const {canvas, contexts, size} = this;
    if (this.#own) return (this.#gpu = new Gpu(canvas, this.#own));
    if (this.#copy || size.width * size.height < FEWEST_OWN_PIXELS || contexts.ownCount >= MOST_OWN_CONTEXTS) {
      this.#gpu = contexts.shared;
      this.#copy ??= canvas.getContext('bitmaprenderer');
      contexts.sharers.add(this);
      return this.#gpu;
    }
    // Once there is a context, a change of size waits for all that the GPU has been asked to do.
    Object.assign(canvas, size);
    this.#gpu = new Gpu(canvas);
    this.#own = this.#gpu.gl;
    contexts.ownCount++;
    canvas.addEventListener('webglcontextlost', event => {
      if (!this.#own) return;
      event.preventDefault();
      this.#restoreTimer = setTimeout(() => this.onCanvasLost(), LONGEST_RESTORE_MS);
    });
    canvas.addEventListener('webglcontextrestored', () => this.replace());
    return this.#gpu;
  }

  replace() {
    clearTimeout(this.#restoreTimer);
    this.#gpu = undefined;
    this.onReplaced();
  }

  /** Whether the GPU is still at the last frame. Another would then only make this thread wait for it. */
  get isBehind(): boolean {
    return this.#gpu?.isBehind ?? false;
  }

  present() {
    this.gpu.endFrame();
    if (!this.#copy) return;
    const picture = this.gpu.canvas.transferToImageBitmap();
    if (this.canvas.width !== picture.width) this.canvas.width = picture.width;
    if (this.canvas.height !== picture.height) this.canvas.height = picture.height;
    this.#copy.transferFromImageBitmap(picture);
  }

  dispose() {
    clearTimeout(this.#restoreTimer);
    this.contexts.sharers.delete(this);
    this.#copy?.transferFromImageBitmap(null);
    const own = this.#own;
    if (!own) return;
    this.#own = undefined;
    this.contexts.ownCount--;
    own.getExtension('WEBGL_lose_context')?.loseContext();
  }
}
