import {CATEGORIES} from '@traffic-map/traffic/incidents/incident';
import {GREYS, PALETTE_NAMES, type PaletteName} from '@traffic-map/traffic/palettes';
import {listOf, numberWithin, oneOf, readOrReport, readText} from '../attributes/readers.ts';
import type {DataAge} from './data-age.ts';
import type {Theme} from './theme.ts';
import type {IncidentPart, LiveProperties, PartBase} from './traffic-part.ts';

function readPaletteName(value: unknown): PaletteName | undefined {
  const name = oneOf([...PALETTE_NAMES, 'auto'])(/^colou?r-?blind$/.test(String(value)) ? 'color-blind' : value);
  return name === 'auto' ? undefined : name;
}

/** Reads the attributes that all live traffic has, and tells `age` those that are about it. */
export function readLiveOptions({properties, report}: PartBase<LiveProperties>, theme: Theme, age: DataAge) {
  const refreshSeconds = readOrReport('refresh', properties.refresh, numberWithin(0), report);
  age.configure(refreshSeconds, readOrReport('stale-after', properties.staleAfter, numberWithin(0), report));
  const chosen = theme.palette(readOrReport('palette', properties.palette, readPaletteName, report));
  return {
    refreshSeconds,
    palette: age.isStale ? GREYS : chosen,
    attribution: readOrReport('attribution', properties.attribution, readText, report),
  };
}

export function readCategories({properties, report}: IncidentPart) {
  return readOrReport('categories', properties.categories, listOf(oneOf(CATEGORIES)), report);
}
