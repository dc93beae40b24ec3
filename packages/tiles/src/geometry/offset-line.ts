import {clamp} from '@traffic-map/geo/mercator';
import {norm, type Part} from './part.ts';

/** As in the line shader. */
export const LONGEST_OFFSET_LEAN = 2;

/** The line moved to its right. */
export function shifted(line: Part, offset: number, isRing: boolean): Part {
  const last = line.length - 2;
  const direction = (at: number) => {
    const start = at < 0 ? (isRing ? last - 2 : 0) : at >= last ? (isRing ? 0 : last - 2) : at;
    const [x, y] = [line[start + 2] - line[start], line[start + 3] - line[start + 1]];
    return [x / norm(x, y), y / norm(x, y)];
  };
  const moved: Part = [];
  for (let i = 0; i <= last; i += 2) {
    const [[inX, inY], [outX, outY]] = [direction(i - 2), direction(i)];
    const lean = clamp(
      (inX * outY - inY * outX) / (1 + inX * outX + inY * outY || 1),
      -LONGEST_OFFSET_LEAN,
      LONGEST_OFFSET_LEAN,
    );
    moved.push(line[i] + offset * (outX * lean - outY), line[i + 1] + offset * (outY * lean + outX));
  }
  return moved;
}
