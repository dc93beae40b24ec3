import {ancestorAt, childrenOf, type PlacedTile, type TileId, tileKey} from '@traffic-map/geo/tile-id';
import {ShownTile} from '../shown-tile.ts';

/** How many levels finer a stand-in may be. */
const DEEPEST_DESCENT = 3;

export type ReadyTile<Tile> = (id: TileId) => Tile | undefined;

export function nearestAncestor<Tile>(id: TileId, ready: ReadyTile<Tile>): Tile | undefined {
  for (let z = id.z - 1; z >= 0; z--) {
    const tile = ready(ancestorAt(id, z));
    if (tile) return tile;
  }
  return undefined;
}

export function hasDescendant(id: TileId, ready: ReadyTile<unknown>, levels = DEEPEST_DESCENT): boolean {
  return levels > 0 && childrenOf(id).some(child => ready(child) || hasDescendant(child, ready, levels - 1));
}

/**
 * Shows each wanted tile, or else its children, or else its part of the nearest ancestor. No two cells overlap.
 * Knowing the `deepest` zoom of any tile saves looking for children that are not there.
 */
export function coverWith<Tile extends {id: TileId}>(
  wanted: PlacedTile[],
  ready: ReadyTile<Tile>,
  deepest = Infinity,
): ShownTile<Tile>[] {
  const shown: ShownTile<Tile>[] = [];
  function cover(cell: PlacedTile, levelsLeft: number) {
    const own = ready(cell);
    const tile = own ?? nearestAncestor(cell, ready);
    if (!own && hasDescendant(cell, ready, tile ? Math.min(1, levelsLeft) : levelsLeft)) {
      for (const child of childrenOf(cell)) cover({...child, wrap: cell.wrap}, levelsLeft - 1);
    } else if (tile) {
      shown.push(new ShownTile(tile, tile.id.z, cell));
    }
  }
  for (const cell of wanted) cover(cell, Math.min(DEEPEST_DESCENT, deepest - cell.z));
  return shown.some(({placed, cell}) => placed.z < cell.z) ? withWholeAncestors(shown) : shown;
}

/** An ancestor that stands in for everything wanted within it is drawn once, and not once for each cell. */
function withWholeAncestors<Tile>(shown: ShownTile<Tile>[]): ShownTile<Tile>[] {
  const isWithin = (cell: PlacedTile, outer: PlacedTile) =>
    cell.wrap === outer.wrap && tileKey(ancestorAt(cell, outer.z)) === tileKey(outer);
  const isWhole = ({tile, placed}: ShownTile<Tile>) =>
    shown.every(other => other.tile === tile || !isWithin(other.cell, placed));
  const merged = new Map<string, boolean>();
  return shown.flatMap(each => {
    if (each.placed.z === each.cell.z) return each;
    const name = `${each.placed.wrap} ${tileKey(each.placed)}`;
    if (merged.get(name)) return [];
    if (!merged.has(name)) merged.set(name, isWhole(each));
    return merged.get(name) ? new ShownTile(each.tile, each.placed.z, each.placed) : each;
  });
}
