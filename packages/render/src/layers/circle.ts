import type {Frame} from '../frame.ts';
import source from '../shaders/circle.glsl';
import {drawMeshes, type MeshLayer} from './draw-meshes.ts';
import {meshShader} from './mesh-shader.ts';

const CIRCLE_SHADER = meshShader('circle', source, [
  'circle-color',
  'circle-opacity',
  'circle-radius',
  'circle-blur',
  'circle-stroke-color',
  'circle-stroke-opacity',
  'circle-stroke-width',
]);

export function drawCircles(frame: Frame, layer: MeshLayer) {
  const pitching = ['circle-pitch-alignment', 'circle-pitch-scale'].map(name =>
    Number(layer.paint.text(name) === 'map'),
  );
  drawMeshes(frame, layer, CIRCLE_SHADER, {defines: [], uniforms: {pitching}});
}
