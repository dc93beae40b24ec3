/** The shaders that start with mesh.glsl, and how a layer's paint reaches their uniforms. */
import type {View} from '@traffic-map/geo/view';
import {asNumber, Color, zoomBlend} from '@traffic-map/style/value';
import {type FeatureValues, VALUES_TEXTURE_WIDTH} from '@traffic-map/tiles/feature-values';
import {DIRECTION_STEPS, FAR, LEAN_STEPS, RUN_STEPS} from '@traffic-map/tiles/meshes/layouts';
import type {Frame} from '../frame.ts';
import type {Shader} from '../gl/gpu.ts';
import type {Program} from '../gl/program.ts';
import type {Paint, PaintedLayer} from '../paint.ts';
import meshSource from '../shaders/mesh.glsl';

export interface MeshShader extends Shader {
  /** The paint properties that it reads, each by its name in capitals. */
  paint: string[];
  paintUniform: Float32Array;
  columnsUniform: Float32Array;
}

export function meshShader(name: string, source: string, paint: string[]): MeshShader {
  const floats = Object.entries({DIRECTION_STEPS, LEAN_STEPS, RUN_STEPS, FAR}).map(
    ([key, value]) => `${key} ${value}.`,
  );
  const indexes = paint.map((property, index) => `${property.toUpperCase().replaceAll('-', '_')} ${index}`);
  const defines = [
    ...floats,
    ...indexes,
    `PAINT_COUNT ${paint.length}`,
    `VALUES_WIDTH_BITS ${Math.log2(VALUES_TEXTURE_WIDTH)}`,
  ];
  return {
    name,
    source: defines.map(define => `#define ${define}\n`).join('') + meshSource + source,
    paint,
    paintUniform: new Float32Array(4 * paint.length),
    columnsUniform: new Float32Array(3 * paint.length),
  };
}

/** A layer's `…-translate` in pixels on the ground. */
export function translation(view: View, paint: Paint, property: string): number[] {
  const [x = 0, y = 0] = paint.numbers(property);
  return paint.text(`${property}-anchor`) === 'viewport' ? view.turnToGround(x, y) : [x, y];
}

export function setLayerUniforms({canvas, pixelRatio, view}: Frame, program: Program, {layer, paint}: PaintedLayer) {
  program.set('view', [canvas.width / 2, canvas.height / 2, pixelRatio, view.cosPitch]);
  program.set('translate', translation(view, paint, `${layer.type}-translate`));
}

export function writePaint({paint: names}: MeshShader, paint: Paint, out: Float32Array, start: number) {
  names.forEach((name, index) => {
    const result = paint.get(name);
    const isColor = result instanceof Color;
    const at = start + 4 * index;
    out[at] = isColor ? result.r : asNumber(result);
    out[at + 1] = isColor ? result.g : name === 'line-width' ? asNumber(paint.atWholeZoom(name)) : 0;
    out[at + 2] = isColor ? result.b : 0;
    out[at + 3] = isColor ? result.a : 0;
  });
}

/** Says where each paint value lies in a tile's texture. `zooms` are the view's and the tile's. */
export function columnsUniform(
  shader: MeshShader,
  paint: Paint,
  values: FeatureValues | undefined,
  zooms: [number, number],
) {
  const out = shader.columnsUniform;
  shader.paint.forEach((name, index) => {
    const value = paint.values[name];
    out[3 * index] = value?.reads && values ? firstTexelOf(values, name) : -1;
    out[3 * index + 1] = values?.columns.length ?? 0;
    out[3 * index + 2] = value?.reads && value.byZoom ? zoomBlend(value, ...zooms) : 0;
  });
  return out;
}

/** -1 for a paint value that is not among them. */
export function firstTexelOf({columns, firstTexel = 0}: FeatureValues, name: string): number {
  const column = columns.indexOf(name);
  return column < 0 ? -1 : firstTexel + column;
}

/** Traffic mostly does, and the program for that is much smaller. */
export function differsInColorsOnly({values}: Paint): boolean {
  return Object.values(values).every(value => !value?.reads || value.rules?.type === 'color');
}
