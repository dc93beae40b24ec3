import {EXTENT} from '@traffic-map/geo/tile-id';
import type {View} from '@traffic-map/geo/view';
import type {Plan, PlanLayer} from '@traffic-map/style/plan';
import {blendOf} from '@traffic-map/style/rules/drawing';
import {DEFAULT_LIGHT} from '@traffic-map/style/rules/lighting';
import type {Base, DrawStyle, Role, RuleSlot, Stage} from '@traffic-map/style/rules/rule-plan';
import {FILL_LAYOUT} from '@traffic-map/tiles/meshes/layouts';
import {MeshBuilder} from '@traffic-map/tiles/meshes/mesh';
import type {Frame} from '../frame.ts';
import {GpuMesh} from '../gl/gpu-mesh.ts';
import {ResourceCache} from '../gl/resource-cache.ts';
import type {LabelWriter} from '../labels/label-writer.ts';
import type {Candidate} from '../labels/layer-labels.ts';
import type {SymbolStyle} from '../labels/symbol-style.ts';
import type {PaintedLayer} from '../paint.ts';
import type {SourceHost} from '../sources/source.ts';
import type {SourceSet} from '../sources/source-set.ts';
import type {LayerTraits} from '../stills/runs.ts';
import {BatchDrawer} from './batch-drawer.ts';
import {type Batch, batchesOf} from './batches.ts';
import {affordsSamples, DepthCanvas} from './depth-canvas.ts';
import {LabelDrawer} from './label-drawer.ts';
import {drawPasses, isStacked, needsDepth} from './passes.ts';
import {RuleFrame} from './rule-frame.ts';
import {RulePrograms} from './rule-programs.ts';
import {heightStep} from './stage-view.ts';

const ROLES_BY_BASE: Record<Base, Role> = {
  polygons: 'fill',
  raster: 'raster',
  lines: 'line',
  points: 'point',
  text: 'text',
};
/** The square of a raster reaches this far past its cell, which clips it exactly. */
const OVERLAP_UNITS = 16;

/** Draws the layers of a plan that come from rules. Neighbours on one stage are drawn together, when the first is due. */
export class RulePainter {
  readonly #programs: RulePrograms;
  readonly #startMs = performance.now();
  #unchecked: DrawStyle[] = [];
  #square?: GpuMesh;
  #current?: {rules: RuleFrame; drawer: BatchDrawer};
  readonly #depthCanvases = new ResourceCache<DepthCanvas>();
  /** The stages whose solids get smooth edges in this frame. */
  #smoothStages = new Set<Stage>();
  /** The batches of each group, by its lowest layer. */
  #groups = new Map<PaintedLayer, Batch[]>();
  #groupsByLayer = new Map<PlanLayer, object>();
  /** The stages of this frame that test depth, and the stage whose depth each target holds. */
  #deepStages = new Set<Stage>();
  #depthOwners = new Map<DepthCanvas, Stage>();

  constructor(report: SourceHost['report']) {
    this.#programs = new RulePrograms(report);
  }

  setPlan({styles = []}: Plan) {
    this.#unchecked = styles.filter(style => style.blocks.length > 0);
  }

