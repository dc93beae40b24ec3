const USUAL_STALE_SECONDS = 600;
/** So many refreshes in a row may fail before slowly polled traffic is greyed. */
const MISSED_REFRESHES = 3;

/** How old the traffic of one layer is. */
export class DataAge {
  /** When the server last gave or confirmed it. */
  confirmedMs?: number;
  isFailing = false;
  /** Whether it is drawn grey. */
  isStale = false;
  #staleAfterMs = Infinity;

  /** When it turns grey. */
  get staleMs(): number {
    return (this.confirmedMs ?? Infinity) + this.#staleAfterMs;
  }

  /** Traffic that is never refreshed is never greyed either, unless the page says when. */
  configure(refreshSeconds?: number, staleAfterSeconds?: number) {
    const usual = refreshSeconds === 0 ? 0 : Math.max(USUAL_STALE_SECONDS, MISSED_REFRESHES * (refreshSeconds ?? 0));
    this.#staleAfterMs = (staleAfterSeconds ?? usual) * 1000 || Infinity;
    this.follow();
  }

  /** Answers whether it has turned grey, or back. */
  follow(): boolean {
    const wasStale = this.isStale;
    this.isStale = Date.now() >= this.staleMs;
    return this.isStale !== wasStale;
  }
}
