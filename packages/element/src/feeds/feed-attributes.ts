import type {Report} from '@traffic-map/io/map-error';
import {resolveUrl} from '@traffic-map/io/url';
import {FEED_FORMATS} from '@traffic-map/traffic/feeds/feed-formats';
import type {FeedSettings, RoadsSetting} from '@traffic-map/traffic/feeds/live/feed-messages';
import {oneOf, readOrReport, readText} from '../attributes/readers.ts';
import type {IncidentFeedElement} from './incident-feed-element.ts';

export interface FeedAttributes {
  /** Absent without a `src`. */
  settings?: FeedSettings;
  /** Absent for the basemap's. */
  roads?: RoadsSetting;
  timeMs?: number;
}

export function readFeedAttributes(element: IncidentFeedElement, report: Report): FeedAttributes {
  function readUrl(value: unknown): string | undefined {
    const text = readText(value);
    return text ? resolveUrl(text, element.baseURI) : undefined;
  }
  const url = (name: 'src' | 'proto' | 'tmc' | 'roads') => readOrReport(name, element[name], readUrl, report);
  const src = url('src');
  // A relay is always known by its answer.
  const format = readOrReport('format', element.format || undefined, oneOf([...FEED_FORMATS, 'relay', 'auto']), report);
  return {
    settings: src
      ? {src, format: FEED_FORMATS.find(each => each === format), proto: url('proto'), tmc: url('tmc')}
      : undefined,
    roads: element.roads === 'none' ? [] : url('roads'),
    timeMs: readOrReport('time', element.time || undefined, readTime, report),
  };
}

function readTime(value: unknown): number {
  const isTime = value instanceof Date || typeof value === 'number' || /^\s*\d{4}-\d\d-\d\d/.test(String(value));
  const ms = typeof value === 'string' ? Date.parse(value.trim()) : Number(value);
  if (isTime && Number.isFinite(ms)) return ms;
  throw new Error('must be a time in ISO 8601, such as "2025-05-01T17:30:00Z".');
}
