import {groupBy} from '@traffic-map/io/group-by';
import type {PlanLayer} from '@traffic-map/style/plan';
import type {Rect} from '@traffic-map/tiles/geometry/part';
import type {Frame} from '../frame.ts';
import type {MeshLayer} from '../layers/draw-meshes.ts';
import type {RulePainter} from '../rules/rule-painter.ts';
import type {ShownTile} from '../shown-tile.ts';
import type {VectorTile} from '../sources/vector-tile.ts';
import type {Stamp} from '../stills/stills.ts';
import {touchesAny} from './collision-grid.ts';
import type {FontHost} from './font-files.ts';
import {GlyphStore} from './glyph-store.ts';
import {LabelWriter} from './label-writer.ts';
import {type Candidate, LayerLabels} from './layer-labels.ts';
import {byScreenRow, Placement} from './placement.ts';
import {QuadBatch} from './quad-batch.ts';
import {SymbolStyle} from './symbol-style.ts';

const FADE_MS = 250;
/** While the camera moves, labels follow it in every frame, but compete for room only this often. */
const PLACEMENT_MS = 150;

interface LayerState {
  labels: LayerLabels;
  style: SymbolStyle;
  /** Those that show or fade, in drawing order. */
  visible: Candidate[];
}

/** Places, fades and draws the labels of all symbol layers of a map. */
export class LabelEngine {
  readonly glyphs: GlyphStore;
  #batch?: QuadBatch;
  #layers = new Map<string, LayerState>();
  #writer?: LabelWriter;
  #placed = {view: '', atMs: -Infinity};
  #lastFrame = {view: '', atMs: 0, wasFading: false};

  constructor(host: FontHost) {
    this.glyphs = new GlyphStore(host);
  }

  /** Starts a frame. `layers` are the symbol layers that draw in it, from the bottom up. */
  place(frame: Frame, layers: MeshLayer<VectorTile>[]) {
    const {view, nowMs, animates} = frame;
    const viewKey = JSON.stringify([view.camera, view.width, view.height]);
    const hasNews = this.#takeLayers(frame, layers);
    const isDue = !animates || nowMs - this.#placed.atMs >= PLACEMENT_MS || viewKey === this.#lastFrame.view;
    if (hasNews || (viewKey !== this.#placed.view && isDue)) {
      this.#placed = {view: viewKey, atMs: nowMs};
      const placement = new Placement(view, animates);
      for (const states of inTurns([...this.#layers.values()])) {
        const placed = placement.placeLayers(states.map(({labels, style}) => ({candidates: labels.candidates, style})));
        states.forEach((state, index) => {
          const visible = [...state.labels.leaving, ...placed[index]];
          state.visible = state.style.order === 'screen' ? byScreenRow(visible, view) : visible;
        });
      }
    }

    // After a pause, a fade starts from its beginning.
    const elapsedMs = this.#lastFrame.wasFading ? nowMs - this.#lastFrame.atMs : 0;
    const isFading = this.#fade(animates ? elapsedMs / FADE_MS : 1);
    const isAtRest = !animates || viewKey === this.#lastFrame.view;
    // One more frame follows the last move, to place the labels for where the camera stopped.
    frame.isFading ||= isFading || (!isAtRest && this.#layers.size > 0);
    this.#lastFrame = {view: viewKey, atMs: nowMs, wasFading: isFading};
    this.#batch ??= new QuadBatch(frame.gpu);
    this.#batch.frame = frame;
    this.#writer = new LabelWriter(frame, this.#batch, this.glyphs.bitmaps, isAtRest);
  }

  /** Adds all that decides how the labels of a layer look in this frame, beside the view and the layer's own values. */
  stamp({id}: PlanLayer, stamp: Stamp) {
    for (const {label, tile, standing} of this.#layers.get(id)?.visible ?? []) {
      stamp.push(
        label,
        tile.values,
        tile.shown.cell.wrap,
        standing.textOpacity,
        standing.iconOpacity,
        standing.position,
      );
    }
  }

  /** Queues the labels of a layer. They are drawn by the next `flush`. */
  add({id, rule}: PlanLayer, rules?: RulePainter) {
    const state = this.#layers.get(id);
    if (!state || !this.#writer) return;
    if (rule) rules?.writeLabels(this.#writer, state.visible, state.style);
    else this.#writer.writeLayer(state.visible, state.style);
  }

  flush() {
    this.#batch?.flush();
  }

  /** The features whose placed labels touch a box on the screen, by tile, in drawing order. */
  hits({id}: PlanLayer, box: Rect): {shown: ShownTile<VectorTile>; rows: number[]}[] {
    const area = {...box, radius: 0};
    const touched = this.#layers
      .get(id)
      ?.visible.filter(({standing}) => standing.isPlaced && touchesAny(area, standing.footprints));
    const byTile = groupBy(touched ?? [], ({tile}) => tile.shown);
    return [...byTile].map(([shown, candidates]) => ({shown, rows: candidates.map(({label}) => label.row)}));
  }

  dispose() {
    this.glyphs.dispose();
    this.#batch?.dispose();
  }

  /** Answers whether the layers or their labels have changed. */
  #takeLayers({view}: Frame, layers: MeshLayer<VectorTile>[]): boolean {
    const before = this.#layers;
    let hasNews = layers.length !== before.size;
    this.#layers = new Map();
    for (const painted of layers) {
      const {layer, paint, tiles} = painted;
      const old = before.get(layer.id);
      const labels = old?.labels ?? new LayerLabels();
      hasNews = labels.update(layer, tiles, view) || hasNews || old?.style.painted.layer !== layer;
      const style = old?.style.holdsFor(painted, view) ? old.style : new SymbolStyle({layer, paint}, view);
      style.follow(view);
      this.#layers.set(layer.id, {labels, style, visible: old?.visible ?? []});
    }
    return hasNews;
  }

  /** Moves every opacity this far towards where it belongs. Answers whether any has further to go. */
  #fade(step: number): boolean {
    let isFading = false;
    for (const {visible, labels} of this.#layers.values()) {
      for (const {standing} of visible) {
        standing.textOpacity = towards(standing.textOpacity, standing.hasText, step);
        standing.iconOpacity = towards(standing.iconOpacity, standing.hasIcon, step);
        isFading ||=
          standing.textOpacity !== Number(standing.hasText) || standing.iconOpacity !== Number(standing.hasIcon);
      }
      if (labels.leaving.length > 0) labels.leaving = labels.leaving.filter(({standing}) => standing.isVisible);
    }
    return isFading;
  }
}

/** The layers in the order of their pick of the room: those of elements, and then from the top down. A scene's go together. */
function inTurns(states: LayerState[]): LayerState[][] {
  const isOwn = ({style}: LayerState) => Number(style.painted.layer.rule?.rules.dialect === 'element');
  const ordered = states.reverse().sort((a, b) => isOwn(b) - isOwn(a));
  return [...groupBy(ordered, state => state.style.painted.layer.rule?.stage ?? state).values()];
}

function towards(opacity: number, shows: boolean, step: number): number {
  return shows ? Math.min(1, opacity + step) : Math.max(0, opacity - step);
}
