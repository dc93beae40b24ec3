import {isGzip, joinBytes} from '@traffic-map/io/bytes';
import {type SizeLimit, tooLarge} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';

export const FEED_LIMIT: SizeLimit = {what: 'a feed', bytes: 512 * 1024 * 1024};

/** Enough to tell the formats apart. */
const HEAD_BYTES = 1024;
const PIECE_BYTES = 256 * 1024;
/** A decompressor unpacks each piece whole, so small ones let a huge result be refused before it fills memory. */
const PACKED_PIECE_BYTES = 16 * 1024;

export type FeedInput = string | Uint8Array | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

export interface FeedBytes {
  head: Uint8Array;
  /** All of the feed, the head included. */
  pieces: AsyncIterable<Uint8Array>;
}

/** The feed as a stream of bytes, unpacked if it is gzip, which ends in an error if it passes the limit. */
export async function openFeed(input: FeedInput): Promise<FeedBytes> {
  let feed = await withHead(piecesOf(input));
  // A server may well compress a file that is a .gz already.
  for (let layer = 0; layer < 2 && isGzip(feed.head); layer++) {
    feed = await withHead(gunzip(feed.pieces));
  }
  return feed;
}

export async function joinPieces(pieces: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const all = [];
  for await (const piece of pieces) all.push(piece);
  return joinBytes(all);
}

async function* piecesOf(input: FeedInput): AsyncGenerator<Uint8Array> {
  if (typeof input === 'string') yield new TextEncoder().encode(input);
  else if (input instanceof Uint8Array) yield input;
  else if ('getReader' in input) {
    // Safari cannot iterate over a stream.
    const reader = input.getReader();
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    } finally {
      await reader.cancel().catch(() => {});
    }
  } else yield* input;
}

async function* inSlices(pieces: AsyncIterable<Uint8Array>, size: number): AsyncGenerator<Uint8Array> {
  let total = 0;
  for await (const piece of pieces) {
    total += piece.length;
    if (total > FEED_LIMIT.bytes) throw tooLarge(FEED_LIMIT);
    for (let at = 0; at < piece.length; at += size) yield piece.subarray(at, at + size);
  }
}

async function withHead(source: AsyncIterable<Uint8Array>): Promise<FeedBytes> {
  const rest = inSlices(source, PIECE_BYTES);
  const first: Uint8Array[] = [];
  for (let length = 0; length < HEAD_BYTES;) {
    const next = await rest.next();
    if (next.done) break;
    first.push(next.value);
    length += next.value.length;
  }
  async function* pieces() {
    try {
      yield* first;
      yield* rest;
    } finally {
      await rest.return(undefined);
    }
  }
  return {head: joinBytes(first).subarray(0, HEAD_BYTES), pieces: pieces()};
}

async function* gunzip(packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const {readable, writable} = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  let inputFault: unknown;
  async function feed() {
    // Writing fails only when reading does, which is where that is reported.
    const written = (step: Promise<void>) =>
      step.then(
        () => true,
        () => false,
      );
    try {
      for await (const piece of inSlices(packed, PACKED_PIECE_BYTES)) {
        if (!(await written(writer.write(new Uint8Array(piece))))) return;
      }
      await written(writer.close());
    } catch (error) {
      inputFault = error;
      await written(writer.abort(error));
    }
  }
  void feed();
  try {
    yield* piecesOf(readable);
  } catch {
    throw inputFault ?? new MapError('bad-gzip', 'its gzip data is cut short or corrupt');
  }
}
