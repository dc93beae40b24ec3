import {bytesOf} from './bytes.ts';
import {MapError} from './map-error.ts';
import type {Bytes} from './read-bytes.ts';

/** The bytes of a `data:` URL. `fetch` can read them too, but a strict content security policy forbids it. */
export function readDataUrl(url: string): Bytes {
  const comma = url.indexOf(',');
  if (comma < 0) throw new MapError('bad-url', 'it has no comma in front of its data');
  // One character a byte from here on.
  const escaped = url.slice(comma + 1).replace(/[^ -~]+/g, encodeURIComponent);
  let binary = escaped.replace(/%[\da-f]{2}/gi, code => String.fromCharCode(parseInt(code.slice(1), 16)));
  try {
    if (/; *base64 *$/i.test(url.slice(0, comma))) binary = atob(binary);
  } catch {
    throw new MapError('bad-url', 'its data is not valid base64');
  }
  return bytesOf(binary);
}
