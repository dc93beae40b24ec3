import type {Camera} from '@traffic-map/geo/view';
import {mayPass} from '@traffic-map/io/backoff';
import {download, cannotRead} from '@traffic-map/io/download';
import {STYLE_LIMIT} from '@traffic-map/io/limits';
import {type Problem, toProblem} from '@traffic-map/io/map-error';
import type {RequestResolver} from '@traffic-map/io/request';
import {Retry} from '@traffic-map/io/retry';
import {composePlan} from '@traffic-map/style/compose-plan';
import {contentKey} from '@traffic-map/style/content-key';
import {isSceneObject, jsonOf} from '@traffic-map/style/dialect';
import {compileStyle, EMPTY_STYLE} from '@traffic-map/style/json/compile-style';
import {localizePlan} from '@traffic-map/style/localize';
import type {Overlay} from '@traffic-map/style/overlay';
import type {Plan} from '@traffic-map/style/plan';
import type {CompiledScene} from '@traffic-map/style/rules/compile-scene';
import type {ReadOverlays} from '@traffic-map/style/rules/lay-rules';
import type {Note} from '@traffic-map/style/rules/notes';
import type {SceneRoot} from '@traffic-map/style/scene/files/scene-files';
import type {Basemap} from './page-messages.ts';

const loadRuleCode = () => import('./rules/rule-code.ts');
export type RuleCode = Awaited<ReturnType<typeof loadRuleCode>>;

export interface StyleHost {
  resolve: RequestResolver;
  changed(): void;
  basemapRead(camera: Partial<Camera>): void;
  report(problem: Problem, owner?: string): void;
  warn(problem: Problem, owner?: string): void;
}

/** Turns the basemap and the overlays into one plan. A basemap that cannot be read leaves the last one in place. */
export class StyleLoader {
  /** Here from the first scene or rule on. */
  ruleCode?: RuleCode;
  readonly #host: StyleHost;
  #basemap: Partial<CompiledScene> & {plan: Plan} = {plan: compileStyle(EMPTY_STYLE, '').plan};
  #overlays = new Map<string, {overlay: Overlay; key: string; plan: Plan}>();
  #rules?: {read: ReadOverlays; notes: Note[]};
  /** What the last plan's rules had wrong, which is not said again while it lasts. */
  #told = new Set<string>();
  #locale?: string;
  #plan?: Plan;
  #loading?: AbortController;
  readonly #retry = new Retry();
  /** The overlays that wait for the code of their rules. */
  #waiting?: Overlay[];

  constructor(host: StyleHost) {
    this.#host = host;
  }

  get isBusy(): boolean {
    return this.#loading !== undefined || this.#waiting !== undefined;
  }

