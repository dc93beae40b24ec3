import {html, nothing} from 'lit';
import type {DataAge} from './data-age.ts';
import {formatAge} from './interface/quantities.ts';
import type {Language} from './interface/words.ts';

const TICK_MS = 1_000;
const LONGEST_TIMER_MS = 60_000;

export interface AgeWatchOptions {
  ages(): DataAge[];
  isHidden(): boolean;
  /** Some traffic has turned grey, or back. */
  restyle(): void;
  requestUpdate(): void;
}

/** Greys traffic when it has grown too old, and says how old it is from the first failed refresh on. */
export class AgeWatch {
  readonly #options: AgeWatchOptions;
  #timer?: ReturnType<typeof setTimeout>;
  #wasShown = false;

  constructor(options: AgeWatchOptions) {
    this.#options = options;
  }

  follow() {
    clearTimeout(this.#timer);
    const ages = this.#options.ages();
    if (ages.filter(age => age.follow()).length > 0) this.#options.restyle();
    const isShown = this.#outdated().length > 0;
    if (isShown || this.#wasShown) this.#options.requestUpdate();
    this.#wasShown = isShown;
    if (this.#options.isHidden() || ages.length === 0) return;
    const staleInMs = Math.min(...ages.map(age => (age.isStale ? Infinity : age.staleMs))) - Date.now();
    this.#timer = setTimeout(() => this.follow(), Math.min(staleInMs, isShown ? TICK_MS : LONGEST_TIMER_MS));
  }

  render({words, locale}: Language) {
    const outdated = this.#outdated();
    if (outdated.length === 0) return nothing;
    const oldestMs = Math.min(...outdated.map(age => age.confirmedMs ?? Infinity));
    // A screen reader is told once, and not at each tick.
    const age = () =>
      html`<time aria-live="off" datetime=${new Date(oldestMs).toISOString()}
        >${formatAge(Math.max(0, Date.now() - oldestMs), locale)}</time
      >`;
    const part = `status age${outdated.some(each => each.isStale) ? ' stale' : ''}`;
    return html`<div part=${part} role="status">
      ${oldestMs < Infinity ? html`${words.updated} ${age()}` : words.unavailable}
    </div>`;
  }

  #outdated(): DataAge[] {
    return this.#options.ages().filter(age => age.isFailing || age.isStale);
  }
}
