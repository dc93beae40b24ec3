import {RADIANS} from '@traffic-map/geo/mercator';
import type {Variant} from '@traffic-map/tiles/feature-values';
import type {Frame} from '../frame.ts';
import {RenderTarget} from '../gl/render-target.ts';
import source from '../shaders/extrusion.glsl';
import {drawMeshes, type MeshLayer, type Pass} from './draw-meshes.ts';
import {meshShader} from './mesh-shader.ts';
import {drawCopy} from './draw-quad.ts';
import {patternOf, patternPlace} from './pattern.ts';

/** At zoom 0. It is the same at every latitude, so a pattern of storeys has the same height everywhere. */
const WALL_UNITS_PER_METER = 1 / 4096;

const EXTRUSION_SHADER = meshShader('extrusion', source, [
  'fill-extrusion-color',
  'fill-extrusion-base',
  'fill-extrusion-height',
]);

/** Draws the solids opaque into a picture of their own, and lays that over the map, so only their nearest faces show. */
export function drawExtrusion(frame: Frame, meshLayer: MeshLayer) {
  const {layer, paint, tiles} = meshLayer;
  const {gpu, canvas} = frame;
  const {gl} = gpu;
  if (paint.hides('fill-extrusion-opacity') || !tiles.some(({tile}) => tile.part(layer)?.mesh)) return;

  const solids = frame.targets.get('solids', `${canvas.width} ${canvas.height}`, () => {
    return new RenderTarget(gl, {...canvas, hasDepth: true});
  });
  solids.begin(!frame.hasDepth);
  frame.hasDepth = true;
  gl.disable(gl.BLEND);
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.CULL_FACE);

  const uniforms = {...lightUniforms(frame), hasGradient: Number(paint.get('fill-extrusion-vertical-gradient'))};
  function patterned(name: Variant): Pass | undefined {
    const pattern = patternOf(frame, name);
    if (!pattern) return undefined;
    return {
      defines: ['PATTERN'],
      uniforms,
      image: pattern.texture,
      tileUniforms: ({placed}) => ({
        patternPlace: patternPlace(frame, pattern, placed),
        unitsPerMeter: 2 ** placed.z * WALL_UNITS_PER_METER,
      }),
    };
  }
  const property = 'fill-extrusion-pattern';
  drawMeshes(
    frame,
    meshLayer,
    EXTRUSION_SHADER,
    paint.values[property] ? {property, passFor: patterned} : {defines: [], uniforms},
  );

  gpu.drawToMap();
  drawCopy(frame, solids.texture, paint.number('fill-extrusion-opacity'));
}

function lightUniforms({light, view}: Frame) {
  const [distance, azimuth, polar] = light.numbers('position');
  const heading = (azimuth + (light.text('anchor') === 'viewport' ? view.camera.bearing : 0)) * RADIANS;
  const level = distance * Math.sin(polar * RADIANS);
  return {
    light: [
      level * Math.sin(heading),
      -level * Math.cos(heading),
      distance * Math.cos(polar * RADIANS),
      light.number('intensity'),
    ],
    lightColor: light.color('color').slice(0, 3),
  };
}
