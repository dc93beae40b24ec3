import {createRequire} from 'node:module';
import path from 'node:path';
import type {City} from '../cities.ts';

/** Holds a city's full OpenStreetMap data, as vector tiles of one zoom named `Z-X-Y.mvt`. */
export function extractFolder(city: City): string {
  const fixtures = path.dirname(createRequire(import.meta.url).resolve('@mapbox/mvt-fixtures/package.json'));
  return path.join(fixtures, 'real-world', `osm-qa-${city.id}`);
}
