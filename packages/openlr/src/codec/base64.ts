import {bytesOf} from '@traffic-map/io/bytes';
import {quote} from '@traffic-map/io/json';
import {badOpenLr} from '../location.ts';

/** Also takes the URL-safe alphabet, missing padding, and the line breaks that XML writers put in. */
export function fromBase64(text: string): Uint8Array {
  try {
    return bytesOf(atob(text.replaceAll('-', '+').replaceAll('_', '/').trim()));
  } catch {
    throw badOpenLr(`${quote(text)} is not an OpenLR code: it is not base 64`);
  }
}

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (const byte of bytes) binary += String.fromCharCode(byte);
  return btoa(binary);
}
