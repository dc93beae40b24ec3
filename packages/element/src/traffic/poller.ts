import {type Report, toProblem} from '@traffic-map/io/map-error';
import {PollSchedule} from '@traffic-map/io/poll-schedule';
import type {Presence} from '@traffic-map/render/page-messages';

/** Timers stand still while a machine sleeps, so a long wait is looked at again now and then. */
const LONGEST_TIMER_MS = 60_000;

export interface PollerOptions {
  load(signal: AbortSignal): Promise<{freshForMs?: number} | undefined>;
  presence(): Presence;
  report: Report;
  /** Gets each load that was asked for, as opposed to those that fell due. */
  wait(work: Promise<unknown>): void;
  /** A load has ended, well or badly. */
  ended?(schedule: PollSchedule): void;
}

/** Loads something on the page again and again: not while the map is hidden, and less often while it fails. */
export class Poller {
  /** Without it the server sets the pace. 0 is for never. */
  refreshSeconds?: number;
  readonly #options: PollerOptions;
  #schedule?: PollSchedule;
  #running?: AbortController;
  #timer?: ReturnType<typeof setTimeout>;
  #isAskedFor = false;

  constructor(options: PollerOptions) {
    this.#options = options;
  }

  /** Forgets the past, and loads at once even on a hidden map. */
  start() {
    this.stop();
    this.#options.wait(this.#load((this.#schedule = new PollSchedule())));
  }

  stop() {
    clearTimeout(this.#timer);
    this.#running?.abort();
    this.#running = this.#schedule = undefined;
  }

  /** Loads as soon as the map is seen and no failure is being waited out. */
  reload() {
    this.#isAskedFor = true;
    this.#running?.abort();
    this.#running = undefined;
    this.follow();
  }

  /** Call when the map's presence or `refreshSeconds` has changed. */
  follow() {
    clearTimeout(this.#timer);
    const schedule = this.#schedule;
    const {isHidden, onlineSinceMs} = this.#options.presence();
    if (!schedule || this.#running || isHidden) return;
    const nowMs = Date.now();
    const isAskedFor = this.#isAskedFor && !schedule.isFailing;
    const waitMs = isAskedFor ? 0 : schedule.dueMs(nowMs, this.refreshSeconds, onlineSinceMs) - nowMs;
    if (isAskedFor) this.#options.wait(this.#load(schedule));
    else if (waitMs <= 0) void this.#load(schedule);
    else if (waitMs < Infinity) this.#timer = setTimeout(() => this.follow(), Math.min(waitMs, LONGEST_TIMER_MS));
  }

  async #load(schedule: PollSchedule) {
    const {signal} = (this.#running = new AbortController());
    this.#isAskedFor = false;
    try {
      const answer = await this.#options.load(signal);
      if (signal.aborted) return;
      schedule.succeeded(Date.now(), answer?.freshForMs);
    } catch (error) {
      if (signal.aborted) return;
      const problem = toProblem(error, 'bad-source');
      schedule.failed(problem, Date.now());
      this.#options.report(problem);
    }
    this.#running = undefined;
    this.#options.ended?.(schedule);
    this.follow();
  }
}
