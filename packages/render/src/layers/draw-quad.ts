import {EXTENT, type PlacedTile} from '@traffic-map/geo/tile-id';
import type {View} from '@traffic-map/geo/view';
import type {Frame} from '../frame.ts';
import type {Shader} from '../gl/gpu.ts';
import type {Program} from '../gl/program.ts';
import type {Texture} from '../gl/texture.ts';
import coverSource from '../shaders/cover.glsl';
import quadSource from '../shaders/quad.glsl';

const WHOLE_TEXTURE = [0, 0, 1, 1];
const WHOLE_CANVAS = [-1, -1, 0, 1, 1, -1, 0, 1, -1, 1, 0, 1, 1, 1, 0, 1];

export function quadShader(name: string, source: string): Shader {
  return {name, source: quadSource + source};
}

export const COVER_SHADER = quadShader('cover', coverSource);

/** `corners` and `window` are as quad.glsl takes them. */
export function drawQuad({gpu: {gl}}: Frame, program: Program, corners = WHOLE_CANVAS, window = WHOLE_TEXTURE) {
  program.set('corners', corners);
  program.set('window', window);
  gl.bindVertexArray(null);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
}

/** Lays a picture of the canvas's size over what is there. */
export function drawCopy(frame: Frame, picture: Texture, opacity = 1) {
  picture.bind('image');
  const program = frame.gpu.use(COVER_SHADER, ['COPY']);
  program.set('color', [opacity, opacity, opacity, opacity]);
  drawQuad(frame, program);
}

/** Points in Mercator units, in clip space. Tiles that share a corner get the very same numbers, and so leave no crack. */
export function clipCorners(view: View, points: number[][]): number[] {
  const matrix = view.tileMatrix({z: 0, x: 0, y: 0, wrap: 0}, new Float64Array(16));
  return points.flatMap(([x, y]) => {
    const [clipX, clipY, depth] = [0, 1, 3].map(
      row => (matrix[row] * x + matrix[4 + row] * y) * EXTENT + matrix[12 + row],
    );
    return [clipX, clipY, 0, depth];
  });
}

export function tileCorners(view: View, {z, x, y, wrap}: PlacedTile): number[] {
  return clipCorners(
    view,
    [0, 1, 2, 3].map(corner => [(x + (corner & 1)) / 2 ** z + wrap, (y + (corner >> 1)) / 2 ** z]),
  );
}
