import {isZip} from '@traffic-map/io/bytes';
import {MapError} from '@traffic-map/io/map-error';
import {TextStreamDecoder} from '@traffic-map/io/text-stream';
import type {FeedFormat} from './feed-formats.ts';

const TELLING_CHARACTERS = 1024;

/** Whether the bytes hold control characters that no text has. The zeros of UTF-16 do not count. */
export function isBinary(head: Uint8Array): boolean {
  const hasMark = head[0] + head[1] === 0xff + 0xfe;
  const zeros = head.filter(byte => byte === 0).length;
  if (hasMark || (head.length >= 8 && zeros > 0.4 * head.length)) return false;
  // DOS ends a text file with 0x1a.
  return head.some((byte, i) => byte < 9 || (byte > 13 && byte < 27 && !(byte === 0x1a && i === head.length - 1)));
}

export function detectFormat(head: Uint8Array): FeedFormat {
  if (isZip(head)) throw new MapError('bad-feed', 'it is a zip archive: unpack it first');
  if (isBinary(head)) return 'protobuf';
  return detectTextFormat(new TextStreamDecoder(head).decode(head));
}

/** Codes have no mark of their own, so they are what is left. */
export function detectTextFormat(text: string): FeedFormat {
  const start = startOf(text);
  if (/^<(!doctype )?html/i.test(start)) throw new MapError('bad-feed', 'it is a web page, not a feed');
  if (start.startsWith('<')) return 'datex2';
  if (/^\w+\s*:?\s*[{<[]/.test(start.replace(/#.*/g, ''))) return 'protobuf';
  // JSON has no comments, and its reader is the one to say so.
  return /^([{[]|\/[/*])/.test(start) ? 'geojson' : 'openlr';
}

/** What follows the blank lines and comments, of which there may be any number. */
function startOf(text: string): string {
  const gap = /\s+|#.*/y;
  let at = 0;
  while (gap.test(text)) at = gap.lastIndex;
  return text.slice(at, at + TELLING_CHARACTERS);
}
