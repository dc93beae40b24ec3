import type {Variant} from '@traffic-map/tiles/feature-values';
import type {Frame} from '../frame.ts';
import source from '../shaders/fill.glsl';
import {drawMeshes, type MeshLayer, type Pass} from './draw-meshes.ts';
import {meshShader} from './mesh-shader.ts';
import {patternOf, patternPlace} from './pattern.ts';

const FILL_SHADER = meshShader('fill', source, ['fill-color', 'fill-outline-color', 'fill-opacity']);

/** The triangles have hard edges. A soft line one pixel wide around them is both the antialiasing and the outline. */
export function drawFill(frame: Frame, layer: MeshLayer) {
  const {paint} = layer;
  if (paint.hides('fill-opacity')) return;
  const hasOutlineColor = paint.values['fill-outline-color'] !== undefined;

  for (const edges of paint.get('fill-antialias') ? [false, true] : [false]) {
    const isOutlined = edges && hasOutlineColor;

    if (paint.values['fill-pattern']) {
      const passFor = (name: Variant): Pass | undefined => {
        const pattern = patternOf(frame, name);
        if (!pattern) return undefined;
        return {
          // Patterns cover little, so one program for both passes saves more than it costs.
          defines: ['EDGES', 'PATTERN'],
          uniforms: {softness: Number(edges)},
          image: pattern.texture,
          tileUniforms: ({placed}) => ({patternPlace: patternPlace(frame, pattern, placed)}),
          edges,
        };
      };
      drawMeshes(frame, layer, FILL_SHADER, {property: 'fill-pattern', passFor});
    } else if (!paint.hides(isOutlined ? 'fill-outline-color' : 'fill-color')) {
      drawMeshes(frame, layer, FILL_SHADER, {
        defines: edges ? ['EDGES'] : [],
        uniforms: {isOutlined: Number(isOutlined), softness: 1},
        edges,
      });
    }
  }
}
