/** A record that cannot be read is reported by name, and costs the feed nothing else. */
import {quote} from '@traffic-map/io/json';
import {MapError, toProblem} from '@traffic-map/io/map-error';
import type {FeedRecord, FeedSink} from './feed-record.ts';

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