  /** `layers` are all that draw in this frame. */
  begin(frame: Frame, layers: PaintedLayer[], sources: SourceSet) {
    const hasSamples = affordsSamples(frame);
    this.#smoothStages = new Set();
    this.#depthCanvases.endFrame();
    const rules = new RuleFrame(frame, this.#programs, (frame.nowMs - this.#startMs) / 1000);
    this.#current = {rules, drawer: new BatchDrawer(rules, () => (this.#square ??= squareMesh(frame.gpu.gl)))};
    this.#groups = new Map();
    this.#groupsByLayer = new Map();
    this.#deepStages = new Set();
    this.#depthOwners = new Map();
    let group: {stage: Stage; batches: Batch[]} | undefined;
    for (const painted of layers) {
      const {rule, type} = painted.layer;
      if (!rule || type === 'symbol') {
        group = undefined;
        continue;
      }
      if (group?.stage !== rule.stage) this.#groups.set(painted, (group = {stage: rule.stage, batches: []}).batches);
      this.#groupsByLayer.set(painted.layer, group);
      for (const batch of batchesOf(painted, rule, sources, frame.view.camera.zoom)) {
        group.batches.push(batch);
        if (needsDepth(batch)) this.#deepStages.add(rule.stage);
        if (rule.role === 'solid' && hasSamples) this.#smoothStages.add(rule.stage);
      }
    }
    for (const style of this.#unchecked.splice(0)) this.#check(frame, style, layers);
  }

  draw(painted: PaintedLayer) {
    const batches = this.#groups.get(painted);
    if (!this.#current || !batches?.length) return;
    const {rules, drawer} = this.#current;
    const {gpu} = rules.frame;
    const {stage} = batches[0].slot;
    const hasDepth = this.#deepStages.has(stage) && batches.some(batch => isStacked(batch) || needsDepth(batch));
    const target = hasDepth ? this.#depthCanvas(rules.frame, stage, batches) : undefined;
    target?.enter(rules.frame);
    if (target && this.#depthOwners.get(target) !== stage) gpu.gl.clear(gpu.gl.DEPTH_BUFFER_BIT);
    if (target) this.#depthOwners.set(target, stage);
    drawer.forget();
    drawPasses(gpu.gl, drawer, batches, hasDepth);
    target?.leave(rules.frame);
    gpu.drawToMap();
  }

  traitsOf(layer: PlanLayer, {stage, blend}: RuleSlot): Partial<LayerTraits> {
    const isDeep = layer.type !== 'symbol' && this.#deepStages.has(stage);
    return {
      bond: isDeep ? stage : this.#groupsByLayer.get(layer),
      readsBackdrop: blend === 'add' || blend === 'multiply',
    };
  }

  writeLabels(writer: LabelWriter, candidates: Candidate[], style: SymbolStyle) {
    const {rule} = style.painted.layer;
    if (!this.#current || !rule || candidates.length === 0) return;
    const {rules} = this.#current;
    new LabelDrawer(rules, writer, style, rule).write(candidates);
  }

  heightStep(view: View, {stage}: RuleSlot): number[] {
    return heightStep(view, stage.lens);
  }

  dispose() {
    this.#square?.dispose();
    this.#depthCanvases.dispose();
  }

  /** A scene keeps its depth while the elements that lie between its passes use another. */
  #depthCanvas({gpu, canvas}: Frame, stage: Stage, batches: Batch[]): DepthCanvas {
    const isSmooth = this.#smoothStages.has(stage);
    const name = `${batches.some(({slot}) => slot.rules.dialect === 'scene')} ${isSmooth}`;
    return this.#depthCanvases.get(
      name,
      `${canvas.width} ${canvas.height}`,
      () => new DepthCanvas(gpu.gl, canvas, isSmooth),
    );
  }

  /** Compiles a style that nothing is drawn with yet, so that its author hears of a fault at once. */
  #check({gpu}: Frame, style: DrawStyle, layers: PaintedLayer[]) {
    const role = ROLES_BY_BASE[style.base];
    const isDrawn = [...this.#groups.values()].some(batches =>
      batches.some(({slot}) => slot.style.name === style.name),
    );
    if (isDrawn) return;
    const used = layers.find(({layer}) => layer.rule?.style.name === style.name)?.layer.rule;
    const slot = used ?? {
      style,
      role,
      blend: blendOf(style, 'element'),
      rasters: style.raster ? [''] : [],
      stage: {lights: [DEFAULT_LIGHT]},
    };
    this.#programs.use(gpu, slot, role === 'point' || role === 'text' ? [] : ['BY_FEATURE']);
  }
}

function squareMesh(gl: WebGL2RenderingContext): GpuMesh | undefined {
  const builder = new MeshBuilder(FILL_LAYOUT);
  builder.quad(0, 2);
  for (let corner = 0; corner < 4; corner++) {
    const at = builder.add() / 4 + FILL_LAYOUT.at.position;
    builder.f32.set(
      [corner & 1, corner & 2].map(isFar => (isFar ? EXTENT + OVERLAP_UNITS : -OVERLAP_UNITS)),
      at,
    );
  }
  const mesh = builder.finish();
  return mesh && GpuMesh.from(gl, mesh);
}
