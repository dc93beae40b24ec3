import {EXTENT} from '@traffic-map/geo/tile-id';
import {asColor, asNumber, evaluate} from '@traffic-map/style/value';
import type {RunLook} from '@traffic-map/tiles/rules/runs';
import type {GpuMesh} from '../gl/gpu-mesh.ts';
import type {Program, Uniforms} from '../gl/program.ts';
import {layOutDashes} from '../layers/dashes.ts';
import {columnsUniform} from '../layers/mesh-shader.ts';
import {drawPicture} from '../layers/raster.ts';
import {type Batch, type Patch, RASTER_FEATURE, rasterScope} from './batches.ts';
import {FIRST_RASTER_UNIT, type RuleFrame} from './rule-frame.ts';
import type {RuleShader} from './rule-shader.ts';
import {DEPTH_PER_ORDER, tileUniforms} from './stage-view.ts';

/** Which fragments a pass draws, by how much of their pixel they cover. */
const COVERS = {any: [1e-3, 2], full: [0.99, 2], partial: [1e-3, 0.99]};
export type Cover = keyof typeof COVERS;

/** In steps of order: a line on a roof stays over it, and on a tie what is opaque stays over what is not. */
const RAISED_LINE_ORDERS = 4;
const TIE_ORDERS = -0.25;

/** Draws batches one after another, setting only what differs from the last. */
export class BatchDrawer {
  #last?: {batch: Batch; defines: string; program: Program; shader: RuleShader};
  readonly #placeUniforms = new Map<Patch, Uniforms>();

  constructor(
    readonly rules: RuleFrame,
    readonly square: () => GpuMesh | undefined,
  ) {}

  /** Something else has drawn in between. */
  forget() {
    this.#last = undefined;
  }

  draw(batch: Batch, cover: Cover) {
    const {painted, slot, run, patch, part, picture} = batch;
    if (picture) {
      this.forget();
      this.rules.blend('overlay');
      return drawPicture(this.rules.frame, painted.paint, picture, asColor(this.#rasterValue(batch, 'fill-color')).a);
    }
    if (!patch) return;
    const program = this.#prepare(batch, patch);
    const hasSoftEdges = slot.role === 'fill' && slot.blend !== 'add' && slot.blend !== 'multiply';
    if (cover !== 'partial' || painted.layer.type === 'line') {
      program.set('ruleCover', [...COVERS[cover], 0]);
      if (part) part.mesh?.drawRows('triangles', run.first, run.end);
      else this.square()?.draw('triangles');
    }
    if (hasSoftEdges && cover !== 'full') {
      program.set('ruleCover', [...COVERS.any, 1]);
      part?.mesh?.drawRows('edges', run.first, run.end);
    }
  }

  #prepare(batch: Batch, patch: Patch): Program {
    const {painted, slot, run, part} = batch;
    const {view, canvas} = this.rules.frame;
    const {dash, texture, isRaised} = run.look;
    const dashes = dash && layOutDashes(dash.lengths);
    const moves = slot.role !== 'solid' && (isRaised || slot.style.blocks.some(({name}) => name === 'position'));
    const defines = ['BY_FEATURE'];
    if (dashes) defines.push(`DASHES ${dashes.spans.length / 2}`);
    if (texture !== undefined) defines.push('RULE_TEXTURE');
    if (moves) defines.push('RULE_MOVES');

    const key = `${defines.join()} ${dash?.moves}`;
    const before = this.#last?.batch.slot === slot && this.#last.defines === key ? this.#last : undefined;
    const {program, shader} = before ?? this.rules.use(slot, defines, slot.style.isAnimated || dash?.moves);
    this.#last = {batch, defines: key, program, shader};
    if (!before) {
      const isScene = slot.rules.dialect === 'scene';
      const tie = isScene && slot.blend !== 'opaque' ? TIE_ORDERS : 0;
      const lift = isRaised && slot.role !== 'solid' ? RAISED_LINE_ORDERS : 0;
      program.set('ruleDepth', [DEPTH_PER_ORDER, (tie + lift) * DEPTH_PER_ORDER]);
      program.set('paint', part ? shader.paintUniform.fill(0) : this.#rasterPaint(batch, shader));
    }
    if (before?.batch.patch !== patch) {
      const {shown} = patch;
      program.set('tile', shown.uniforms(view, canvas));
      program.setAll(this.#placeOf(batch, patch));
      this.#bindRasters(batch, patch);
      part?.texture?.bind('values');
      program.set('columns', columnsUniform(shader, painted.paint, part?.values, [view.camera.zoom, shown.placed.z]));
    }
    if (slot.role === 'line' || slot.role === 'outline') {
      program.set('ruleDash', [
        Number(dash?.isPixels ?? false),
        2 ** (view.camera.zoom - patch.shown.placed.z + slot.zoomShift),
      ]);
      if (dashes) program.setAll({dashes: dashes.spans, period: dashes.period, hasRoundDashes: Number(dash.isRound)});
      this.#bindTexture(program, batch, run.look);
    }
    return program;
  }

  #placeOf({slot}: Batch, patch: Patch): Uniforms {
    const known = this.#placeUniforms.get(patch);
    if (known) return known;
    const {placed} = patch.shown;
    const scale = 2 ** (placed.z - patch.dataZoom);
    const rasterPlaces = patch.rasters.flatMap(raster => {
      const {z, x, y} = raster?.placed ?? placed;
      const size = 2 ** (z - placed.z);
      return [placed.x * size - x, placed.y * size - y, size / EXTENT];
    });
    const uniforms = {
      ...tileUniforms(this.rules.frame.view, placed, slot),
      ruleSlice: [scale, -(placed.x % scale) * EXTENT, -(placed.y % scale) * EXTENT],
      ruleRasterPlaces: rasterPlaces,
      ruleRasters: patch.rasters.map((_, index) => FIRST_RASTER_UNIT + index),
    };
    this.#placeUniforms.set(patch, uniforms);
    return uniforms;
  }

  #bindRasters({slot}: Batch, {rasters}: Patch) {
    rasters.forEach((raster, index) =>
      (raster?.tile.texture ?? this.rules.texture(slot, undefined)).bind(FIRST_RASTER_UNIT + index),
    );
  }

  #bindTexture(program: Program, {slot}: Batch, {texture}: RunLook) {
    if (texture === undefined) return;
    const image = this.rules.texture(slot, texture, true);
    image.bind('image');
    program.set('ruleRepeats', image.width / image.height);
  }

  /** A raster has no features, so what would be their values is worked out here. */
  #rasterValue({painted: {layer}, slot}: Batch, name: string): unknown {
    const {zoom} = this.rules.frame.view.camera;
    const scope = {...rasterScope(zoom), ...(slot.rules.dialect === 'element' && {zoom})};
    return evaluate(layer.paint[name], scope, RASTER_FEATURE);
  }

  #rasterPaint(batch: Batch, {paint, paintUniform}: RuleShader): Float32Array {
    paint.forEach((name, index) => {
      const result = this.#rasterValue(batch, name);
      const {r, g, b, a} = asColor(result);
      paintUniform.set(typeof result === 'object' ? [r, g, b, a] : [asNumber(result), 0, 0, 0], 4 * index);
    });
    return paintUniform;
  }
}
