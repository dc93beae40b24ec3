/** Reads one value of a tile or of Incident Details, in any version's spelling. What is absent or malformed is undefined. */
import {CATEGORIES, type Category, isCategory, isMagnitude, type Magnitude, MAGNITUDES} from '../incidents/incident.ts';

/** TomTom's icon numbers follow the order of the categories, but for 13: a cluster of several. */
const ICONS: Category[] = CATEGORIES.toSpliced(13, 0, 'unknown');

export function textIn(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value).trim() || undefined : undefined;
}

export function numberIn(value: unknown): number | undefined {
  const number = typeof value === 'number' ? value : Number(textIn(value));
  return Number.isFinite(number) ? number : undefined;
}

export function flagIn(value: unknown): true | undefined {
  return value === true || value === 1 || value === 'true' || undefined;
}

export function timeIn(value: unknown): string | undefined {
  return typeof value === 'string' && /^\d{4}-/.test(value) && !Number.isNaN(Date.parse(value)) ? value : undefined;
}

/** A category that the service has added since is `unknown`. */
export function categoryIn(value: unknown): Category | undefined {
  if (textIn(value) === undefined) return undefined;
  return isCategory(value) ? value : (ICONS[numberIn(value) ?? 0] ?? 'unknown');
}

export function magnitudeIn(value: unknown): Magnitude | undefined {
  if (textIn(value) === undefined) return undefined;
  return isMagnitude(value) ? value : (MAGNITUDES[numberIn(value) ?? 0] ?? 'unknown');
}

/** An incident is a list of events: what there is, and then why. */
export function eventsIn(categories: unknown[], descriptions: unknown[]) {
  const known = [...new Set(categories.flatMap(each => categoryIn(each) ?? []))];
  const [description, ...causes] = new Set(descriptions.flatMap(each => textIn(each) ?? []));
  return {
    category: known.at(0),
    categories: known.length > 1 ? known : undefined,
    description: textIn(description),
    cause: textIn(causes.join(', ')),
  };
}
