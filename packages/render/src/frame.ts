import type {View} from '@traffic-map/geo/view';
import type {Gpu} from './gl/gpu.ts';
import type {RenderTarget} from './gl/render-target.ts';
import type {ResourceCache} from './gl/resource-cache.ts';
import type {Texture} from './gl/texture.ts';
import type {ImageStore} from './images/image-store.ts';
import type {Paint} from './paint.ts';
import type {CanvasSize} from './shown-tile.ts';

/** What the layers need to draw one frame. */
export interface Frame {
  gpu: Gpu;
  view: View;
  /** In device pixels. */
  canvas: CanvasSize;
  pixelRatio: number;
  nowMs: number;
  /** False under reduced motion. */
  animates: boolean;
  light: Paint;
  images: ImageStore;
  textures: ResourceCache<Texture>;
  targets: ResourceCache<RenderTarget>;
  /** A layer sets this to get another frame. */
  isFading: boolean;
  /** Extrusions have been drawn, and later ones must be tested against their depth. */
  hasDepth: boolean;
}
