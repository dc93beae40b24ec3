/** Shapes as signed distance functions: negative inside, in pixels. */

export type Shape = (x: number, y: number) => number;

type Corner = [x: number, y: number];

export function circle(centerX: number, centerY: number, radius: number): Shape {
  return (x, y) => Math.hypot(x - centerX, y - centerY) - radius;
}

export function box(left: number, top: number, right: number, bottom: number, radius = 0): Shape {
  return (x, y) => {
    const across = Math.max(left - x, x - right) + radius;
    const down = Math.max(top - y, y - bottom) + radius;
    return Math.hypot(Math.max(across, 0), Math.max(down, 0)) + Math.min(Math.max(across, down), 0) - radius;
  };
}

/** A straight line with round ends. */
export function stroke([ax, ay]: Corner, [bx, by]: Corner, width: number): Shape {
  const [dx, dy] = [bx - ax, by - ay];
  return (x, y) => {
    const along = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)));
    return Math.hypot(x - ax - along * dx, y - ay - along * dy) - width / 2;
  };
}

export function polygon(...corners: Corner[]): Shape {
  const edges = corners.map((corner, index) => [corner, corners[(index + 1) % corners.length]]);
  const outline = union(...edges.map(([a, b]) => stroke(a, b, 0)));
  return (x, y) => {
    const crossed = edges.filter(
      ([[ax, ay], [bx, by]]) => ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax),
    );
    return crossed.length % 2 === 1 ? -outline(x, y) : outline(x, y);
  };
}

export function union(...shapes: Shape[]): Shape {
  return (x, y) => Math.min(...shapes.map(shape => shape(x, y)));
}

export function without(shape: Shape, ...holes: Shape[]): Shape {
  const cut = union(...holes);
  return (x, y) => Math.max(shape(x, y), -cut(x, y));
}
