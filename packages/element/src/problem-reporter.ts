import {type Problem, type Report, withoutSecrets} from '@traffic-map/io/map-error';
import type {ReactiveController, ReactiveControllerHost} from 'lit';
import {fire} from './events.ts';

/** A display that runs for weeks must not remember every failed tile. */
const MOST_REMEMBERED = 500;
/** A shorter key could be part of an ordinary word. */
const SHORTEST_UNMISTAKABLE_KEY = 8;

/** The one way out for errors and warnings: blanks keys, logs each once, and fires `map-error`. */
export class ProblemReporter implements ReactiveController {
  readonly #host: HTMLElement;
  readonly #keys = new Set<string>();
  readonly #logged = new Set<string>();
  #queue: {problem: Problem; target: Element}[] = [];

  constructor(host: ReactiveControllerHost & HTMLElement) {
    this.#host = host;
    host.addController(this);
  }

  hostConnected() {
    if (this.#queue.length > 0) setTimeout(() => this.flush());
  }

  /** Earlier keys stay hidden, since requests made with them may still fail. */
  hideKey(key: string) {
    this.#keys.add(key).add(encodeURIComponent(key));
  }

  /** Fires in a later task, so that a script which makes a map has time to listen to it. */
  readonly report = (problem: Problem, target: Element = this.#host) => {
    if (this.#queue.push({problem, target}) === 1) setTimeout(() => this.flush());
  };

  /** Names the element in each message, and fires on it. */
  reporterFor(element: Element): Report {
    return problem => this.report({...problem, message: `<${element.localName}> ${problem.message}`}, element);
  }

  warn({code, message}: Problem) {
    this.#logOnce('warn', code, this.#blank(message));
  }

  flush() {
    if (!this.#host.isConnected) return;
    for (const {problem, target} of this.#queue.splice(0)) {
      const {code, message, url} = problem;
      const detail = {...problem, message: this.#blank(message), ...(url !== undefined && {url: this.#blank(url)})};
      this.#logOnce('error', code, detail.message);
      fire(target.isConnected ? target : this.#host, 'map-error', detail);
    }
  }

  #blank(text: string): string {
    let safe = withoutSecrets(text);
    for (const key of this.#keys) {
      const asWord = new RegExp(`(?<![\\w-])${key.replace(/\W/g, '\\$&')}(?![\\w-])`, 'g');
      safe = safe.replaceAll(key.length < SHORTEST_UNMISTAKABLE_KEY ? asWord : key, '…');
    }
    return safe;
  }

  #logOnce(level: 'warn' | 'error', code: string, message: string) {
    if (this.#logged.has(message)) return;
    if (this.#logged.size >= MOST_REMEMBERED) this.#logged.clear();
    this.#logged.add(message);
    console[level](`[traffic-map] ${code}: ${message}`);
  }
}
