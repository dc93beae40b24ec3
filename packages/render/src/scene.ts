import {toProblem} from '@traffic-map/io/map-error';
import {contentKey} from '@traffic-map/style/content-key';
import type {Plan} from '@traffic-map/style/plan';
import type {GlyphRequest} from '@traffic-map/tiles/labels/label';
import type {ImageHost, ImageStore} from './images/image-store.ts';
import type {LabelEngine} from './labels/label-engine.ts';
import {type FrameResult, type FrameSetting, Painter} from './painter.ts';
import type {RulePainter} from './rules/rule-painter.ts';
import type {Demand, SourceHost} from './sources/source.ts';
import {SourceSet} from './sources/source-set.ts';
import type {RuleCode} from './style-loader.ts';

export type SceneHost = SourceHost & ImageHost;
export type SceneSetting = Omit<FrameSetting, 'gpu' | 'images'>;

/** Everything of a map that lives on one WebGL context, and is built anew from the plan if that is lost. */
export class Scene {
  readonly sources: SourceSet;
  labels?: LabelEngine;
  rules?: RulePainter;
  plan?: Plan;
  readonly #painter = new Painter();
  #labelsLoading?: Promise<void>;
  #fontsKey?: string;
  #glyphsVersion = 0;
  #imagesVersion?: number;
  #labelKey?: string;
  #hasRehearsed = false;

  constructor(
    readonly images: ImageStore,
    readonly host: SceneHost,
  ) {
    this.sources = new SourceSet(host);
  }

  get isBusy(): boolean {
    return this.sources.isBusy || this.images.isBusy || this.#labelsLoading !== undefined;
  }

  /** Follows the plan, and asks for the tiles that the view needs. */
  update(plan: Plan, demand: Demand | undefined, animates: boolean, ruleCode?: RuleCode) {
    this.rules ??= ruleCode && new ruleCode.RulePainter(this.host.report);
    const isNewPlan = plan !== this.plan;
    this.plan = plan;
    if (isNewPlan) {
      this.host.workers.setLayers(plan.layers);
      this.#painter.setPlan(plan, animates);
      this.rules?.setPlan(plan);
    }
    if (demand) this.images.setSprites(plan.sprites, demand.pixelRatio);
    const labelKey = this.#prepareLabels(plan, isNewPlan);
    if (isNewPlan || labelKey !== this.#labelKey) this.sources.setPlan(plan, labelKey);
    this.#labelKey = labelKey;
    this.sources.update(demand);
  }

  draw(setting: SceneSetting): FrameResult {
    return this.#painter.draw({...setting, gpu: this.host.surface.gpu, images: this.images}, this);
  }

  /** Has the programs of the first plan with any layers compiled. */
  rehearse(setting: SceneSetting) {
    if (this.#hasRehearsed || !this.plan?.layers.length) return;
    this.#hasRehearsed = true;
    this.#painter.rehearse({...setting, gpu: this.host.surface.gpu, images: this.images}, this);
  }

  async glyphs(requests: GlyphRequest[]) {
    return this.labels?.glyphs.load(requests) ?? requests.map(() => []);
  }

  dispose() {
    this.sources.dispose();
    this.#painter.dispose();
    this.labels?.dispose();
    this.rules?.dispose();
  }

  /** Gives a key for the fonts and images that labels and patterns are built from, once those are here. */
  #prepareLabels(plan: Plan, isNewPlan: boolean): string | undefined {
    const {host, images, labels} = this;
    if (!labels && plan.layers.some(layer => layer.type === 'symbol')) {
      if (isNewPlan) this.#labelsLoading ??= this.#loadLabels();
      return undefined;
    }
    const version = labels?.glyphs.version ?? 0;
    const mayDiffer = isNewPlan || !this.#fontsKey || version !== this.#glyphsVersion;
    this.#glyphsVersion = version;
    const fontsKey = labels && mayDiffer ? contentKey([plan.glyphs, plan.fonts, version]) : this.#fontsKey;
    if (fontsKey !== this.#fontsKey) {
      this.#fontsKey = fontsKey;
      labels?.glyphs.setFonts(plan);
      host.workers.broadcast({type: 'forget-glyphs'});
    }
    if (images.isBusy) return undefined;
    if (images.version !== this.#imagesVersion) host.workers.broadcast({type: 'images', images: images.metrics()});
    this.#imagesVersion = images.version;
    return `${fontsKey} ${images.version}`;
  }

  async #loadLabels() {
    try {
      const {LabelEngine} = await import('./labels/label-engine.ts');
      this.labels = new LabelEngine(this.host);
    } catch (error) {
      this.host.report(toProblem(error, 'network', 'The code for labels did not load'));
    }
    this.#labelsLoading = undefined;
    this.host.changed();
  }
}
