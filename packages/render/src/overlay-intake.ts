import {downloadJson} from '@traffic-map/io/download';
import {GEOJSON_LIMIT} from '@traffic-map/io/limits';
import {type Problem, toProblem} from '@traffic-map/io/map-error';
import type {RequestResolver} from '@traffic-map/io/request';
import type {Overlay, Rule} from '@traffic-map/style/overlay';
import type {MarkupReader} from '@traffic-map/style/markup/markup-reader';

export interface IntakeHost {
  resolve: RequestResolver;
  take(overlays: Overlay[]): void;
  changed(): void;
  report(problem: Problem, owner?: string): void;
  warn(problem: Problem, owner?: string): void;
}

/** Receives the page's overlays, and passes them on once the text of their elements is read. */
export class OverlayIntake {
  readonly #host: IntakeHost;
  #overlays: Overlay[] = [];
  #reader?: MarkupReader;
  #state: 'done' | 'reading' | 'outdated' | 'closed' = 'done';

  constructor(host: IntakeHost) {
    this.#host = host;
  }

  get isBusy(): boolean {
    return this.#state !== 'done' || Boolean(this.#reader?.isBusy) || this.#overlays.some(each => each.isComing);
  }

  /** Whether this is the last list, unchanged. */
  has(overlays: (Overlay | string)[]): boolean {
    return overlays.length === this.#overlays.length && this.#overlays.every(({owner}, at) => overlays[at] === owner);
  }

  /** A name stands for that owner's overlay of the last list. */
  receive(overlays: (Overlay | string)[]) {
    const last = new Map(this.#overlays.map(overlay => [overlay.owner, overlay]));
    this.#overlays = overlays.flatMap(each => (typeof each === 'string' ? (last.get(each) ?? []) : each));
    const isPlain = !this.#overlays.some(({markup, rules}) => markup || rules?.some(hasMarkup));
    if (isPlain && !this.#reader && this.#state === 'done') this.#host.take(this.#overlays);
    else void this.#read();
  }

  dispose() {
    this.#state = 'closed';
    this.#reader?.dispose();
  }

  /** Lists that arrive during a reading are not read one by one: only the last counts. */
  async #read() {
    if (this.#state === 'reading') this.#state = 'outdated';
    if (this.#state !== 'done') return;
    do {
      this.#state = 'reading';
      try {
        this.#reader ??= await this.#loadReader();
        const overlays = await this.#reader.read(this.#overlays);
        if (this.#is('reading')) this.#host.take(overlays);
      } catch (error) {
        this.#host.report(toProblem(error, 'bad-child', 'The child elements cannot be read'));
      }
    } while (this.#is('outdated'));
    if (this.#is('closed')) return this.dispose();
    this.#state = 'done';
    this.#host.changed();
  }

  #is(state: 'reading' | 'outdated' | 'closed'): boolean {
    return this.#state === state;
  }

  async #loadReader(): Promise<MarkupReader> {
    const {MarkupReader} = await import('@traffic-map/style/markup/markup-reader');
    const {resolve, report, warn} = this.#host;
    return new MarkupReader({
      report,
      warn,
      changed: () => void this.#read(),
      downloadJson: async (url, signal) => downloadJson(await resolve(url, 'source'), {limit: GEOJSON_LIMIT, signal}),
    });
  }
}

function hasMarkup({markup, sublayers}: Rule): boolean {
  return Boolean(markup || sublayers?.some(hasMarkup));
}
