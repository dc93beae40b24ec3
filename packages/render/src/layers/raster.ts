import {clamp, latAt, lngAt} from '@traffic-map/geo/mercator';
import {EXTENT} from '@traffic-map/geo/tile-id';
import {View} from '@traffic-map/geo/view';
import type {Frame} from '../frame.ts';
import type {Program} from '../gl/program.ts';
import type {Texture} from '../gl/texture.ts';
import type {Paint} from '../paint.ts';
import source from '../shaders/raster.glsl';
import type {ShownTile} from '../shown-tile.ts';
import type {PictureSource} from '../sources/picture-source.ts';
import type {RasterSource} from '../sources/raster-source.ts';
import {adjustmentMatrix} from './color-adjustment.ts';
import {clipCorners, drawQuad, quadShader, tileCorners} from './draw-quad.ts';

const RASTER_SHADER = quadShader('raster', source);

export function drawRasterTiles(frame: Frame, paint: Paint, tiles: RasterSource) {
  const program = useRasterProgram(frame, paint);
  const opacity = paint.number('raster-opacity');
  const view = onPixelGrid(frame);
  const fadeMs = frame.animates ? paint.number('raster-fade-duration') : 0;
  for (const shown of tiles.shown()) {
    const {tile} = shown;
    if (!tile.texture) continue;
    tile.firstShownMs ??= tiles.replacesFinerTiles(tile) ? -Infinity : frame.nowMs;
    const arrived = fadeMs > 0 ? clamp((frame.nowMs - tile.firstShownMs) / fadeMs, 0, 1) : 1;
    const under = arrived < 1 ? tiles.ancestorOf(tile) : undefined;
    frame.isFading ||= arrived < 1;
    (under?.texture ?? tile.texture).bind('second');
    if (under) {
      const scale = 2 ** (under.id.z - tile.id.z);
      program.set('secondWindow', [tile.id.x * scale - under.id.x, tile.id.y * scale - under.id.y, scale]);
    }
    program.set('weights', [opacity * arrived, under?.texture ? opacity * (1 - arrived) : 0]);
    bindResampled(frame, paint, tile.texture);
    drawQuad(frame, program, tileCorners(view, shown.cell), cellWindow(shown));
  }
}

export function drawPicture(frame: Frame, paint: Paint, picture: PictureSource, alpha = 1) {
  if (!picture.texture) return;
  const program = useRasterProgram(frame, paint);
  program.set('weights', [paint.number('raster-opacity') * alpha, 0]);
  picture.texture.bind('second');
  bindResampled(frame, paint, picture.texture);
  for (const corners of picture.placesIn(frame.view)) {
    // Scaling a corner in clip space leaves it where it is, and makes the texture follow the quadrilateral's perspective.
    const weighted = clipCorners(frame.view, corners).map((value, index) => value * picture.cornerWeights[index >> 2]);
    drawQuad(frame, program, weighted);
  }
}

/** The part of a tile's texture that its cell shows. */
export function cellWindow({cellUnits: [left, top, right, bottom]}: ShownTile<unknown>): number[] {
  return [left, top, right - left, bottom - top].map(units => units / EXTENT);
}

/** At a whole zoom, seen squarely, the view moves by less than a pixel so that each texel lands on one and stays sharp. */
function onPixelGrid({view, pixelRatio}: Frame): View {
  const {zoom, bearing, pitch} = view.camera;
  if (!Number.isInteger(zoom) || bearing % 90 !== 0 || pitch !== 0) return view;
  const scale = view.worldPixels * pixelRatio;
  const corner = view.toGround({x: 0, y: 0});
  const [x, y] = [corner.x, corner.y].map(mercator => Math.round(mercator * scale) / scale - mercator);
  return new View(
    {...view.camera, center: {lng: lngAt(view.center.x + x), lat: latAt(view.center.y + y)}},
    view.width,
    view.height,
  );
}

function useRasterProgram({gpu}: Frame, paint: Paint): Program {
  const program = gpu.use(RASTER_SHADER, []);
  const adjustment = {
    hueDegrees: paint.number('raster-hue-rotate'),
    saturation: paint.number('raster-saturation'),
    contrast: paint.number('raster-contrast'),
    darkest: paint.number('raster-brightness-min'),
    brightest: paint.number('raster-brightness-max'),
  };
  program.set('adjust', adjustmentMatrix(adjustment));
  return program;
}

function bindResampled({gpu: {gl}}: Frame, paint: Paint, texture: Texture) {
  texture.bind('image');
  gl.texParameteri(
    gl.TEXTURE_2D,
    gl.TEXTURE_MAG_FILTER,
    paint.text('raster-resampling') === 'nearest' ? gl.NEAREST : gl.LINEAR,
  );
}
