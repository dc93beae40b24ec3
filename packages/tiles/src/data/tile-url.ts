import {quadkey, type TileId} from '@traffic-map/geo/tile-id';

const WORLD_METERS = 2 * Math.PI * 6_378_137;

/** Fills in a tile template. A tile always takes the same one of several templates, so that caches can serve it. */
export function tileUrl(templates: string[], scheme: 'xyz' | 'tms', tile: TileId, pixelRatio = 1): string {
  const {z, x, y} = tile;
  const fromSouth = 2 ** z - 1 - y;
  const meters = (tiles: number) => (tiles / 2 ** z - 0.5) * WORLD_METERS;
  const tokens: Record<string, string | number> = {
    '{z}': z,
    '{x}': x,
    '{y}': scheme === 'tms' ? fromSouth : y,
    '{-y}': fromSouth,
    '{quadkey}': quadkey(tile),
    '{prefix}': (x % 16).toString(16) + (y % 16).toString(16),
    '{ratio}': pixelRatio > 1 ? '@2x' : '',
    '{bbox-epsg-3857}': [x, fromSouth, x + 1, fromSouth + 1].map(meters).join(),
  };
  return templates[(x + y) % templates.length].replace(/\{[\w-]+\}/g, token => String(tokens[token] ?? token));
}
