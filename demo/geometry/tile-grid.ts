import type {Box} from './plane.ts';

export interface TileId {
  z: number;
  x: number;
  y: number;
}

export function tileKey({z, x, y}: TileId): string {
  return `${z}/${x}/${y}`;
}

export function tileBox({z, x, y}: TileId): Box {
  const side = 2 ** -z;
  return [x * side, y * side, (x + 1) * side, (y + 1) * side];
}

/** The tiles of one zoom that share some area with the box. */
export function* tilesInBox([left, top, right, bottom]: Box, z: number): Generator<TileId> {
  const count = 2 ** z;
  for (let y = Math.floor(top * count); y < bottom * count; y++) {
    for (let x = Math.floor(left * count); x < right * count; x++) yield {z, x, y};
  }
}
