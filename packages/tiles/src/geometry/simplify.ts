import type {Part} from './part.ts';

/** Long lines are simplified in stretches, which keeps the worst case linear. */
const STRETCH_POINTS = 256;

/** The line without the points that lie within `tolerance` of what is left, by Douglas and Peucker. */
export function simplified(line: Part, tolerance: number): Part {
  const last = line.length - 2;
  if (last < 4) return line;
  const kept = [line[0], line[1]];
  for (let from = 0; from < last; from += 2 * STRETCH_POINTS) {
    keepBetween(line, from, Math.min(last, from + 2 * STRETCH_POINTS), tolerance * tolerance, kept);
  }
  // A ring or a loop that is smaller than the tolerance still draws as a dot.
  return kept.length <= 6 && line[0] === line[last] && line[1] === line[last + 1] ? line : kept;
}

function keepBetween(line: Part, from: number, to: number, mostSquared: number, kept: Part) {
  const runX = line[to] - line[from];
  const runY = line[to + 1] - line[from + 1];
  const runSquared = runX * runX + runY * runY || 1;
  let farthest = 0;
  let farthestSquared = mostSquared;
  for (let at = from + 2; at < to; at += 2) {
    const x = line[at] - line[from];
    const y = line[at + 1] - line[from + 1];
    const share = Math.min(1, Math.max(0, (x * runX + y * runY) / runSquared));
    const squared = (x - share * runX) ** 2 + (y - share * runY) ** 2;
    if (squared > farthestSquared) {
      farthest = at;
      farthestSquared = squared;
    }
  }
  if (farthest === 0) return void kept.push(line[to], line[to + 1]);
  keepBetween(line, from, farthest, mostSquared, kept);
  keepBetween(line, farthest, to, mostSquared, kept);
}
