import {mayPass} from './backoff.ts';
import type {Problem} from './map-error.ts';

/** TomTom's traffic model changes once a minute. */
export const USUAL_INTERVAL_MS = 60_000;
const SHORTEST_INTERVAL_MS = 50;
/** A static host may call a file fresh for a year, which is no reason to show old traffic for so long. */
const LONGEST_FRESH_MS = 300_000;
const LONGEST_RETRY_AFTER_MS = 3_600_000;
const OUTAGE = {firstMs: 1_000, longestMs: 120_000};
/** A 403 can also mean a spent quota, and a key can be mended, so even a refusal is tried again in the end. */
const REFUSAL = {firstMs: 60_000, longestMs: 1_800_000};

/** Whether the server has said that the request itself is wrong. */
function isRefusal(problem: Problem): boolean {
  return (problem.status ?? 0) >= 400 && !mayPass(problem);
}

/** When something that is polled is next due. Times are those of `Date.now`, which goes on while a machine sleeps. */
export class PollSchedule {
  /** When the server last gave or confirmed the data. */
  confirmedMs?: number;
  #freshForMs?: number;
  #failures = 0;
  #retry?: {failedMs: number; atMs: number; hadAnswer: boolean};

  get isFailing(): boolean {
    return this.#retry !== undefined;
  }

  succeeded(atMs: number, freshForMs?: number) {
    this.confirmedMs = atMs;
    this.#freshForMs = freshForMs && Math.min(freshForMs, LONGEST_FRESH_MS);
    this.#failures = 0;
    this.#retry = undefined;
  }

  /** The wait doubles with each failure in a row. The jitter keeps many displays from returning together. */
  failed(problem: Problem, nowMs: number) {
    const {firstMs, longestMs} = isRefusal(problem) ? REFUSAL : OUTAGE;
    const backOffMs = Math.min(longestMs, firstMs * 2 ** this.#failures++);
    const askedMs = Math.min(LONGEST_RETRY_AFTER_MS, problem.retryAfterMs ?? 0);
    const waitMs = Math.max(backOffMs, askedMs) + (backOffMs * Math.random()) / 2;
    this.#retry = {failedMs: nowMs, atMs: nowMs + waitMs, hadAnswer: problem.status !== undefined};
  }

  /** Until when a failure is waited out. A request that got no answer is due again as soon as the network is back. */
  retryMs(onlineSinceMs = 0): number {
    const retry = this.#retry;
    return !retry || (!retry.hadAnswer && retry.failedMs <= onlineSinceMs) ? 0 : retry.atMs;
  }

  /** With no `refreshSeconds` the server sets the pace; with some, it can only slow it. 0 is for never. */
  dueMs(nowMs: number, refreshSeconds?: number, onlineSinceMs?: number): number {
    // A time in the future means that the clock has been set back.
    if ((this.#retry?.failedMs ?? this.confirmedMs ?? Infinity) > nowMs) return 0;
    if (this.#retry) return this.retryMs(onlineSinceMs);
    if (refreshSeconds === 0) return Infinity;
    const wantedMs = refreshSeconds ? refreshSeconds * 1000 : (this.#freshForMs ?? USUAL_INTERVAL_MS);
    return (this.confirmedMs ?? 0) + Math.max(SHORTEST_INTERVAL_MS, wantedMs, this.#freshForMs ?? 0);
  }
}
