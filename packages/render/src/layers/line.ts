import type {View} from '@traffic-map/geo/view';
import {asNumbers, evaluate} from '@traffic-map/style/value';
import type {Variant} from '@traffic-map/tiles/feature-values';
import type {Frame} from '../frame.ts';
import type {Paint} from '../paint.ts';
import source from '../shaders/line.glsl';
import {layOutDashes} from './dashes.ts';
import {drawMeshes, type MeshLayer, type Pass} from './draw-meshes.ts';
import {meshShader} from './mesh-shader.ts';
import {patternOf} from './pattern.ts';
import {rampOf} from './ramp.ts';

const GRADIENT_STEPS = 2048;

export const LINE_SHADER = meshShader('line', source, [
  'line-color',
  'line-opacity',
  'line-width',
  'line-gap-width',
  'line-offset',
  'line-blur',
]);

export function isInvisible(paint: Paint): boolean {
  return paint.hides('line-opacity') || paint.hides('line-width');
}

/** As line.glsl takes it. */
export function groundOf(view: View): number[] {
  const {zoom} = view.camera;
  return [...view.turnToGround(0, 1), 2 ** (zoom - Math.floor(zoom))];
}

export function drawLine(frame: Frame, meshLayer: MeshLayer) {
  const {layer, paint} = meshLayer;
  const {zoom} = frame.view.camera;
  if (isInvisible(paint)) return;
  const ground = groundOf(frame.view);

  function patterned(name: Variant): Pass | undefined {
    const pattern = patternOf(frame, name, false);
    return (
      pattern && {
        defines: ['PATTERN'],
        uniforms: {ground, period: pattern.width / pattern.height},
        image: pattern.texture,
      }
    );
  }

  function dashed(lengths: Variant): Pass | undefined {
    const gradient = paint.values['line-gradient'];
    if (!gradient && paint.hides('line-color')) return undefined;
    const pass: Pass = {defines: [], uniforms: {ground}};
    const dashes = layOutDashes(asNumbers(lengths));
    if (dashes) {
      const cap = layer.layout['line-cap'];
      const isRound = !cap?.reads && evaluate(cap, {zoom: Math.floor(zoom)}) === 'round';
      pass.defines.push(`DASHES ${dashes.spans.length / 2}`);
      pass.uniforms = {ground, dashes: dashes.spans, period: dashes.period, hasRoundDashes: Number(isRound)};
    } else if (gradient) {
      pass.defines.push('GRADIENT');
      pass.image = rampOf(frame, layer.id, gradient, GRADIENT_STEPS);
    }
    return pass;
  }

  const passes = paint.values['line-pattern']
    ? {property: 'line-pattern', passFor: patterned}
    : {property: 'line-dasharray', passFor: dashed};
  drawMeshes(frame, meshLayer, LINE_SHADER, passes);
}
