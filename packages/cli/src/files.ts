import {open} from 'node:fs/promises';
import {download} from '@traffic-map/io/download';
import {type SizeLimit, tooLarge} from '@traffic-map/io/limits';
import {MapError, messageOf} from '@traffic-map/io/map-error';
import {type Bytes, gunzipIfPacked} from '@traffic-map/io/read-bytes';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export function isUrl(name: string): boolean {
  return /^(pmtiles:\/\/)?https?:\/\//i.test(name);
}

/** The error again, as one about this file. A file that is not there has the status 404. */
function unreadable(name: string, error: unknown): MapError {
  const code = error instanceof Error && 'code' in error ? String(error.code) : 'unreadable';
  const status = code === 'ENOENT' ? 404 : error instanceof MapError ? error.status : undefined;
  const retryAfterMs = error instanceof MapError ? error.retryAfterMs : undefined;
  return new MapError(code, `cannot read ${name}: ${CAUSES[code] ?? messageOf(error)}`, {status, retryAfterMs});
}

/** Runs `read`, and names the file in whatever it throws. */
export async function reading<Result>(name: string, read: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw unreadable(name, error);
  }
}

/** Opens a file, unless it is past the limit. */
export async function openWithin(path: string, limit: SizeLimit) {
  const file = await open(path);
  const {size, mtimeMs} = await file.stat();
  if (size <= limit.bytes) return {file, size, mtimeMs};
  await file.close();
  throw tooLarge(limit);
}

/** A whole file or URL, unpacked if it is gzip. */
export function readWhole(name: string, limit: SizeLimit): Promise<Bytes> {
  if (isUrl(name) || name.startsWith('data:')) return download({url: name}, {limit});
  return reading(name, async () => {
    const {file} = await openWithin(name, limit);
    return gunzipIfPacked(await file.readFile().finally(() => file.close()), limit);
  });
}
