import {downloadResponse, unaskedNotModified} from '@traffic-map/io/download';
import {freshForMs} from '@traffic-map/io/freshness';
import {MapError} from '@traffic-map/io/map-error';
import type {ResourceRequest} from '@traffic-map/io/request';
import {FEED_LIMIT} from '../feed-bytes.ts';

interface Version {
  lastModified: string | null;
  digest: string;
  /** The browser keeps no copy, so it cannot ask whether that still holds. */
  isUncached: boolean;
}

export interface Polled {
  /** Absent if the feed is as it was. */
  bytes?: Uint8Array;
  freshForMs?: number;
  /** To be called once the bytes have proved sound. Until then the next poll gets them again. */
  keep(): void;
}

/**
 * Polls one URL with `If-Modified-Since`. Across origins the browser is left to send that from its cache, since a
 * header of our own needs a preflight that most file servers refuse.
 */
export class ChangedDownload {
  #kept?: Version;
  #mayPreflight = true;

  async poll(request: ResourceRequest, signal: AbortSignal): Promise<Polled> {
    const {bytes, status, headers} = await this.#download(request, signal);
    if (status === 304 && !this.#kept) throw unaskedNotModified(request.url);
    if (status === 304) return {freshForMs: freshForMs(headers), keep() {}};
    const version = {
      lastModified: headers.get('last-modified'),
      digest: digestOf(bytes),
      isUncached: /no-store/i.test(headers.get('cache-control') ?? ''),
    };
    return {
      bytes: version.digest === this.#kept?.digest ? undefined : bytes,
      freshForMs: freshForMs(headers),
      keep: () => void (this.#kept = version),
    };
  }

  async #download(request: ResourceRequest, signal: AbortSignal) {
    const plainly = () => downloadResponse(request, {limit: FEED_LIMIT, signal, revalidate: true});
    const isOwn = new URL(request.url).origin === globalThis.origin;
    const since = this.#kept?.lastModified;
    if (!since || !(isOwn || (this.#kept?.isUncached && this.#mayPreflight))) return plainly();
    try {
      const headers = {...request.headers, 'if-modified-since': since};
      return await downloadResponse({...request, headers}, {limit: FEED_LIMIT, signal});
    } catch (error) {
      if (isOwn || !(error instanceof MapError && error.code === 'network')) throw error;
      const response = await plainly();
      this.#mayPreflight = false;
      return response;
    }
  }
}

/** FNV-1a, with the length. `crypto.subtle` is missing on pages without TLS. */
function digestOf(bytes: Uint8Array): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return `${bytes.length} ${hash}`;
}
