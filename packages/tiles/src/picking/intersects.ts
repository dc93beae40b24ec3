/** Tests against an area: a closed ring, or a single point given twice. */
import type {Part} from '../geometry/part.ts';

/** By the even-odd rule, so that holes are outside. */
export function isInside(x: number, y: number, rings: Part[]): boolean {
  let isIn = false;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const crosses = ring[i + 1] > y !== ring[j + 1] > y;
      if (crosses && x < ring[i] + ((ring[j] - ring[i]) * (y - ring[i + 1])) / (ring[j + 1] - ring[i + 1]))
        isIn = !isIn;
    }
  }
  return isIn;
}

export function touchesPolygon(area: Part, rings: Part[]): boolean {
  return isInside(area[0], area[1], rings) || rings.some(ring => distanceToLine(area, ring) === 0);
}

/** From the nearest point of the area. A line may be a single point. */
export function distanceToLine(area: Part, line: Part): number {
  if (isInside(line[0], line[1], [area])) return 0;
  let nearest = Infinity;
  for (let i = 0; i === 0 || i < line.length - 2; i += 2) {
    for (let j = 0; j < area.length - 2; j += 2) {
      if (cross(line, i, area, j)) return 0;
      const next = Math.min(i + 2, line.length - 2);
      nearest = Math.min(
        nearest,
        squareToSegment(area, j, line, i),
        squareToSegment(line, i, area, j),
        squareToSegment(line, next, area, j),
      );
    }
  }
  return Math.sqrt(nearest);
}

function squareToSegment(points: Part, point: number, line: Part, at: number): number {
  const next = Math.min(at + 2, line.length - 2);
  const [runX, runY] = [line[next] - line[at], line[next + 1] - line[at + 1]];
  const [x, y] = [points[point] - line[at], points[point + 1] - line[at + 1]];
  const share = Math.min(1, Math.max(0, (x * runX + y * runY) / (runX * runX + runY * runY || 1)));
  return (x - share * runX) ** 2 + (y - share * runY) ** 2;
}

function cross(a: Part, i: number, b: Part, j: number): boolean {
  return side(a, i, b, j) * side(a, i, b, j + 2) < 0 && side(b, j, a, i) * side(b, j, a, i + 2) < 0;
}

function side(line: Part, at: number, points: Part, point: number): number {
  return (
    (line[at + 2] - line[at]) * (points[point + 1] - line[at + 1]) -
    (line[at + 3] - line[at + 1]) * (points[point] - line[at])
  );
}
