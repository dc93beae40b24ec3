import type {Frame} from '../frame.ts';
import {RenderTarget} from '../gl/render-target.ts';
import source from '../shaders/heat.glsl';
import {drawMeshes, type MeshLayer} from './draw-meshes.ts';
import {meshShader} from './mesh-shader.ts';
import {COVER_SHADER, drawQuad} from './draw-quad.ts';
import {rampOf} from './ramp.ts';

const RAMP_STEPS = 256;
/** Density is smooth, so it is summed at one texel for this many CSS pixels a side. */
const PIXELS_PER_TEXEL = 4;

const HEAT_SHADER = meshShader('heat', source, ['heatmap-weight', 'heatmap-radius']);

export function drawHeatmap(frame: Frame, meshLayer: MeshLayer) {
  const {layer, paint} = meshLayer;
  const {gpu, view} = frame;
  const {gl} = gpu;
  if (paint.hides('heatmap-opacity')) return;

  const [width, height] = [view.width, view.height].map(pixels => Math.ceil(pixels / PIXELS_PER_TEXEL));
  const density = frame.targets.get('density', `${width} ${height}`, () => {
    const sumsFloats = gl.getExtension('EXT_color_buffer_float') ?? gl.getExtension('EXT_color_buffer_half_float');
    return new RenderTarget(gl, {width, height, format: sumsFloats ? 'density' : 'color'});
  });
  density.begin();
  gl.blendFunc(gl.ONE, gl.ONE);
  drawMeshes(frame, meshLayer, HEAT_SHADER, {defines: [], uniforms: {intensity: paint.number('heatmap-intensity')}});

  gpu.drawToMap();
  rampOf(frame, layer.id, paint.values['heatmap-color'], RAMP_STEPS).bind('second');
  density.texture.bind('image');
  const program = gpu.use(COVER_SHADER, ['RAMP']);
  program.set('color', new Array(4).fill(paint.number('heatmap-opacity')));
  drawQuad(frame, program);
}
