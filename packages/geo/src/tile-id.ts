import {mercatorX, mercatorY} from './mercator.ts';

/** Meshes and features use this many units across a tile, whatever extent the data came in. */
export const EXTENT = 8192;
/** The width of a tile at its own zoom. */
export const TILE_PIXELS = 512;
export const UNITS_PER_PIXEL = EXTENT / TILE_PIXELS;

export interface TileId {
  z: number;
  x: number;
  y: number;
}

/** A tile in one copy of the world: `wrap` 1 is the next copy to the east. */
export interface PlacedTile extends TileId {
  wrap: number;
}

export type Box = [west: number, south: number, east: number, north: number];

export function tileKey({z, x, y}: TileId): string {
  return `${z}/${x}/${y}`;
}

/** The tile at zoom `z` that holds this one, or the tile itself if it is no deeper. */
export function ancestorAt(tile: TileId, z: number): TileId {
  const levels = Math.max(0, tile.z - z);
  return {z: tile.z - levels, x: tile.x >> levels, y: tile.y >> levels};
}

export function childrenOf({z, x, y}: TileId): TileId[] {
  return [0, 1, 2, 3].map(quarter => ({z: z + 1, x: x * 2 + (quarter & 1), y: y * 2 + (quarter >> 1)}));
}

/** A box whose west lies east of its east crosses the antimeridian. */
export function touchesBox({z, x, y}: TileId, [west, south, east, north]: Box): boolean {
  const tiles = 2 ** z;
  const eastOfWest = x + 1 > mercatorX(west) * tiles;
  const westOfEast = x < mercatorX(east) * tiles;
  const across = west <= east ? eastOfWest && westOfEast : eastOfWest || westOfEast;
  return across && y + 1 > mercatorY(north) * tiles && y < mercatorY(south) * tiles;
}

export function quadkey({z, x, y}: TileId): string {
  let key = '';
  for (let bit = z - 1; bit >= 0; bit--) key += ((x >> bit) & 1) + 2 * ((y >> bit) & 1);
  return key;
}
