import http, {type IncomingMessage} from 'node:http';
import https from 'node:https';
import {retryAfterMsOf} from '@traffic-map/io/backoff';
import {LONGEST_SILENCE_MS, silentServer} from '@traffic-map/io/download';
import {tooLarge} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';
import {FEED_LIMIT} from '@traffic-map/traffic/feeds/feed-bytes';
import {UsageError} from './command.ts';
import type {Credentials} from './credentials.ts';
import {isUrl, openWithin} from './files.ts';

const MOST_REDIRECTS = 5;

/** What tells one version of a feed from the next. */
export interface Validators {
  lastModified?: string;
  etag?: string;
}

export interface OpenedFeed {
  body: AsyncIterable<Uint8Array>;
  validators: Validators;
}

/** Where a feed comes from: a file, standard input or a URL. */
export interface FeedOrigin {
  /** Fit for a message: without the part of a URL that may hold a key. */
  name: string;
  /** Undefined if it has not changed since `known`. */
  open(known?: Validators, signal?: AbortSignal): Promise<OpenedFeed | undefined>;
}

export function feedOrigin(
  input: string,
  credentials: Credentials,
  {followsRedirects}: {followsRedirects: boolean},
): FeedOrigin {
  if (input === '-') return {name: 'standard input', open: async () => ({body: process.stdin, validators: {}})};
  if (!isUrl(input)) return {name: input, open: known => openFile(input, known)};
  const {apiKey} = credentials;
  if (input.includes('{key}') && !apiKey)
    throw new UsageError('the URL has {key}: set TRAFFIC_MAP_API_KEY, or give --api-key-file');
  const address = input.replaceAll('{key}', encodeURIComponent(apiKey ?? ''));
  if (!URL.canParse(address)) throw new UsageError('the URL of the feed is not valid');
  const url = new URL(address);
  const [fileName = ''] = /\/[\w-]{1,24}(\.\w{1,8})+$/.exec(input.split(/[?#]/)[0].replace(/^\w+:\/\/[^/]*/, '')) ?? [];
  return {
    name: `${url.origin}${url.pathname === fileName ? '' : '/…'}${fileName}`,
    open: (known, signal) =>
      openUrl(url, {credentials, known, signal, redirectsLeft: followsRedirects ? MOST_REDIRECTS : 0}),
  };
}

async function openFile(path: string, known?: Validators): Promise<OpenedFeed | undefined> {
  const {file, size, mtimeMs} = await openWithin(path, FEED_LIMIT);
  const etag = `${size} ${mtimeMs}`;
  if (etag !== known?.etag) return {body: file.createReadStream({highWaterMark: 256 * 1024}), validators: {etag}};
  await file.close();
  return undefined;
}

interface Asking {
  credentials: Credentials;
  known?: Validators;
  signal?: AbortSignal;
  redirectsLeft: number;
}

async function openUrl(url: URL, asking: Asking): Promise<OpenedFeed | undefined> {
  const response = await get(url, asking);
  const {statusCode: status = 0, headers} = response;
  const isTooLarge = Number(headers['content-length']) > FEED_LIMIT.bytes;
  if (status === 200 && !isTooLarge) {
    return {body: wholeBody(response), validators: {lastModified: headers['last-modified'], etag: headers.etag}};
  }
  response.destroy();
  if (status === 200) throw tooLarge(FEED_LIMIT);
  if (status === 304 && asking.known) return undefined;
  if (status >= 300 && status < 400 && headers.location) {
    if (asking.redirectsLeft === 0)
      throw new MapError('http', `HTTP ${status}, a redirect that is not followed: give the final URL`, {status});
    const next = new URL(headers.location, url);
    // The certificate is for the host that the user named.
    const credentials = next.origin === url.origin ? asking.credentials : {tls: {ca: asking.credentials.tls.ca}};
    return openUrl(next, {...asking, credentials, redirectsLeft: asking.redirectsLeft - 1});
  }
  const hint = status === 401 || status === 403 ? ': check the key, the product and the client certificate' : '';
  throw new MapError('http', `HTTP ${status}${hint}`, {status, retryAfterMs: retryAfterMsOf(headers['retry-after'])});
}

function get(url: URL, {credentials, known, signal}: Asking): Promise<IncomingMessage> {
  const headers = {
    'accept-encoding': 'gzip',
    ...(known?.lastModified && {'if-modified-since': known.lastModified}),
    ...(known?.etag && {'if-none-match': known.etag}),
  };
  return new Promise((resolve, reject) => {
    const options = {...credentials.tls, headers, signal, agent: false, timeout: LONGEST_SILENCE_MS};
    const request = (url.protocol === 'https:' ? https : http).get(url, options, resolve);
    request.on('timeout', () => request.destroy(silentServer()));
    request.on('error', (error: NodeJS.ErrnoException) => {
      reject(
        error instanceof MapError
          ? error
          : new MapError('network', error.message.trim() || (error.code ?? 'no connection')),
      );
    });
  });
}

/** Gzip is left packed, since the readers know it by its first bytes. */
async function* wholeBody(response: IncomingMessage): AsyncGenerator<Uint8Array> {
  try {
    yield* response;
  } catch {
    throw new MapError('network', 'it is cut short: the connection ended in the middle of the body');
  }
}
