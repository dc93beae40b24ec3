import type {Point} from '@traffic-map/geo/mercator';

/** Finds what lies within a fixed distance of a point, without looking at the rest. */
export class PointGrid<Item> {
  readonly #cells = new Map<string, {point: Point; item: Item}[]>();

  constructor(readonly radius: number) {}

  add(point: Point, item: Item) {
    const key = this.#keyAt(point, 0, 0);
    const cell = this.#cells.get(key) ?? [];
    this.#cells.set(key, cell);
    cell.push({point, item});
  }

  nearest(point: Point, accepts: (item: Item) => boolean = () => true): Item | undefined {
    let best: {distance: number; item?: Item} = {distance: this.radius};
    for (let neighbour = 0; neighbour < 9; neighbour++) {
      const cell = this.#cells.get(this.#keyAt(point, (neighbour % 3) - 1, Math.floor(neighbour / 3) - 1)) ?? [];
      for (const {point: other, item} of cell) {
        const distance = Math.hypot(other.x - point.x, other.y - point.y);
        if (distance < best.distance && accepts(item)) best = {distance, item};
      }
    }
    return best.item;
  }

  #keyAt({x, y}: Point, right: number, down: number): string {
    return `${Math.floor(x / this.radius) + right} ${Math.floor(y / this.radius) + down}`;
  }
}
