import type {Camera} from '@traffic-map/geo/view';
import {downloadJson} from '@traffic-map/io/download';
import {STYLE_LIMIT} from '@traffic-map/io/limits';
import {type Problem, toProblem} from '@traffic-map/io/map-error';
import type {RequestResolver} from '@traffic-map/io/request';
import {composePlan} from '@traffic-map/style/compose-plan';
import {contentKey} from '@traffic-map/style/content-key';
import {compileStyle, EMPTY_STYLE} from '@traffic-map/style/json/compile-style';
import {localizePlan} from '@traffic-map/style/localize';
import type {Overlay} from '@traffic-map/style/overlay';
import type {Plan} from '@traffic-map/style/plan';
import type {Basemap} from './page-messages.ts';

export interface StyleHost {
  resolve: RequestResolver;
  changed(): void;
  basemapRead(camera: Partial<Camera>): void;
  report(problem: Problem, owner?: string): void;
  warn(problem: Problem, owner?: string): void;
}

/** Turns the basemap and the overlays into one plan. A basemap that cannot be read leaves the last one in place. */
export class StyleLoader {
  readonly #host: StyleHost;
  #basemap = compileStyle(EMPTY_STYLE, '').plan;
  #overlays = new Map<string, {key: string; plan: Plan}>();
  #locale?: string;
  #plan?: Plan;
  #loading?: AbortController;

  constructor(host: StyleHost) {
    this.#host = host;
  }

  get isBusy(): boolean {
    return this.#loading !== undefined;
  }

  /** The same object until something changes. */
  get plan(): Plan {
    const overlays = () => new Map([...this.#overlays].map(([owner, {plan}]) => [owner, plan]));
    return (this.#plan ??= localizePlan(composePlan(this.#basemap, overlays()), this.#locale));
  }

  async setBasemap(basemap: Basemap) {
    this.dispose();
    const abort = new AbortController();
    try {
      if (basemap.kind === 'url') {
        this.#loading = abort;
        const request = await this.#host.resolve(basemap.url, 'style');
        this.#takeBasemap(await downloadJson(request, {limit: STYLE_LIMIT, signal: abort.signal}), basemap.url);
      } else if (basemap.kind === 'object') this.#takeBasemap(basemap.style, basemap.baseUrl);
      else this.#takeBasemap(EMPTY_STYLE, '');
    } catch (error) {
      if (abort.signal.aborted) return;
      this.#host.report(toProblem(error, 'bad-style', 'Style'));
    }
    this.#loading = undefined;
    this.#host.changed();
  }

  setOverlays(overlays: Overlay[]) {
    this.#overlays = new Map(
      overlays.map(({owner, sources, layers}) => {
        const key = contentKey([sources, layers]);
        const kept = this.#overlays.get(owner);
        return [owner, kept?.key === key ? kept : {key, plan: this.#compile({sources, layers}, '', owner)}];
      }),
    );
    this.#plan = undefined;
  }

  setLocale(locale: string | undefined) {
    if (locale !== this.#locale) this.#plan = undefined;
    this.#locale = locale;
  }

  dispose() {
    this.#loading?.abort();
    this.#loading = undefined;
  }

  #takeBasemap(json: unknown, baseUrl: string) {
    this.#basemap = this.#compile(json, baseUrl);
    this.#plan = undefined;
    this.#host.basemapRead(this.#basemap.camera);
  }

  #compile(json: unknown, baseUrl: string, owner?: string): Plan {
    const {plan, errors, warnings} = compileStyle(json, baseUrl);
    for (const error of errors) this.#host.report(error, owner);
    for (const warning of warnings) this.#host.warn(warning, owner);
    return plan;
  }
}
