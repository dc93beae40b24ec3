import {RADIANS} from '@traffic-map/geo/mercator';
import type {Frame} from '../frame.ts';
import type {Paint} from '../paint.ts';
import source from '../shaders/hillshade.glsl';
import type {RasterSource} from '../sources/raster-source.ts';
import {drawQuad, quadShader, tileCorners} from './draw-quad.ts';
import {cellWindow} from './raster.ts';

const HILLSHADE_SHADER = quadShader('hillshade', source);

export function drawHillshade(frame: Frame, paint: Paint, tiles: RasterSource) {
  const {gpu, view} = frame;
  const turn = paint.text('hillshade-illumination-anchor') === 'viewport' ? view.camera.bearing : 0;
  const heading = (paint.number('hillshade-illumination-direction') + turn) * RADIANS;
  const program = gpu.use(HILLSHADE_SHADER, []);
  program.setAll({
    light: [Math.sin(heading), -Math.cos(heading)],
    exaggeration: paint.number('hillshade-exaggeration'),
    shadow: paint.color('hillshade-shadow-color'),
    highlight: paint.color('hillshade-highlight-color'),
    accent: paint.color('hillshade-accent-color'),
  });
  for (const shown of tiles.shown()) {
    if (!shown.tile.texture) continue;
    shown.tile.texture.bind('image');
    drawQuad(frame, program, tileCorners(view, shown.cell), cellWindow(shown));
  }
}
