import type {Problem} from './map-error.ts';

const FIRST_DELAY_MS = 1_000;
const LONGEST_DELAY_MS = 60_000;

/** Whether asking again might help: the network or the server failed, not the request. */
export function mayPass({code, status = 0}: Problem): boolean {
  return (
    code === 'network' || code === 'timeout' || status === 408 || status === 429 || (status >= 500 && status < 596)
  );
}

/** How long to wait after this many failures in a row. The jitter keeps many clients from returning together. */
export function retryDelayMs(failures: number): number {
  return Math.min(LONGEST_DELAY_MS, FIRST_DELAY_MS * 2 ** (failures - 1)) * (1 + Math.random() / 2);
}

/** Reads a `Retry-After` header, which holds seconds or a date. */
export function retryAfterMsOf(header?: string | null): number | undefined {
  const text = header ?? '';
  const ms = /^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
  return ms > 0 ? ms : undefined;
}
