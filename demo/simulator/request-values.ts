/** Reads the parts of a request, and refuses them as the service does. */
import type {TileId} from '../geometry/tile-grid.ts';
import {invalidRequest} from './service-error.ts';

export const MAX_ZOOM = 22;

export function readTile(zoom: string, x: string, y: string, format = 'pbf'): TileId {
  if (format !== 'pbf') throw invalidRequest('Invalid format. The allowed value is pbf.');
  const z = readInteger('zoom', zoom, MAX_ZOOM);
  return {z, x: readInteger('x', x, 2 ** z - 1), y: readInteger('y', y, 2 ** z - 1)};
}

export function readInteger(name: string, text: string, most: number): number {
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
  throw invalidRequest(`Invalid ${name} value. Allowed values are <0,${most}>.`);
}

export function readNumber(parameters: URLSearchParams, name: string, isAllowed: (value: number) => boolean) {
  const text = parameters.get(name);
  if (text === null) return undefined;
  if (text !== '' && isAllowed(Number(text))) return Number(text);
  throw invalidRequest(`Invalid ${name} value.`);
}

export function readChoice<Item extends string>(name: string, text: string, allowed: readonly Item[]): Item {
  const item = allowed.find(each => each === text);
  if (item === undefined) throw invalidRequest(`Invalid ${name} value: "${text}".`);
  return item;
}

/** Reads `a,b`, and also `[a,b]` as version 4 spells a list. */
export function readList<Item extends string>(name: string, text: string | null | undefined, allowed: readonly Item[]) {
  const items = text?.replace(/^\[(.*)\]$/, '$1').split(',');
  return items?.filter(Boolean).map(item => readChoice(name, item, allowed));
}

/** One list of the `attributes` of Orbis version 2, such as `tags(a,b)`. */
export function readAttribute<Item extends string>(
  parameters: URLSearchParams,
  name: string,
  allowed: readonly Item[],
) {
  return readList(
    name,
    new RegExp(`(?:^|,)${name}\\(([^)]*)\\)`).exec(parameters.get('attributes') ?? '')?.[1],
    allowed,
  );
}

export function readCorners(text: string | null): number[] {
  const numbers = text?.split(',').map(Number) ?? [];
  const [a, b, c, d] = numbers;
  if (numbers.length !== 4 || !(a <= c && b <= d)) throw invalidRequest('Invalid bounding box.');
  return numbers;
}
