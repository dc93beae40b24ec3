import {along, SegmentClip} from '../geometry/clip.ts';
import {lengthOf, type Part, type Rect, segmentLength} from '../geometry/part.ts';

export interface Anchor {
  x: number;
  y: number;
  /** The array index of the segment that it lies on. */
  segment?: number;
}

/** What a label asks of its line, in the line's units. */
export interface LineDemands {
  length: number;
  /** The turns within any stretch of `bendWindow` may add up to `mostRadians`. A window of 0 allows any. */
  bendWindow: number;
  mostRadians: number;
}

export interface Spacing {
  first: number;
  step: number;
  /** Anchors outside it are not wanted. */
  area: Rect;
  most?: number;
}

/** The evenly spaced places where the label has room, on a stretch that is straight enough. */
export function spacedAnchors(line: Part, demands: LineDemands, {first, step, area, most}: Spacing): Anchor[] {
  const total = lengthOf(line);
  const clip = new SegmentClip(area);
  const anchors: Anchor[] = [];
  for (let i = 0, start = 0; i < line.length - 2; start += segmentLength(line, i), i += 2) {
    if (!clip.apply(line, i)) continue;
    const length = segmentLength(line, i);
    const from = Math.max(first, demands.length / 2, start + clip.from * length);
    for (let n = Math.ceil((from - first) / step); first + n * step < start + clip.to * length; n++) {
      const distance = first + n * step;
      if (distance + demands.length / 2 > total || anchors.length === most) return anchors;
      if (isStraightEnough(line, i, distance - start, demands))
        anchors.push(anchorAt(line, i, (distance - start) / length));
    }
  }
  return anchors;
}

export function middleAnchor(line: Part, demands: LineDemands): Anchor[] {
  const total = lengthOf(line);
  for (let i = 0, left = total / 2; i < line.length - 2; left -= segmentLength(line, i), i += 2) {
    if (left >= segmentLength(line, i)) continue;
    const fits = total >= demands.length && isStraightEnough(line, i, left, demands);
    return fits ? [anchorAt(line, i, left / segmentLength(line, i))] : [];
  }
  return [];
}

function anchorAt(line: Part, segment: number, share: number): Anchor {
  return {x: along(line, segment, share), y: along(line, segment + 1, share), segment};
}

function isStraightEnough(line: Part, segment: number, into: number, {length, bendWindow, mostRadians}: LineDemands) {
  if (bendWindow === 0) return true;
  let point = segment;
  let distance = -into;
  for (; point > 0 && distance > -length / 2; point -= 2) distance -= segmentLength(line, point - 2);

  const turns: {distance: number; radians: number}[] = [];
  let sum = 0;
  for (let oldest = 0; point < line.length - 4; point += 2) {
    distance += segmentLength(line, point);
    if (distance >= length / 2) break;
    const radians = turnAt(line, point + 2);
    turns.push({distance, radians});
    sum += radians;
    while (distance - turns[oldest].distance > bendWindow) sum -= turns[oldest++].radians;
    if (sum > mostRadians) return false;
  }
  return true;
}

function turnAt(line: Part, point: number): number {
  const [inX, inY] = [line[point] - line[point - 2], line[point + 1] - line[point - 1]];
  const [outX, outY] = [line[point + 2] - line[point], line[point + 3] - line[point + 1]];
  return Math.abs(Math.atan2(inX * outY - inY * outX, inX * outX + inY * outY));
}
