import {retryAfterMsOf} from './backoff.ts';
import {readDataUrl} from './data-url.ts';
import {decodeText} from './decode-text.ts';
import {parseJson} from './json.ts';
import {type SizeLimit, tooLarge} from './limits.ts';
import {MapError, messageOf} from './map-error.ts';
import {type Bytes, gunzipIfPacked, readStream} from './read-bytes.ts';
import {refusalTextOf} from './refusal-text.ts';
import type {ResourceRequest} from './request.ts';

export const LONGEST_SILENCE_MS = 30_000;

export interface DownloadOptions {
  limit: SizeLimit;
  signal?: AbortSignal;
  /** Asks the server whether the browser's copy still holds, in a way that needs no preflight. */
  revalidate?: boolean;
  /** Only this part of the file, as it is stored. */
  range?: {offset: number; length: number};
}

export interface Downloaded {
  /** Unpacked. */
  bytes: Bytes;
  /** 304 comes with no bytes. */
  status: number;
  headers: Headers;
}

/** The body, unpacked. Every failure is a `MapError` with the URL, or the signal's own reason. */
export async function download(request: ResourceRequest, options: DownloadOptions): Promise<Bytes> {
  const {bytes, status} = await downloadResponse(request, options);
  if (status === 304) throw unaskedNotModified(request.url);
  return bytes;
}

export function silentServer(): MapError {
  return new MapError('timeout', `the server sent nothing for ${LONGEST_SILENCE_MS / 1000} s`);
}

/** For a 304 that comes when there is no copy to keep. */
export function unaskedNotModified(url: string): MapError {
  return cannotRead(new MapError('http', 'HTTP 304, but there is no earlier copy', {status: 304}), url, 'http');
}

/** As `download`, for a caller that polls: it gets the headers, and "not modified" is an answer. */
export async function downloadResponse(request: ResourceRequest, options: DownloadOptions): Promise<Downloaded> {
  const silence = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  function heard() {
    clearTimeout(timer);
    timer = setTimeout(() => silence.abort(silentServer()), LONGEST_SILENCE_MS);
  }
  const abort = () => silence.abort();
  options.signal?.throwIfAborted();
  options.signal?.addEventListener('abort', abort);
  try {
    heard();
    return await fetchBody(request, {...options, signal: silence.signal}, heard);
  } catch (error) {
    options.signal?.throwIfAborted();
    abort();
    throw cannotRead(error, request.url, 'network');
  } finally {
    clearTimeout(timer);
    options.signal?.removeEventListener('abort', abort);
  }
}

export async function downloadJson(request: ResourceRequest, options: DownloadOptions): Promise<unknown> {
  const bytes = await download(request, options);
  try {
    return parseJson(decodeText(bytes));
  } catch (error) {
    throw cannotRead(error, request.url, 'bad-json');
  }
}

/** A file that the server does not have is undefined. */
export async function downloadIfPresent(request: ResourceRequest, options: DownloadOptions) {
  try {
    return await download(request, options);
  } catch (error) {
    if (error instanceof MapError && error.status === 404) return undefined;
    throw error;
  }
}

/** The error again, as one about this URL. `code` is for errors that bring none. */
export function cannotRead(error: unknown, url: string, code: string): MapError {
  const known = error instanceof MapError ? error : undefined;
  const place = url.startsWith('data:') ? 'a data URL' : url;
  return new MapError(known?.code ?? code, `cannot read ${place} (${messageOf(error)})`, {
    url: place,
    status: known?.status,
    retryAfterMs: known?.retryAfterMs,
  });
}

async function fetchBody(
  {url, headers, credentials}: ResourceRequest,
  {limit, signal, revalidate, range}: DownloadOptions,
  heard: () => void,
): Promise<Downloaded> {
  const response = url.startsWith('data:')
    ? new Response(readDataUrl(url))
    : await fetch(url, {
        headers: {...headers, ...(range && {range: `bytes=${range.offset}-${range.offset + range.length - 1}`})},
        credentials,
        signal,
        // Chromium can mix up cached ranges of one file.
        cache: range ? 'no-store' : revalidate ? 'no-cache' : 'default',
      });
  const {status, body} = response;
  if (status === 304) return {bytes: new Uint8Array(), status, headers: response.headers};
  if (!response.ok) {
    const retryAfterMs = retryAfterMsOf(response.headers.get('retry-after'));
    throw new MapError('http', `HTTP ${status}${await refusalTextOf(response)}`, {status, retryAfterMs});
  }
  if (Number(response.headers.get('content-length')) > limit.bytes) {
    throw range && status === 200 ? new MapError('too-large', 'the server ignores range requests') : tooLarge(limit);
  }
  const sent = body ? await readStream(body, limit, heard) : new Uint8Array();
  const part = range && status !== 206 ? sent.slice(range.offset, range.offset + range.length) : sent;
  return {bytes: range ? part : await gunzipIfPacked(sent, limit), status, headers: response.headers};
}
