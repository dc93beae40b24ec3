import {readDataUrl} from './data-url.ts';
import {decodeText} from './decode-text.ts';
import {isObject, parseJson} from './json.ts';
import {describeLimit, type SizeLimit} from './limits.ts';
import {MapError, messageOf} from './map-error.ts';
import {type Bytes, gunzipIfPacked, readStream} from './read-bytes.ts';
import type {ResourceRequest} from './request.ts';

const LONGEST_SILENCE_MS = 30_000;
const ERROR_BODY_LIMIT: SizeLimit = {what: 'an error message', bytes: 16 * 1024};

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
    timer = setTimeout(() => {
      silence.abort(new MapError('timeout', `the server sent nothing for ${LONGEST_SILENCE_MS / 1000} s`));
    }, LONGEST_SILENCE_MS);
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
    const retryAfterMs = retryAfterMsIn(response.headers);
    throw new MapError('http', `HTTP ${status}${await explanationIn(response)}`, {status, retryAfterMs});
  }
  if (Number(response.headers.get('content-length')) > limit.bytes) {
    const cause = range && status === 200 ? 'the server ignores range requests' : `it is ${describeLimit(limit)}`;
    throw new MapError('too-large', cause);
  }
  const sent = body ? await readStream(body, limit, heard) : new Uint8Array();
  const part = range && status !== 206 ? sent.slice(range.offset, range.offset + range.length) : sent;
  return {bytes: range ? part : await gunzipIfPacked(sent, limit), status, headers: response.headers};
}

/** The header holds seconds or a date. */
function retryAfterMsIn(headers: Headers): number | undefined {
  const text = headers.get('retry-after') ?? '';
  const ms = /^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
  return ms > 0 ? ms : undefined;
}

/** What the service says about a refusal, if it says so in JSON, JSONP or the XML of a `detailedError`. */
async function explanationIn({body}: Response): Promise<string> {
  try {
    const text = body ? decodeText(await readStream(body, ERROR_BODY_LIMIT)) : '';
    const inXml = (name: string) => new RegExp(`<detailedError>[^]*?<${name}>([^<]*)`).exec(text)?.[1];
    const json = text.includes('<detailedError>')
      ? {code: inXml('code'), message: unescapeXml(inXml('message') ?? '')}
      : parseJson(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1));
    const error = isObject(json) ? (json.detailedError ?? json) : undefined;
    if (!isObject(error) || typeof error.message !== 'string') return '';
    return `: ${error.message.slice(0, 300)}${typeof error.code === 'string' ? ` [${error.code.slice(0, 60)}]` : ''}`;
  } catch {
    return '';
  }
}

function unescapeXml(text: string): string {
  const characters: Record<string, string> = {lt: '<', gt: '>', amp: '&', quot: '"', apos: "'"};
  return text.replace(/&(lt|gt|amp|quot|apos);/g, (_, name: string) => characters[name]);
}
