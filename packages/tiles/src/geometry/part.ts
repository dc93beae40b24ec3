/** A line, a ring or a point, as x, y, x, y, … with y growing downwards. */
export type Part = number[];

export interface Rect {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function boundsOf(parts: Part[]): Rect {
  const bounds = {left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity};
  for (const part of parts) {
    for (let i = 0; i < part.length; i += 2) {
      bounds.left = Math.min(bounds.left, part[i]);
      bounds.right = Math.max(bounds.right, part[i]);
      bounds.top = Math.min(bounds.top, part[i + 1]);
      bounds.bottom = Math.max(bounds.bottom, part[i + 1]);
    }
  }
  return bounds;
}

export function mapPoints<Result>(part: Part, convert: (x: number, y: number) => Result): Result[] {
  const points: Result[] = [];
  for (let i = 0; i < part.length; i += 2) points.push(convert(part[i], part[i + 1]));
  return points;
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

export function contains(outer: Rect, inner: Rect): boolean {
  return (
    outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right && outer.bottom >= inner.bottom
  );
}

export function grown({left, top, right, bottom}: Rect, by: number): Rect {
  return {left: left - by, top: top - by, right: right + by, bottom: bottom + by};
}

/** Several times faster than `Math.hypot`, which guards against an overflow that tile units cannot reach. */
export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** The length of the segment that starts at array index `at`. */
export function segmentLength(part: Part, at: number): number {
  return norm(part[at + 2] - part[at], part[at + 3] - part[at + 1]);
}

export function lengthOf(part: Part): number {
  let length = 0;
  for (let i = 0; i < part.length - 2; i += 2) length += segmentLength(part, i);
  return length;
}

/** Positive for a ring that runs clockwise on the screen. */
export function signedArea(ring: Part): number {
  let twice = 0;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    twice += (ring[j] - ring[i]) * (ring[j + 1] + ring[i + 1]);
  }
  return twice / 2;
}

/** Groups rings into polygons, each an outline and its holes. Old tiles wind either way, so the first ring decides. */
export function polygonsOf(rings: Part[]): Part[][] {
  if (rings.length === 1) return [rings];
  const polygons: Part[][] = [];
  let outerSign = 0;
  for (const ring of rings) {
    const sign = Math.sign(signedArea(ring));
    if (sign === 0) continue;
    outerSign ||= sign;
    if (sign === outerSign) polygons.push([ring]);
    else polygons[polygons.length - 1].push(ring);
  }
  return polygons;
}

export function withoutRepeats(part: Part): Part {
  const repeats = (i: number) => i > 0 && part[i] === part[i - 2] && part[i + 1] === part[i - 1];
  for (let i = 2; i < part.length; i += 2) {
    if (repeats(i)) return part.filter((_, at) => !repeats(at - (at % 2)));
  }
  return part;
}
