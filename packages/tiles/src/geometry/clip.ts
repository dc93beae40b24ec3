import type {Part, Rect} from './part.ts';

/** The stretch of a segment that lies in a rectangle, as shares of its length. */
export class SegmentClip {
  from = 0;
  to = 1;

  constructor(readonly rect: Rect) {}

  /** Clips the segment that starts at array index `at`. False if nothing is left. */
  apply(part: Part, at: number): boolean {
    const {left, top, right, bottom} = this.rect;
    this.from = 0;
    this.to = 1;
    return this.#axis(part[at], part[at + 2], left, right) && this.#axis(part[at + 1], part[at + 3], top, bottom);
  }

  #axis(start: number, end: number, low: number, high: number): boolean {
    if (start >= low && start <= high && end >= low && end <= high) return true;
    if (start === end) return false;
    const atLow = (low - start) / (end - start);
    const atHigh = (high - start) / (end - start);
    this.from = Math.max(this.from, Math.min(atLow, atHigh));
    this.to = Math.min(this.to, Math.max(atLow, atHigh));
    return this.from < this.to;
  }
}

/** One coordinate of the point at a share of the segment at `at`; `at + 1` gives its y. Exact at both ends. */
export function along(part: Part, at: number, share: number): number {
  return share === 1 ? part[at + 2] : part[at] + (part[at + 2] - part[at]) * share;
}

/** The pieces of a line that lie in the rectangle. */
export function clipLine(line: Part, rect: Rect): Part[] {
  const clip = new SegmentClip(rect);
  const pieces: Part[] = [];
  let piece: Part | undefined;
  for (let i = 0; i < line.length - 2; i += 2) {
    const isInside = clip.apply(line, i);
    if (isInside && (!piece || clip.from > 0)) {
      pieces.push((piece = [along(line, i, clip.from), along(line, i + 1, clip.from)]));
    }
    if (isInside) piece?.push(along(line, i, clip.to), along(line, i + 1, clip.to));
    if (!isInside || clip.to < 1) piece = undefined;
  }
  return pieces;
}

/** The ring within the rectangle, running along its border where it was outside. The result is not closed. */
export function clipRing(ring: Part, {left, top, right, bottom}: Rect): Part {
  return keepSide(keepSide(keepSide(keepSide(ring, 0, left, 1), 0, right, -1), 1, top, 1), 1, bottom, -1);
}

function keepSide(ring: Part, axis: 0 | 1, border: number, inward: 1 | -1): Part {
  const kept: Part = [];
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    const before = (ring[j + axis] - border) * inward;
    const now = (ring[i + axis] - border) * inward;
    if (before * now < 0) {
      const other = ring[j + 1 - axis] + ((ring[i + 1 - axis] - ring[j + 1 - axis]) * before) / (before - now);
      kept.push(axis === 0 ? border : other, axis === 0 ? other : border);
    }
    if (now >= 0) kept.push(ring[i], ring[i + 1]);
  }
  return kept;
}
