import {setTimeout as sleep} from 'node:timers/promises';
import {mayPass, retryDelayMs} from '@traffic-map/io/backoff';
import {type Problem, toProblem} from '@traffic-map/io/map-error';
import {Locator, type LocatorOptions} from '@traffic-map/traffic/feeds/locate/locator';
import type {ReadOptions} from '@traffic-map/traffic/feeds/read-feed';
import {readFeed} from '@traffic-map/traffic/feeds/snapshot';
import type {FeedOrigin, Validators} from '../feed-origin.ts';
import {reading} from '../files.ts';
import {Tally} from '../tally.ts';
import {ServedSnapshot} from './served-snapshot.ts';

const MOST_PROBLEMS_LOGGED = 20;
const LONGEST_WAIT_MS = 3_600_000;
/** A server that drips its answer must not hold up the next poll for good. */
const LONGEST_POLL_MS = 600_000;

export interface PollerOptions extends ReadOptions, Omit<LocatorOptions, 'report'> {
  refreshMs: number;
  log(line: string): void;
}

/** Keeps the last good snapshot of a feed. */
export class Poller {
  snapshot?: ServedSnapshot;
  /** When upstream last gave the snapshot, or said that it still holds. */
  confirmedAt?: Date;
  /** Why the last poll failed, if it did. */
  failure?: Problem;
  #known?: Validators;
  #locator: Locator;
  #problems: Problem[] = [];

  constructor(
    readonly origin: FeedOrigin,
    readonly options: PollerOptions,
  ) {
    this.#locator = new Locator({...options, report: problem => this.#problems.push(problem)});
  }

  /** Polls until it is aborted. */
  async run(signal: AbortSignal) {
    const {refreshMs} = this.options;
    for (let failures = 0; !signal.aborted;) {
      await this.poll(signal);
      const {failure} = this;
      failures = failure ? failures + 1 : 0;
      const soon = failure && mayPass(failure) && failure.status !== 429 ? retryDelayMs(failures) : Infinity;
      const waitMs = Math.max(Math.min(soon, refreshMs), Math.min(failure?.retryAfterMs ?? 0, LONGEST_WAIT_MS));
      await sleep(waitMs, undefined, {signal}).catch(() => {});
    }
  }

  async poll(signal?: AbortSignal) {
    const request = new AbortController();
    const abort = () => request.abort();
    const timer = setTimeout(abort, LONGEST_POLL_MS);
    signal?.addEventListener('abort', abort);
    try {
      await reading(this.origin.name, () => this.#refresh(request.signal));
      this.confirmedAt = new Date();
      this.failure = undefined;
    } catch (error) {
      this.failure = toProblem(error, 'bad-feed');
      if (!signal?.aborted)
        this.options.log(`${this.failure.message}${this.snapshot ? '; the last good snapshot stays' : ''}`);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  async #refresh(signal: AbortSignal) {
    const opened = await this.origin.open(this.#known, signal);
    if (!opened) return;
    const {records, problems, time} = await readFeed(opened.body, this.options);
    this.#problems = [];
    const incidents = await this.#locator.locate(records);
    this.snapshot = new ServedSnapshot(incidents, time);
    // Where roads failed to load, the same feed is asked for again, so that the rest gets matched.
    this.#known = this.#problems.every(({code}) => code === 'not-in-table') ? opened.validators : undefined;

    const {log} = this.options;
    const messages = [...new Set([...problems, ...this.#problems].map(({message}) => message))];
    for (const message of messages.slice(0, MOST_PROBLEMS_LOGGED)) log(`warning: ${message}`);
    if (messages.length > MOST_PROBLEMS_LOGGED) log(`warning: ${messages.length - MOST_PROBLEMS_LOGGED} more problems`);
    const tally = new Tally();
    for (const incident of incidents) tally.add(incident);
    log(String(tally));
  }
}
