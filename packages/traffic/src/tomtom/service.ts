import {MapError} from '@traffic-map/io/map-error';

export const TOMTOM_BASE = 'https://api.tomtom.com';
export const TOMTOM_CREDIT = '<a href="https://www.tomtom.com/">© TomTom</a>';
export const API_VERSIONS = ['orbis', 'orbis-2', 'v4'] as const;
export type ApiVersion = (typeof API_VERSIONS)[number];

/** Where TomTom's paths are served. The key goes there and nowhere else. */
export interface Service {
  /** Absolute, with no slash at the end. */
  base: string;
  key?: string;
  version: ApiVersion;
  locale?: string;
  trackingId?: string;
}

/** Those that are undefined are left out. */
export type Parameters = Record<string, string | number | boolean | undefined>;

/** Only a proxy can do without a key. The key is a parameter, since a header would cost a preflight. */
export function serviceUrl({base, key}: Service, path: string, parameters: Parameters = {}): string {
  if (!key && base === TOMTOM_BASE) {
    throw new MapError('missing-key', "TomTom's traffic needs an api-key on the map.");
  }
  const given = Object.entries({key, ...parameters}).filter(([, value]) => value !== undefined);
  // Lists keep their commas, as the documents write them.
  const query = given.map(([name, value]) => `${name}=${encodeURIComponent(String(value)).replaceAll('%2C', ',')}`);
  return `${base}${path}${query.length > 0 ? '?' : ''}${query.join('&')}`;
}

/** Version 4 spreads its tiles over four names of TomTom's own host. */
export function tileTemplates(service: Service, path: string, parameters: Parameters): string[] {
  const cycles = service.version === 'v4' && service.base === TOMTOM_BASE;
  const url = serviceUrl(service, path, parameters);
  return cycles ? [...'abcd'].map(alias => url.replace('//', `//${alias}.`)) : [url];
}

export function serviceHeaders({trackingId}: Service): Record<string, string> {
  return trackingId ? {'Tracking-ID': trackingId} : {};
}

/** What a vector source needs to load one kind of traffic tiles. */
export interface TileRequest {
  templates: string[];
  headers: Record<string, string>;
}
