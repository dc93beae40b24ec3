import {coverTiles} from '@traffic-map/geo/tile-cover';
import {EXTENT} from '@traffic-map/geo/tile-id';
import type {View} from '@traffic-map/geo/view';
import {asVariant} from '@traffic-map/tiles/feature-values';
import {boundsOf} from '@traffic-map/tiles/geometry/part';
import type {Frame} from '../frame.ts';
import type {Paint} from '../paint.ts';
import {clipCorners, COVER_SHADER, drawQuad, tileCorners} from './draw-quad.ts';
import {patternOf, patternPlace} from './pattern.ts';

/** The colour of a background that covers every pixel evenly. */
export function evenColor(view: View, paint: Paint): number[] | undefined {
  return paint.values['background-pattern'] || groundCorners(view) ? undefined : colorOf(paint);
}

/** A background covers the ground. The sky, and what lies beyond the poles, show the page. */
export function drawBackground(frame: Frame, paint: Paint) {
  const {gpu, view} = frame;
  if (!paint.values['background-pattern']) {
    const program = gpu.use(COVER_SHADER, []);
    program.set('color', colorOf(paint));
    return drawQuad(frame, program, groundCorners(view));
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

function colorOf(paint: Paint): number[] {
  return paint.color('background-color', paint.number('background-opacity'));
}

/** Undefined where the ground fills the view. */
function groundCorners(view: View): number[] | undefined {
  const footprint = view.footprint().map(({x, y}) => [x, y]);
  const {left, top, right, bottom} = boundsOf(footprint);
  const slack = 0.5 / view.worldPixels;
  if (top >= -slack && bottom <= 1 + slack) {
    return view.horizon > 0
      ? clipCorners(
          view,
          [0, 1, 3, 2].map(corner => footprint[corner]),
        )
      : undefined;
  }
  return clipCorners(
    view,
    [Math.max(0, top), Math.min(1, bottom)].flatMap(y => [
      [left, y],
      [right, y],
    ]),
  );
}
