import {MapError, type Problem} from '@traffic-map/io/map-error';
import type {FeedInput} from './feed-bytes.ts';
import type {FeedFormat} from './feed-formats.ts';
import type {FeedInfo, FeedRecord} from './feed-record.ts';
import {type ReadOptions, streamFeed} from './read-feed.ts';

/** All that one reading of a feed gave. */
export interface Snapshot extends FeedInfo {
  format: FeedFormat;
  records: FeedRecord[];
  problems: Problem[];
}

/** Reads a whole feed in any format. A bad record is listed in `problems`; a feed without one sound record throws. */
export async function readFeed(input: FeedInput, options?: ReadOptions): Promise<Snapshot> {
  const records: FeedRecord[] = [];
  const problems: Problem[] = [];
  const info: FeedInfo = {};
  const format = await streamFeed(
    input,
    {record: each => records.push(each), problem: each => problems.push(each), info: more => Object.assign(info, more)},
    options,
  );
  const skipped = problems.find(({code}) => code === 'bad-record');
  if (records.length === 0 && skipped) throw allSkipped(skipped);
  return {...info, format, records, problems};
}

export function allSkipped(first: Problem): MapError {
  return new MapError('bad-feed', `none of its records can be read; ${first.message}`);
}
