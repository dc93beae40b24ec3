import type {Point} from './mercator.ts';
import {childrenOf, type PlacedTile, type TileId} from './tile-id.ts';
import type {View} from './view.ts';

const MOST_WORLD_COPIES_A_SIDE = 4;
/** A tile that only grazes the view's edge, by less than this many pixels, is not in view. */
const GRAZE_PIXELS = 1e-3;

/**
 * The tiles that cover the view without overlap, nearest to the centre first: at zoom `z`, coarser far away,
 * and never deeper than `deepest`.
 */
export function coverTiles(view: View, z: number, deepest = z): PlacedTile[] {
  const footprint = view.footprint();
  const graze = GRAZE_PIXELS / view.worldPixels;
  const xs = footprint.map(corner => corner.x);
  const ys = footprint.map(corner => corner.y);
  const [west, east] = [Math.min(...xs) + graze, Math.max(...xs) - graze];
  const [north, south] = [Math.min(...ys) + graze, Math.max(...ys) - graze];
  const found: {tile: PlacedTile; distance: number}[] = [];

  function visit(tile: TileId, wrap: number) {
    const size = 2 ** -tile.z;
    const left = tile.x * size + wrap;
    const top = tile.y * size;
    if (left >= east || left + size <= west || top >= south || top + size <= north) return;
    if (liesOutside(footprint, left, top, size)) return;
    if (tile.z < Math.min(deepest, z - levelsCoarser(view, left, top, size))) {
      for (const child of childrenOf(tile)) visit(child, wrap);
    } else {
      const distance = Math.hypot(left + size / 2 - view.center.x, top + size / 2 - view.center.y);
      found.push({tile: {...tile, wrap}, distance});
    }
  }

  const home = Math.floor(view.center.x);
  const lastWrap = Math.min(Math.floor(east), home + MOST_WORLD_COPIES_A_SIDE);
  for (let wrap = Math.max(Math.floor(west), home - MOST_WORLD_COPIES_A_SIDE); wrap <= lastWrap; wrap++) {
    visit({z: 0, x: 0, y: 0}, wrap);
  }
  return found.sort((a, b) => a.distance - b.distance).map(({tile}) => tile);
}

/** Whether a square lies wholly beyond one edge of a clockwise convex polygon. */
function liesOutside(polygon: Point[], left: number, top: number, size: number): boolean {
  return polygon.some((from, index) => {
    const to = polygon[(index + 1) % polygon.length];
    const [inwardX, inwardY] = [from.y - to.y, to.x - from.x];
    const x = inwardX > 0 ? left + size : left;
    const y = inwardY > 0 ? top + size : top;
    return (x - from.x) * inwardX + (y - from.y) * inwardY < 0;
  });
}

/** Far ground shrinks with depth in width and with its square in height, so detail drops by the power 1.5. */
function levelsCoarser(view: View, left: number, top: number, size: number): number {
  const nearest = view.depthAt(view.sinBearing < 0 ? left + size : left, view.cosBearing > 0 ? top + size : top);
  return nearest < 2 ? 0 : Math.floor(1.5 * Math.log2(nearest) - 0.5);
}
