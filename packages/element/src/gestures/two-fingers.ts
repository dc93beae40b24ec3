import {type Point, RADIANS, wrapDegrees} from '@traffic-map/geo/mercator';

/** How far a finger moves before the gesture is told to be a tilt or a pinch. */
const DECIDING_PIXELS = 8;
/** No pinch is quite straight, so the map turns only after the fingers have turned this much. */
const TURN_THRESHOLD_DEGREES = 12;

type Pair = [Point, Point];

export type TwoFingerMove =
  {kind: 'tilt'; down: number} | {kind: 'pinch'; from: Point; to: Point; zoom: number; bearing: number};

/** Reads the movement of two fingers as a tilt, or as a pinch that also pans and turns. */
export class TwoFingers {
  readonly #start: Pair;
  readonly #mayTilt: boolean;
  #last: Pair;
  #mode: 'undecided' | 'tilt' | 'pinch' | 'pinch-and-turn' = 'undecided';

  constructor(start: Pair, mayTilt: boolean) {
    this.#start = this.#last = start;
    this.#mayTilt = mayTilt;
  }

  move(now: Pair): TwoFingerMove | undefined {
    if (this.#mode === 'undecided') this.#decide(now);
    if (this.#mode === 'undecided') return undefined;
    const last = this.#last;
    const [from, to] = [middleOf(last), middleOf(now)];
    this.#last = now;
    if (this.#mode === 'tilt') return {kind: 'tilt', down: to.y - from.y};
    const bearing = this.#mode === 'pinch-and-turn' ? turnBetween(now, last) : 0;
    if (Math.abs(turnBetween(now, this.#start)) > TURN_THRESHOLD_DEGREES) this.#mode = 'pinch-and-turn';
    return {kind: 'pinch', from, to, zoom: Math.log2(spanOf(now) / spanOf(last)), bearing};
  }

  #decide(now: Pair) {
    const [a, b] = this.#start;
    const moves = now.map(({x, y}, finger) => ({x: x - this.#start[finger].x, y: y - this.#start[finger].y}));
    if (moves.every(({x, y}) => Math.hypot(x, y) < DECIDING_PIXELS)) return;
    const areSideBySide = Math.abs(a.x - b.x) > Math.abs(a.y - b.y);
    const goUpOrDown = moves.every(({x, y}) => Math.abs(y) > 2 * Math.abs(x)) && moves[0].y * moves[1].y > 0;
    this.#mode = this.#mayTilt && areSideBySide && goUpOrDown ? 'tilt' : 'pinch';
  }
}

export function middleOf([a, b]: Point[]): Point {
  return {x: (a.x + b.x) / 2, y: (a.y + b.y) / 2};
}

function spanOf([a, b]: Pair): number {
  return Math.max(1, Math.hypot(b.x - a.x, b.y - a.y));
}

function turnBetween(from: Pair, to: Pair): number {
  const [before, after] = [from, to].map(([a, b]) => Math.atan2(b.y - a.y, b.x - a.x));
  return wrapDegrees((after - before) / RADIANS);
}
