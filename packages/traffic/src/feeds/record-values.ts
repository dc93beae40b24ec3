/** Values that the records of every format have. */
import {badRecord} from './bad-records.ts';

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d/;

export function isoTime(text: string): string | undefined {
  return ISO_TIME.test(text) && !Number.isNaN(Date.parse(text)) ? text : undefined;
}

/** `[lng, lat]`, if both are within range. */
export function checkedPosition(lng: number, lat: number): number[] {
  if (Math.abs(lat) <= 90 && Math.abs(lng) <= 180) return [lng, lat];
  throw badRecord(`latitude ${lat} and longitude ${lng} are not a place on Earth`);
}

/** Comments by language, with several of one language on lines of their own. */
export function commentsFrom(texts: [language: string, text: string][]): Record<string, string> | undefined {
  const byLanguage = new Map<string, Set<string>>();
  for (const [language, text] of texts) {
    if (text !== '') byLanguage.set(language, (byLanguage.get(language) ?? new Set<string>()).add(text));
  }
  if (byLanguage.size === 0) return undefined;
  return Object.fromEntries([...byLanguage].map(([language, lines]) => [language, [...lines].join('\n')]));
}
