import {MapError, messageOf} from '@traffic-map/io/map-error';
import {decodeOpenLr} from '@traffic-map/openlr/codec/decode-binary';
import type {FeedSink, Place} from './feed-record.ts';

/** A file is taken for something else if this many lines go by without one sound code. */
const MOST_LEADING_FAULTS = 100;

/**
 * Reads one OpenLR code a line. A line's number is its id. A bad code is reported and keeps its place in the list,
 * without a location, so that the results still line up with the input.
 */
export function readCodeList(text: string, sink: FeedSink) {
  let held: (() => void)[] | undefined = [];
  let firstFault: string | undefined;
  const lines = text.split(/\r\n?|\n/);
  for (const [index, line] of lines.entries()) {
    const code = cellOf(line);
    if (code === '' || code.startsWith('#')) continue;
    const id = String(index + 1);
    const add = (place: Place) => sink.record({properties: {id, category: 'unknown'}, place});
    let location;
    try {
      location = decodeOpenLr(code);
    } catch (error) {
      const message = `line ${id}: ${messageOf(error)}`;
      firstFault ??= message;
      const report = () => {
        sink.problem({code: 'bad-record', message});
        add({});
      };
      if (!held) report();
      else if (held.push(report) > MOST_LEADING_FAULTS) break;
      continue;
    }
    for (const report of held ?? []) report();
    held = undefined;
    add({openlr: [{location, code}]});
  }
  if (held) {
    throw new MapError(
      'bad-feed',
      `it is not DATEX II, protobuf or GeoJSON, and holds no OpenLR code${firstFault ? `: ${firstFault}` : ''}`,
    );
  }
}

/** Without what a spreadsheet puts around its only column. */
function cellOf(line: string): string {
  let end = line.length;
  while (end > 0 && /[\s,;\p{Cc}]/u.test(line[end - 1])) end--;
  return line
    .slice(0, end)
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .trim();
}
