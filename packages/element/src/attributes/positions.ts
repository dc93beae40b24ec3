/** Readers of positions and bounds. */
import type {Bounds} from '@traffic-map/geo/bounds';
import type {LatLng} from '@traffic-map/geo/mercator';
import {isList, isObject} from '@traffic-map/io/json';
import {toNumber} from './readers.ts';

function numbersIn(value: unknown, keys: string[]): number[] | undefined {
  const inText = typeof value === 'string' ? value.trim().split(/\s*,\s*|\s+/) : [];
  const parts = isObject(value) ? keys.map(key => value[key]) : inText;
  const numbers = parts.map(toNumber).filter(number => number !== undefined);
  return parts.length === keys.length && numbers.length === keys.length ? numbers : undefined;
}

export function readPosition(value: unknown): LatLng {
  const numbers = numbersIn(value, ['lat', 'lng']);
  if (isList(value)) throw new Error('must be two numbers as {lat, lng}: a list does not say which is which.');
  if (!numbers) throw new Error('must be two numbers, as "lat, lng" or {lat, lng}, such as "52.379, 4.899".');
  const [lat, lng] = numbers;
  if (Math.abs(lat) <= 90) return {lat, lng};
  const hint = Math.abs(lng) <= 90 ? ` Is it "lng, lat"? Try "${lng}, ${lat}".` : '';
  throw new Error(`latitude must be within ±90.${hint}`);
}

/** Four edges, or a list of positions to enclose. */
export function readBounds(value: unknown): Bounds {
  if (isList(value) && value.length > 0) return boundsAround(value.map(readPosition));
  const numbers = numbersIn(value, ['south', 'west', 'north', 'east']);
  if (!numbers) {
    throw new Error('must be four numbers, as "south, west, north, east" or {south, west, north, east}.');
  }
  const [south, west, north, east] = numbers;
  if (Math.abs(south) > 90 || Math.abs(north) > 90) {
    throw new Error('latitudes must be within ±90. The order is "south, west, north, east".');
  }
  if (south > north) throw new Error('south must not lie north of north. The order is "south, west, north, east".');
  return {south, west, north, east};
}

export function readArea(value: unknown): Bounds {
  const bounds = readBounds(value);
  if (bounds.south === bounds.north || bounds.west === bounds.east) throw new Error('must enclose some area.');
  return bounds;
}

function boundsAround(positions: LatLng[]): Bounds {
  return positions.reduce(
    ({south, west, north, east}, {lat, lng}) => ({
      south: Math.min(south, lat),
      west: Math.min(west, lng),
      north: Math.max(north, lat),
      east: Math.max(east, lng),
    }),
    {south: Infinity, west: Infinity, north: -Infinity, east: -Infinity},
  );
}
