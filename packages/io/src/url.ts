import {MapError} from './map-error.ts';

const SCHEME = /^[a-z][a-z\d+.-]*:/i;
export const PMTILES_SCHEME = 'pmtiles://';

/** Makes a URL or URL template absolute. `{tokens}` stay readable, and a `pmtiles://` prefix stays in front. */
export function resolveUrl(url: string, base: string): string {
  if (url.startsWith(PMTILES_SCHEME)) return PMTILES_SCHEME + resolveUrl(url.slice(PMTILES_SCHEME.length), base);
  if (SCHEME.test(url)) return url;
  try {
    return new URL(url, base).href.replace(/%7B([\w-]+)%7D/g, '{$1}');
  } catch {
    throw new MapError('bad-url', `"${url}" is not a URL, and cannot be resolved against the file that names it`);
  }
}

/** Adds to the path, in front of the query. */
export function withSuffix(url: string, suffix: string): string {
  return url.replace(/[?#]|$/, mark => suffix + mark);
}
