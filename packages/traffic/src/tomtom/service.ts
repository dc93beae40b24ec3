export const TOMTOM_BASE = 'https://api.tomtom.com';

/** Where TomTom's paths are served. The key goes there and nowhere else. */
export interface Service {
  /** Absolute, with no slash at the end. */
  base: string;
  key?: string;
}
