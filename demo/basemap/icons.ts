import {box, circle, polygon, stroke, union, without, type Shape} from './shapes.ts';

/** Every icon is drawn on a square of this many pixels a side. */
export const ICON_PIXELS = 14;

const STAR_POINTS = Array.from({length: 10}, (_, index): [number, number] => {
  const [angle, radius] = [(index * Math.PI) / 5, index % 2 === 0 ? 6.8 : 3];
  return [7 + radius * Math.sin(angle), 7.5 - radius * Math.cos(angle)];
});

export const ICONS = {
  arrow: union(stroke([1.5, 7], [9, 7], 1.5), polygon([8, 3.8], [13.5, 7], [8, 10.2])),
  bag: union(box(2, 5, 12, 13, 1), without(box(4, 1, 10, 8, 3), box(5.4, 2.4, 8.6, 8, 1.6))),
  bed: union(
    box(0.5, 2.5, 2, 12),
    box(1, 8, 13.5, 10),
    box(12, 8, 13.5, 12),
    circle(4.4, 5.6, 1.6),
    box(7, 4, 13.5, 9, 1.5),
  ),
  boat: union(polygon([0.5, 8], [13.5, 8], [11, 12.5], [3, 12.5]), box(3, 4, 11, 7, 0.6), box(6, 1.5, 8, 5)),
  cross: union(box(5, 1, 9, 13, 0.8), box(1, 5, 13, 9, 0.8)),
  cup: union(
    box(2, 3, 10, 10, 2.5),
    box(2, 3, 10, 6),
    without(circle(10.5, 6, 2.7), circle(10.5, 6, 1.3)),
    box(1, 11, 12, 12.5, 0.7),
  ),
  cutlery: union(
    without(box(2, 0.5, 7, 6.5, 1.8), box(3.4, 0, 5.6, 4)),
    stroke([4.5, 6], [4.5, 12.5], 1.7),
    polygon([12, 0.5], [12, 8], [9, 8], [9.4, 3]),
    stroke([11.15, 7], [11.15, 12.5], 1.7),
  ),
  dot: circle(7, 8, 3),
  mortarboard: union(
    polygon([7, 1.5], [14, 5], [7, 8.5], [0, 5]),
    polygon([3, 8], [7, 10], [11, 8], [11, 11], [7, 13], [3, 11]),
  ),
  obelisk: union(polygon([7, 0], [8.6, 2.4], [9.3, 10], [4.7, 10], [5.4, 2.4]), box(3, 11, 11, 13, 0.4)),
  parking: without(union(box(3, 1, 5.4, 13), box(3, 1, 11.6, 9, 3.8), box(3, 1, 7, 9)), box(5.4, 3.2, 9.2, 6.8, 1.5)),
  portico: union(
    polygon([7, 0.5], [13.5, 5], [0.5, 5]),
    ...[2, 6, 10].map(x => box(x, 6, x + 2, 11)),
    box(1, 11, 13, 13),
  ),
  pump: union(
    without(box(2, 1, 9, 13, 1), box(3.6, 3, 7.4, 6.2)),
    stroke([9, 8], [12, 10.5], 1.3),
    stroke([12, 10.5], [12, 4], 1.3),
    stroke([12, 4], [10.6, 2.4], 1.3),
  ),
  shield: box(0, 0, ICON_PIXELS, ICON_PIXELS, 3),
  stadium: union(without(box(0, 2, 14, 12, 5), box(2, 4, 12, 10, 3)), box(4.4, 5.6, 9.6, 8.4, 0.6)),
  star: polygon(...STAR_POINTS),
  train: union(
    without(box(2.5, 0.5, 11.5, 11, 2), box(4, 2.5, 10, 6, 0.5), circle(4.9, 8.5, 1), circle(9.1, 8.5, 1)),
    stroke([5, 10.5], [3.2, 13], 1.3),
    stroke([9, 10.5], [10.8, 13], 1.3),
  ),
  tree: union(circle(7, 4, 3.4), circle(4.5, 7, 3), circle(9.5, 7, 3), box(6, 7, 8, 13.5)),
} satisfies Record<string, Shape>;

export type IconName = keyof typeof ICONS;
