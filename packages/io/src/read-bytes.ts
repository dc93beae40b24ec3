import {isGzip, joinBytes} from './bytes.ts';
import {type SizeLimit, tooLarge} from './limits.ts';
import {MapError} from './map-error.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

/** Reads a stream to its end, and gives up as soon as it passes the limit. */
export async function readStream(stream: ReadableStream<Bytes>, limit: SizeLimit, onChunk?: () => void) {
  const reader = stream.getReader();
  const chunks: Bytes[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    length += next.value.length;
    if (length > limit.bytes) {
      void reader.cancel();
      throw tooLarge(limit);
    }
    chunks.push(next.value);
    onChunk?.();
  }
  return chunks.length === 1 ? chunks[0] : joinBytes(chunks);
}

/** Unpacks gzip, which many static hosts serve without saying so. Other bytes come back as they are. */
export async function gunzipIfPacked(bytes: Bytes, limit: SizeLimit): Promise<Bytes> {
  if (!isGzip(bytes)) return bytes;
  try {
    return await readStream(inSlices(bytes).pipeThrough(new DecompressionStream('gzip')), limit);
  } catch (error) {
    throw error instanceof MapError ? error : new MapError('bad-gzip', 'its gzip data is cut short or corrupt');
  }
}

/** A decompressor unpacks each chunk whole, so small chunks let a huge result be refused before it fills memory. */
function inSlices(bytes: Bytes): ReadableStream<BufferSource> {
  const sliceBytes = 32 * 1024;
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at >= bytes.length) controller.close();
      else controller.enqueue(bytes.subarray(at, (at += sliceBytes)));
    },
  });
}
