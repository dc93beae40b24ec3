import {median} from '../report.ts';

export const FEWEST_SAMPLES = 6;

/** The medians of the middle and the last third of a run. In the first third, caches fill and code is compiled. */
export function driftOf(samples: number[]) {
  if (samples.length < FEWEST_SAMPLES) throw new Error(`${samples.length} samples are too few to tell a drift.`);
  const third = Math.floor(samples.length / 3);
  const [middle, last] = [median(samples.slice(-2 * third, -third)), median(samples.slice(-third))];
  return {middle, last, growth: last / middle - 1};
}
