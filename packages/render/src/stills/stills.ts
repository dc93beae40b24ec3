import type {Frame} from '../frame.ts';
import {RenderTarget} from '../gl/render-target.ts';
import {drawCopy} from '../layers/draw-quad.ts';
import {type LayerTraits, type Run, runsOf} from './runs.ts';

/** Everything that a picture depends on. Two stamps match if their items are identical. */
export type Stamp = unknown[];

/** The layers of one frame. */
export interface Subject {
  traits: LayerTraits[];
  stamp(run: Run): Stamp;
  /** Answers whether they would look the same a moment later. The lowest run clears the canvas first. */
  draw(run: Run): boolean;
}

/** Pictures of the layers that stay as they are under a still camera, so that a frame draws only those that change. */
export class Stills {
  /** What each picture shows. */
  #stamps = new WeakMap<RenderTarget, Stamp>();

  draw(frame: Frame, subject: Subject) {
    const {canvas, gpu, targets} = frame;
    let count = 0;
    const parts = runsOf(subject.traits).map(run => {
      if (!run.isStill) return {run};
      const create = () => new RenderTarget(gpu.gl, canvas);
      const picture = targets.get(`still ${count++}`, `${canvas.width} ${canvas.height}`, create);
      const stamp = [run.start === 0, ...subject.stamp(run)];
      const isBonded = subject.traits.slice(run.start, run.end).some(({bond}) => bond !== undefined);
      return {run, picture, stamp, isBonded, isStale: !matches(stamp, this.#stamps.get(picture))};
    });
    // A picture has no depth, so runs that may be tested against each other's are drawn again together.
    const hasStaleBonds = parts.some(({isBonded, isStale}) => isBonded && isStale);

    for (const {run, picture, stamp, isBonded, isStale} of parts) {
      if (!picture) subject.draw(run);
      else if (isStale || (isBonded && hasStaleBonds)) {
        this.#stamps.delete(picture);
        if (retake(frame, picture, run, subject)) this.#stamps.set(picture, stamp);
      } else if (run.start === 0) gpu.copy(picture.framebuffer, null);
      else drawCopy(frame, picture.texture);
    }
  }
}

function retake(frame: Frame, picture: RenderTarget, run: Run, subject: Subject): boolean {
  const {gpu} = frame;
  if (run.start === 0) {
    const lasts = subject.draw(run);
    gpu.copy(null, picture.framebuffer);
    return lasts;
  }
  picture.begin();
  const lasts = gpu.divert(picture, () => subject.draw(run));
  drawCopy(frame, picture.texture);
  return lasts;
}

function matches(stamp: Stamp, other: Stamp | undefined): boolean {
  return stamp.length === other?.length && stamp.every((item, index) => item === other[index]);
}
