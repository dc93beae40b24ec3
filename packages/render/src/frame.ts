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
  /** The layers draw nothing that shows, and only so that their programs are compiled. */
  isRehearsal?: boolean;
  /** A layer sets this to get another frame. */
  isFading: boolean;
  /** The same for a change that never ends, and that the map is idle in spite of. */
  isAnimated: boolean;
  /** Extrusions have been drawn, and later ones must be tested against their depth. */
  hasDepth: boolean;
}
