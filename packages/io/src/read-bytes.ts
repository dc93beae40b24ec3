import {isGzip} from './bytes.ts';
import {type SizeLimit, tooLarge} from './limits.ts';
import {MapError} from './map-error.ts';
import {nextTask} from './next-task.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

/** Filling fresh memory takes milliseconds a megabyte, and chunks that have arrived would all be read in one task. */
const BYTES_A_TASK = 1_000_000;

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
    if (endsTask(length, next.value)) await nextTask();
  }
  return chunks.length === 1 ? chunks[0] : joinInTasks(chunks, length);
}

async function joinInTasks(chunks: Bytes[], length: number): Promise<Bytes> {
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
    if (endsTask(at, chunk)) await nextTask();
  }
  return bytes;
}

function endsTask(bytesSoFar: number, lastChunk: Bytes): boolean {
  return bytesSoFar % BYTES_A_TASK < lastChunk.length;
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
