import type {LayerType} from '@traffic-map/style/plan';
import type {Frame} from '../frame.ts';
import type {PaintedLayer} from '../paint.ts';
import {PictureSource} from '../sources/picture-source.ts';
import {RasterSource} from '../sources/raster-source.ts';
import type {Source} from '../sources/source.ts';
import {VectorSource} from '../sources/vector-source.ts';
import {drawBackground} from './background.ts';
import {drawCircles} from './circle.ts';
import type {MeshLayer} from './draw-meshes.ts';
import {drawExtrusion} from './extrusion.ts';
import {drawFill} from './fill.ts';
import {drawHeatmap} from './heatmap.ts';
import {drawHillshade} from './hillshade.ts';
import {drawLine} from './line.ts';
import {drawPicture, drawRasterTiles} from './raster.ts';

export const MESH_PAINTERS: Partial<Record<LayerType, (frame: Frame, layer: MeshLayer) => void>> = {
  fill: drawFill,
  line: drawLine,
  circle: drawCircles,
  heatmap: drawHeatmap,
  'fill-extrusion': drawExtrusion,
};

/** Draws a layer of a style JSON, unless it is one of symbols. */
export function drawLayer(frame: Frame, {layer, paint}: PaintedLayer, source: Source | undefined) {
  if (layer.type === 'background') drawBackground(frame, paint);
  else if (source instanceof VectorSource) MESH_PAINTERS[layer.type]?.(frame, {layer, paint, tiles: source.shown()});
  else if (source instanceof PictureSource) drawPicture(frame, paint, source);
  else if (source instanceof RasterSource)
    (layer.type === 'raster' ? drawRasterTiles : drawHillshade)(frame, paint, source);
}