  /** The same object until something changes. */
  get plan(): Plan {
    return (this.#plan ??= localizePlan(this.#compose(), this.#locale));
  }

  async setBasemap(basemap: Basemap, isRetry = false) {
    if (!isRetry) this.#retry.reset();
    this.#loading?.abort();
    const {signal} = (this.#loading = new AbortController());
    if (basemap.kind === 'coming') return;
    try {
      if (basemap.kind === 'url') await this.#download(basemap.url, signal);
      else if (basemap.kind === 'none') this.#takeBasemap({plan: this.#compile(EMPTY_STYLE, '')});
      else if (isSceneObject(basemap.style)) await this.#readScene({object: basemap.style}, basemap.baseUrl, signal);
      else this.#takeBasemap({plan: this.#compile(basemap.style, basemap.baseUrl)});
    } catch (error) {
      if (signal.aborted) return;
      const problem = toProblem(error, 'bad-style', 'Style');
      if (!isRetry || !mayPass(problem)) this.#host.report(problem);
      this.#retry.after(problem, () => void this.setBasemap(basemap, true));
    }
    if (signal.aborted) return;
    this.#loading = undefined;
    if (this.#rules) this.#plan = undefined;
    this.#host.changed();
  }

  setOverlays(overlays: Overlay[]) {
    this.#waiting = overlays.some(({rules, styles}) => rules?.length || styles) ? overlays : undefined;
    if (this.#waiting) void this.#readRules(overlays);
    else this.#takeOverlays(overlays, undefined);
  }

  setLocale(locale: string | undefined) {
    if (locale !== this.#locale) this.#plan = undefined;
    this.#locale = locale;
  }

  dispose() {
    this.#retry.cancel();
    this.#loading?.abort();
    this.#loading = this.#waiting = undefined;
  }

  async #download(url: string, signal: AbortSignal) {
    const bytes = await download(await this.#host.resolve(url, 'style'), {limit: STYLE_LIMIT, signal});
    let json: unknown;
    try {
      json = jsonOf(bytes, url);
    } catch (error) {
      throw cannotRead(error, url, 'bad-json');
    }
    if (json === undefined || isSceneObject(json)) await this.#readScene({bytes}, url, signal);
    else this.#takeBasemap({plan: this.#compile(json, url)});
  }

  async #readScene(root: SceneRoot, baseUrl: string, signal: AbortSignal) {
    const [code, {readScene}] = await Promise.all([loadRuleCode(), import('./rules/read-scene.ts')]);
    const {notes, ...scene} = await readScene(root, baseUrl, this.#host.resolve, signal);
    signal.throwIfAborted();
    this.ruleCode = code;
    this.#tell(notes);
    this.#takeBasemap(scene);
  }

  #takeBasemap(basemap: Partial<CompiledScene> & {plan: Plan}) {
    this.#basemap = basemap;
    this.#plan = undefined;
    this.#host.basemapRead(basemap.plan.camera);
  }

  async #readRules(overlays: Overlay[]) {
    let rules: {read: ReadOverlays; notes: Note[]} | undefined;
    try {
      this.ruleCode ??= await loadRuleCode();
      const notes = new this.ruleCode.Notes();
      rules = {read: await this.ruleCode.readOverlays(overlays, notes), notes: notes.all};
    } catch (error) {
      this.#host.report(toProblem(error, 'network', 'The code for rules did not load'));
    }
    if (this.#waiting !== overlays) return;
    this.#waiting = undefined;
    this.#takeOverlays(overlays, rules);
    this.#host.changed();
  }

  #takeOverlays(overlays: Overlay[], rules: {read: ReadOverlays; notes: Note[]} | undefined) {
    this.#overlays = new Map(
      overlays.map(overlay => {
        const {owner, sources, layers} = overlay;
        const kept = this.#overlays.get(owner);
        const key = kept?.overlay === overlay ? kept.key : contentKey([sources, layers]);
        return [
          owner,
          {overlay, key, plan: kept?.key === key ? kept.plan : this.#compile({sources, layers}, '', owner)},
        ];
      }),
    );
    this.#rules = rules;
    this.#plan = undefined;
  }

  #compose(): Plan {
    const plans = new Map([...this.#overlays].map(([owner, {plan}]) => [owner, plan]));
    if (!this.#rules || !this.ruleCode) {
      this.#told.clear();
      return composePlan(this.#basemap.plan, plans);
    }
    const notes = new this.ruleCode.Notes();
    const plan = this.ruleCode.layRules(
      {...this.#basemap, isPending: this.#loading !== undefined},
      plans,
      this.#rules.read,
      notes,
    );
    const all = new Map(
      [...this.#rules.notes, ...notes.all].map(note => [`${note.owner} ${note.problem.message}`, note]),
    );
    this.#tell([...all].flatMap(([key, note]) => (this.#told.has(key) ? [] : note)));
    this.#told = new Set(all.keys());
    return plan;
  }

  #tell(notes: Note[]) {
    for (const {level, problem, owner} of notes) this.#host[level === 'error' ? 'report' : 'warn'](problem, owner);
  }

  #compile(json: unknown, baseUrl: string, owner?: string): Plan {
    const {plan, errors, warnings} = compileStyle(json, baseUrl);
    for (const error of errors) this.#host.report(error, owner);
    for (const warning of warnings) this.#host.warn(warning, owner);
    return plan;
  }
}
