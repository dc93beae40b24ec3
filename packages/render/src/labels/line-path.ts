import {norm} from '@traffic-map/tiles/geometry/part';
import type {Label} from '@traffic-map/tiles/labels/label';
import type {Pen} from './pen.ts';

/** The stretch of a line around a label's anchor, in the pen's plane. It is reused from label to label. */
export class LinePath {
  /** For each way from the anchor, x, y and distance of each point. */
  readonly #ahead: number[] = [];
  readonly #behind: number[] = [];

  /** Follows the line this far each way, and leaves the pen on the anchor. */
  trace(pen: Pen, label: Label, reach: number) {
    const segment = label.segment ?? 0;
    this.#follow(this.#ahead, pen, label, segment + 2, reach);
    this.#follow(this.#behind, pen, label, segment, reach);
    pen.moveTo(label.x, label.y);
  }

  /** Moves the path sideways, to the right of the line. Glyphs are then spaced evenly where they stand, also in a bend. */
  shift(pixels: number) {
    shiftPoints(this.#ahead, pixels);
    shiftPoints(this.#behind, -pixels);
  }

  /** Whether the line reaches this far from the anchor; behind it for a negative distance. */
  holds(distance: number): boolean {
    const points = distance < 0 ? this.#behind : this.#ahead;
    return points.length > 3 && Math.abs(distance) <= points[points.length - 1];
  }

  /** Puts the pen on the line, facing forward. Past its end the line goes straight on. */
  movePen(pen: Pen, distance: number, scale: number) {
    const isBehind = this.#ahead.length === 3 || (distance < 0 && this.#behind.length > 3);
    const points = isBehind ? this.#behind : this.#ahead;
    const along = isBehind ? -distance : distance;
    let at = 0;
    while (at + 6 < points.length && points[at + 5] < along) at += 3;
    const length = points[at + 5] - points[at + 2];
    const unitX = (points[at + 3] - points[at]) / length;
    const unitY = (points[at + 4] - points[at + 1]) / length;
    pen.x = points[at] + unitX * (along - points[at + 2]);
    pen.y = points[at + 1] + unitY * (along - points[at + 2]);
    pen.axisX = isBehind ? -unitX * scale : unitX * scale;
    pen.axisY = isBehind ? -unitY * scale : unitY * scale;
  }

  #follow(points: number[], pen: Pen, {x, y, line = [], segment = 0}: Label, first: number, reach: number) {
    pen.moveTo(x, y);
    points.length = 0;
    points.push(pen.x, pen.y, 0);
    let distance = 0;
    for (let at = first; at >= 0 && at < line.length && distance <= reach; at += first > segment ? 2 : -2) {
      pen.moveTo(line[at], line[at + 1]);
      const step = norm(pen.x - points[points.length - 3], pen.y - points[points.length - 2]);
      if (step > 1e-6) points.push(pen.x, pen.y, (distance += step));
    }
  }
}

/** In place. A segment that the inside of a bend would turn backwards is dropped. */
function shiftPoints(points: number[], pixels: number) {
  if (points.length < 6) return;
  let inX = (points[3] - points[0]) / points[5];
  let inY = (points[4] - points[1]) / points[5];
  let kept = 0;
  for (let at = 0; at < points.length; at += 3) {
    const isLast = at + 3 === points.length;
    const outX = isLast ? inX : (points[at + 3] - points[at]) / (points[at + 5] - points[at + 2]);
    const outY = isLast ? inY : (points[at + 4] - points[at + 1]) / (points[at + 5] - points[at + 2]);
    const miter = pixels / Math.max(0.5, 1 + inX * outX + inY * outY);
    const x = points[at] - (inY + outY) * miter;
    const y = points[at + 1] + (inX + outX) * miter;
    if (kept === 0 || (x - points[kept - 3]) * inX + (y - points[kept - 2]) * inY > 1e-6) {
      points[kept + 2] = kept === 0 ? 0 : points[kept - 1] + norm(x - points[kept - 3], y - points[kept - 2]);
      points[kept] = x;
      points[kept + 1] = y;
      kept += 3;
    }
    inX = outX;
    inY = outY;
  }
  points.length = kept;
}
