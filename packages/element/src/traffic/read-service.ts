import type {Report} from '@traffic-map/io/map-error';
import {API_VERSIONS, type Service, TOMTOM_BASE} from '@traffic-map/traffic/tomtom/service';
import {baseUrlAgainst, oneOf, optionalText, readOrReport, readText} from '../attributes/readers.ts';
import type {Configuration} from '../configuration-controller.ts';

/** For a `tracking-id` with no value. All maps of the page have it, so that they can still share requests. */
const PAGE_TRACKING_ID = crypto.getRandomValues(new Uint32Array(4)).join('-');

function readTrackingId(value: unknown): string {
  const id = readText(value) || PAGE_TRACKING_ID;
  if (/^[a-zA-Z0-9-]{1,100}$/.test(id)) return id;
  throw new Error('must be at most 100 letters, digits and hyphens.');
}

/** Undefined while `api-base` is malformed, so that a key meant for a proxy goes nowhere else. */
export function readService(
  host: HTMLElement & Configuration,
  locale: string | undefined,
  report: Report,
): Service | undefined {
  const base = host.apiBase
    ? readOrReport('api-base', host.apiBase, baseUrlAgainst(host.baseURI), report)
    : TOMTOM_BASE;
  const version = readOrReport('api-version', host.apiVersion || undefined, oneOf(API_VERSIONS), report) ?? 'orbis';
  const trackingId = readOrReport('tracking-id', host.trackingId, readTrackingId, report);
  return base === undefined ? undefined : {base, key: optionalText(host.apiKey), version, locale, trackingId};
}
