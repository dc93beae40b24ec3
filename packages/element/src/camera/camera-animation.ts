import type {CameraPath} from '@traffic-map/geo/camera-path';
import type {Camera} from '@traffic-map/geo/view';
import type {Cause} from '../events.ts';

export type Easing = (progress: number) => number;

export const easeInOut: Easing = progress => progress * progress * (3 - 2 * progress);
/** Slows at an even rate, as friction does. */
export const easeOut: Easing = progress => progress * (2 - progress);

export interface Motion {
  path: CameraPath;
  durationMs: number;
  easing: Easing;
  cause: Cause;
}

/** Plays one motion, a step a frame. */
export class CameraAnimation {
  /** Resolves when the motion has ended or was stopped. */
  readonly ended: Promise<void>;
  #end = () => {};
  #frame = 0;

  constructor(
    readonly motion: Motion,
    step: (camera: Camera, isLast: boolean) => void,
  ) {
    this.ended = new Promise(resolve => (this.#end = resolve));
    const start = performance.now();
    const tick = () => {
      const elapsed = (performance.now() - start) / motion.durationMs;
      // The next frame is asked for first, so that a listener of this step can still stop it.
      if (elapsed < 1) this.#frame = requestAnimationFrame(tick);
      else this.#end();
      const progress = elapsed < 1 ? motion.easing(elapsed) : 1;
      step(motion.path(Number.isFinite(progress) ? progress : elapsed), elapsed >= 1);
    };
    this.#frame = requestAnimationFrame(tick);
  }

  stop() {
    cancelAnimationFrame(this.#frame);
    this.#end();
  }
}
