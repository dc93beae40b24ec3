/** The life of one queue behind a bottleneck. */

/** Parts of a cycle: the bottleneck lifts, and later the head has caught up with the tail. */
const RELEASED_AT = 0.45;
const CLEARED_AT = 0.9;
const FADE = 0.12;
const BRAKING_METERS = 320;
const ACCELERATING_METERS = 110;

export interface Queue {
  /** Metres upstream of the bottleneck. */
  head: number;
  tail: number;
  /** The part of their speed that vehicles lose in it, from 0 to 1. */
  depth: number;
}

/** The queue grows back from the bottleneck, travels upstream once that lifts, and clears. `age` runs from 0 to 1. */
export function queueAt(age: number, reachMeters: number, severity: number): Queue {
  const life = Math.min(1, age / CLEARED_AT);
  return {
    head: reachMeters * clamp((age - RELEASED_AT) / (CLEARED_AT - RELEASED_AT)) ** 1.5,
    tail: reachMeters * life ** 0.8,
    depth: severity * clamp(Math.min(age, CLEARED_AT - age) / FADE),
  };
}

/** The part of their speed that vehicles lose at a place, given in metres upstream of the bottleneck. */
export function slowdown({head, tail, depth}: Queue, upstreamMeters: number): number {
  const outside = Math.max((upstreamMeters - tail) / BRAKING_METERS, (head - upstreamMeters) / ACCELERATING_METERS);
  return depth * (1 - clamp(outside) ** 1.5);
}

function clamp(value: number): number {
  return Math.max(0, Math.min(1, value));
}
