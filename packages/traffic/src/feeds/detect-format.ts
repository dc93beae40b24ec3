import {MapError} from '@traffic-map/io/map-error';
import {TextStreamDecoder} from '@traffic-map/io/text-stream';
import type {FeedFormat} from './feed-formats.ts';

/** Whether the bytes hold control characters that no text has. The zeros of UTF-16 do not count. */
export function isBinary(head: Uint8Array): boolean {
  const hasMark = head[0] + head[1] === 0xff + 0xfe;
  const zeros = head.filter(byte => byte === 0).length;
  if (hasMark || (head.length >= 8 && zeros > 0.4 * head.length)) return false;
  // DOS ends a text file with 0x1a.
  return head.some((byte, i) => byte < 9 || (byte > 13 && byte < 27 && !(byte === 0x1a && i === head.length - 1)));
}

export function detectFormat(head: Uint8Array): FeedFormat {
  if (head[0] === 0x50 && head[1] === 0x4b && head[2] === 3)
    throw new MapError('bad-feed', 'it is a zip archive: unpack it first');
  if (isBinary(head)) return 'protobuf';
  const text = new TextStreamDecoder(head).decode(head).trimStart();
  if (/^<(!doctype )?html/i.test(text)) throw new MapError('bad-feed', 'it is a web page, not a feed');
  if (text.startsWith('<')) return 'datex2';
  if (text.startsWith('{') || text.startsWith('[')) return 'geojson';
  const start = text.replace(/#.*/g, '').trimStart();
  return /^\w+\s*:?\s*[{<[]/.test(start) ? 'protobuf' : 'openlr';
}
