import {coverTiles} from '@traffic-map/geo/tile-cover';
import {EXTENT} from '@traffic-map/geo/tile-id';
import {asVariant} from '@traffic-map/tiles/feature-values';
import type {Frame} from '../frame.ts';
import type {Paint} from '../paint.ts';
import {COVER_SHADER, drawQuad, tileCorners} from './draw-quad.ts';
import {patternOf, patternPlace} from './pattern.ts';

/** Undefined for a background with a pattern. */
export function backgroundColor(paint: Paint): number[] | undefined {
  return paint.values['background-pattern']
    ? undefined
    : paint.color('background-color', paint.number('background-opacity'));
}

export function drawBackground(frame: Frame, paint: Paint) {
  const {gpu, view} = frame;
  const color = backgroundColor(paint);
  if (color) {
    const program = gpu.use(COVER_SHADER, []);
    program.set('color', color);
    return drawQuad(frame, program);
  }

  const pattern = patternOf(frame, asVariant(paint.atWholeZoom('background-pattern')));
  if (!pattern) return;
  const program = gpu.use(COVER_SHADER, ['IMAGE']);
  program.set('color', new Array(4).fill(paint.number('background-opacity')));
  pattern.texture.bind('image');
  for (const tile of coverTiles(view, Math.floor(view.camera.zoom))) {
    const [left, top, perUnitX, perUnitY] = patternPlace(frame, pattern, tile);
    drawQuad(frame, program, tileCorners(view, tile), [left, top, perUnitX * EXTENT, perUnitY * EXTENT]);
  }
}
