import {quote} from '@traffic-map/io/json';
import type {SizeLimit} from '@traffic-map/io/limits';
import {MapError, type Problem, toProblem} from '@traffic-map/io/map-error';
import type {OpenLrReference} from '@traffic-map/openlr/codec/read-xml';
import type {AlertCLocation, IncidentGeometry, IncidentProperties, Located} from '../incidents/incident.ts';

export const FEED_LIMIT: SizeLimit = {what: 'a feed', bytes: 512 * 1024 * 1024};

/** Every way in which a record says where it is. */
export interface Place {
  geometry?: IncidentGeometry;
  /** How `geometry` came about, if the source did not simply give it. */
  located?: Located;
  /** The parts of the place. */
  openlr?: OpenLrReference[];
  alertC?: AlertCLocation[];
  /** `[lng, lat]` for an icon, as a last resort. */
  display?: number[];
}

/** An incident that has been read, and not yet put on the map. */
export interface FeedRecord {
  properties: Omit<IncidentProperties, 'located'>;
  place: Place;
  predictionPlace?: Place;
}

export interface FeedInfo {
  /** When the snapshot was made, in ISO 8601. */
  time?: string;
  mapVersion?: string;
}

/** Where a reader puts what it finds. */
export interface FeedSink {
  record(record: FeedRecord): void;
  /** The code is `bad-record` for a record that is lost, and `bad-value` for one that only loses a property. */
  problem(problem: Problem): void;
  info(info: FeedInfo): void;
}

/** Reads one record. If that fails it is reported, and the feed goes on. */
export function keepIfSound(sink: FeedSink, label: string, read: (warn: (message: string) => void) => FeedRecord) {
  let record;
  try {
    record = read(message => sink.problem({code: 'bad-value', message: `${label}: ${message}`}));
  } catch (error) {
    if (!(error instanceof MapError)) throw error;
    sink.problem({...toProblem(error, 'bad-record', `${label} is skipped`), code: 'bad-record'});
    return;
  }
  sink.record(record);
}

export function recordLabel(id: string, line?: number): string {
  return `record ${id.length > 200 ? quote(id) : JSON.stringify(id)}${line === undefined ? '' : ` at line ${line}`}`;
}

export function badRecord(message: string): MapError {
  return new MapError('bad-record', message);
}

/** A list, or undefined in place of an empty one. */
export function unlessEmpty<Item>(list: Item[]): Item[] | undefined {
  return list.length > 0 ? list : undefined;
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
