import {constants, deflateRawSync, gzipSync} from 'node:zlib';

const GZIP_HEADER = gzipSync('').subarray(0, 10);
const block = bytes => deflateRawSync(bytes, {finishFlush: constants.Z_FULL_FLUSH});

/** Gzip that unpacks to `start`, then `filler` for this many megabytes. It has no end: no reader may get that far. */
export function gzipBomb(start, megabytes, filler = ' ') {
  const megabyte = block(filler.repeat(Math.ceil(2 ** 20 / filler.length)));
  return Buffer.concat([GZIP_HEADER, block(start), ...Array(megabytes).fill(megabyte)]);
}
