import type {Problem} from '@traffic-map/io/map-error';
import {say} from './terminal.ts';

const MOST_PROBLEMS_SHOWN = 1000;

/** Counts problems by code, and prints each message once. */
export class ProblemLog {
  firstSkipped?: Problem;
  #counts = new Map<string, number>();
  #shown = new Set<string>();

  report = (problem: Problem) => {
    const {code, message} = problem;
    if (code === 'bad-record') this.firstSkipped ??= problem;
    this.#counts.set(code, this.count(code) + 1);
    if (this.#shown.size > MOST_PROBLEMS_SHOWN || this.#shown.has(message)) return;
    this.#shown.add(message);
    say(this.#shown.size > MOST_PROBLEMS_SHOWN ? 'warning: further problems are only counted' : `warning: ${message}`);
  };

  /** Of these codes, or of all. */
  count(...codes: string[]): number {
    return [...this.#counts].reduce(
      (sum, [code, count]) => (codes.length === 0 || codes.includes(code) ? sum + count : sum),
      0,
    );
  }
}
