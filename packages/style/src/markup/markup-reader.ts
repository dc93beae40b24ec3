import {isObject} from '@traffic-map/io/json';
import {type Problem, toProblem} from '@traffic-map/io/map-error';
import type {Overlay, SourceMarkup} from '../overlay.ts';
import type {Complain} from './attribute-reader.ts';
import {readRules} from './read-rules.ts';
import {readShader} from './read-shader.ts';
import {readSource} from './read-source.ts';

export interface MarkupHost {
  downloadJson(url: string, signal: AbortSignal): Promise<unknown>;
  /** The type of a source has been found out, so the overlays would now read differently. */
  changed(): void;
  report(problem: Problem, owner?: string): void;
  warn(problem: Problem, owner?: string): void;
}

interface KeptSource {
  overlay: Overlay;
  download?: AbortController;
}

/** Turns what the elements of one map say, as text, into the sources, styles and rules of overlays. */
export class MarkupReader {
  readonly #host: MarkupHost;
  /** A source may hold a lot of data. It is read once, and gives the same overlay until it changes. */
  #sources = new Map<SourceMarkup, KeptSource>();
  #said = new Set<string>();

  constructor(host: MarkupHost) {
    this.#host = host;
  }

  get isBusy(): boolean {
    return [...this.#sources.values()].some(source => source.download);
  }

  /** One call at a time. A problem is reported when it appears, and not again while it lasts. */
  async read(overlays: Overlay[]): Promise<Overlay[]> {
    const saidBefore = this.#said;
    this.#said = new Set();
    const complainTo =
      (owner: string): Complain =>
      (level, problem) => {
        const key = `${owner} ${problem.message}`;
        if (!saidBefore.has(key)) this.#host[level === 'error' ? 'report' : 'warn'](problem, owner);
        this.#said.add(key);
      };
    this.#keepOnly(overlays);
    const declared = await Promise.all(overlays.map(each => this.#readDeclaration(each, complainTo(each.owner))));
    const context = {customNames: [...new Set(declared.flatMap(customNamesIn))], complainTo};
    return Promise.all(
      declared.map(async each =>
        each.rules ? {...each, rules: await readRules(each.rules, each.owner, context)} : each,
      ),
    );
  }

  dispose() {
    this.#keepOnly([]);
  }

  #keepOnly(overlays: Overlay[]) {
    const wanted = new Set(overlays.map(overlay => overlay.markup));
    for (const [markup, {download}] of this.#sources) {
      if (wanted.has(markup)) continue;
      download?.abort();
      this.#sources.delete(markup);
    }
  }

  async #readDeclaration(given: Overlay, complain: Complain): Promise<Overlay> {
    const {markup, ...overlay} = given;
    if (!markup) return given;
    if (markup.kind === 'shader') return {...overlay, styles: await readShader(markup, overlay.owner, complain)};
    return (this.#sources.get(markup) ?? (await this.#openSource(markup, overlay, complain))).overlay;
  }

  async #openSource(markup: SourceMarkup, overlay: Overlay, complain: Complain): Promise<KeptSource> {
    const read = await readSource(markup, overlay.owner, complain);
    const kept: KeptSource = {overlay: read ? {...overlay, sources: {[read.name]: read.source}} : overlay};
    this.#sources.set(markup, kept);
    if (!read?.undecided) return kept;

    const {url, sourceFor} = read.undecided;
    const {signal} = (kept.download = new AbortController());
    void this.#host
      .downloadJson(url, signal)
      .then(content => (kept.overlay = {...overlay, sources: {[read.name]: sourceFor(content)}}))
      .catch(
        error =>
          signal.aborted || this.#host.report(toProblem(error, 'bad-source', `Source "${read.name}"`), overlay.owner),
      )
      .then(() => {
        kept.download = undefined;
        if (!signal.aborted) this.#host.changed();
      });
    return kept;
  }
}

function customNamesIn({styles = {}}: Overlay): string[] {
  return Object.values(styles).flatMap(({shaders}) =>
    isObject(shaders) && isObject(shaders.attributes) ? Object.keys(shaders.attributes) : [],
  );
}
