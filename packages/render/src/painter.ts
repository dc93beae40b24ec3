import {drawsAt, type Plan} from '@traffic-map/style/plan';
import type {Frame} from './frame.ts';
import type {RenderTarget} from './gl/render-target.ts';
import {ResourceCache} from './gl/resource-cache.ts';
import type {Texture} from './gl/texture.ts';
import {rehearse} from './layers/rehearse.ts';
import {Paint, type PaintedLayer} from './paint.ts';
import {Painting, type Props} from './painting.ts';
import {Stills} from './stills/stills.ts';

export type FrameSetting = Pick<Frame, 'gpu' | 'view' | 'canvas' | 'pixelRatio' | 'nowMs' | 'animates' | 'images'>;
export type FrameResult = Pick<Frame, 'isFading' | 'isAnimated'>;

/** Holds what lasts from one frame of a plan to the next: its values, textures and kept pictures. */
export class Painter {
  #layers: PaintedLayer[] = [];
  readonly #light = new Paint();
  readonly #textures = new ResourceCache<Texture>();
  readonly #targets = new ResourceCache<RenderTarget>();
  readonly #stills = new Stills();
  /** The layers that moved with time when they were last drawn. */
  readonly #animated = new WeakSet<Paint>();
  #lastViewKey?: string;

  setPlan({layers, light, lightTransitions, transition}: Plan, animates: boolean) {
    const nowMs = performance.now();
    const before = new Map(this.#layers.map(({layer, paint}) => [`${layer.type} ${layer.id}`, paint]));
    this.#layers = layers.map(layer => {
      const paint = before.get(`${layer.type} ${layer.id}`) ?? new Paint();
      paint.change(layer.paint, nowMs, name => (animates ? {...transition, ...layer.transitions[name]} : undefined));
      return {layer, paint};
    });
    this.#light.change(light, nowMs, name => (animates ? {...transition, ...lightTransitions?.[name]} : undefined));
  }

  draw(setting: FrameSetting, props: Props): FrameResult {
    const {gpu, view, canvas, pixelRatio, animates} = setting;
    const viewKey = JSON.stringify([view.camera, view.width, view.height, pixelRatio, animates]);
    const hasMoved = viewKey !== (this.#lastViewKey ?? viewKey);
    this.#lastViewKey = viewKey;

    const painting = this.#start(setting, props);
    const {frame, layers} = painting;
    gpu.resize(canvas.width, canvas.height);
    painting.begin(viewKey);

    if (hasMoved || layers.length === 0) painting.draw({start: 0, end: layers.length});
    else this.#stills.draw(frame, painting);
    this.#textures.endFrame();
    this.#targets.endFrame();
    return frame;
  }

  rehearse(setting: FrameSetting, props: Props) {
    const {frame, layers} = this.#start(setting, props);
    rehearse(frame, layers);
  }

  dispose() {
    this.#textures.dispose();
    this.#targets.dispose();
  }

  #start(setting: FrameSetting, props: Props): Painting {
    const frame: Frame = {
      ...setting,
      light: this.#light,
      textures: this.#textures,
      targets: this.#targets,
      isFading: false,
      isAnimated: false,
      hasDepth: false,
    };
    const moment = {zoom: frame.view.camera.zoom, nowMs: frame.nowMs, images: frame.images.names};
    const layers = this.#layers.filter(({layer}) => drawsAt(layer, moment.zoom));
    for (const paint of [this.#light, ...layers.map(({paint}) => paint)]) {
      paint.advance(moment);
      frame.isFading ||= paint.isFading;
    }
    return new Painting(frame, layers, props, this.#animated);
  }
}
