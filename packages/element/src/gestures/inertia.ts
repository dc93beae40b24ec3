import {clamp, type Point} from '@traffic-map/geo/mercator';

/** Only the last moments of a gesture count, so a hand that stops before it lets go gives no glide. */
const WINDOW_MS = 100;
/** Speeds are a millisecond; `friction` is the speed lost in one. */
const PAN = {slowest: 0.1, fastest: 2, friction: 0.003};
const ZOOM = {slowest: 0.001, fastest: 0.005, friction: 0.00002};
const TURN = {slowest: 0.05, fastest: 0.25, friction: 0.001};

/** A move of the ground in pixels, and changes of the zoom and the bearing. */
export interface Push extends Point {
  zoom: number;
  bearing: number;
}

/** Works out how far the map glides on after a gesture. */
export class Inertia {
  #samples: {time: number; push: Partial<Push>}[] = [];
  /** When the first of the samples began. */
  #since: number;

  constructor(startTime: number) {
    this.#since = startTime;
  }

  record(time: number, push: Partial<Push>) {
    this.#samples.push({time, push});
    this.#forgetBefore(time - WINDOW_MS);
  }

  release(time: number): (Push & {durationMs: number}) | undefined {
    this.#forgetBefore(time - WINDOW_MS);
    const elapsedMs = Math.max(16, time - this.#since);
    const speedOf = (part: keyof Push) => this.#samples.reduce((sum, {push}) => sum + (push[part] ?? 0), 0) / elapsedMs;
    const panSpeed = Math.hypot(speedOf('x'), speedOf('y'));
    const [pan, zoom, turn] = [coast(panSpeed, PAN), coast(speedOf('zoom'), ZOOM), coast(speedOf('bearing'), TURN)];
    const durationMs = Math.max(pan.durationMs, zoom.durationMs, turn.durationMs);
    if (durationMs === 0) return undefined;
    const scale = pan.distance && pan.distance / panSpeed;
    return {x: speedOf('x') * scale, y: speedOf('y') * scale, zoom: zoom.distance, bearing: turn.distance, durationMs};
  }

  #forgetBefore(time: number) {
    while (this.#samples.length > 0 && this.#samples[0].time < time) this.#since = this.#samples.splice(0, 1)[0].time;
  }
}

function coast(speed: number, {slowest, fastest, friction}: typeof PAN) {
  const start = Math.abs(speed) < slowest ? 0 : clamp(speed, -fastest, fastest);
  const durationMs = Math.abs(start) / friction;
  return {distance: (start * durationMs) / 2, durationMs};
}
