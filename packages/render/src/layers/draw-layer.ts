import type {LayerType} from '@traffic-map/style/plan';
import type {Frame} from '../frame.ts';
import type {PaintedLayer} from '../paint.ts';
import {PictureSource} from '../sources/picture-source.ts';
import {RasterSource} from '../sources/raster-source.ts';
import type {SourceSet} from '../sources/source-set.ts';
import {VectorSource} from '../sources/vector-source.ts';
import {drawBackground} from './background.ts';
import {drawCircles} from './circle.ts';
import type {MeshLayer} from './draw-meshes.ts';
import {drawExtrusion} from './extrusion.ts';
import {drawFill} from './fill.ts';
import {drawHeatmap} from './heatmap.ts';
import {drawHillshade} from './hillshade.ts';
import {drawLineStack, drawLoneLine, fitsOn} from './line-stack.ts';
import {drawPicture, drawRasterTiles} from './raster.ts';

export const MESH_PAINTERS: Partial<Record<LayerType, (frame: Frame, layer: MeshLayer) => void>> = {
  fill: drawFill,
  line: drawLoneLine,
  circle: drawCircles,
  heatmap: drawHeatmap,
  'fill-extrusion': drawExtrusion,
};

/** Puts the layers that can be drawn at once together. A line with no mesh in any shown tile is left out. */
export function stacksOf(layers: PaintedLayer[], sources: SourceSet): PaintedLayer[][] {
  const stacks: PaintedLayer[][] = [];
  for (const painted of layers) {
    const {layer} = painted;
    const source = sources.get(layer.source);
    const isLine = layer.type === 'line' && !layer.rule && source instanceof VectorSource;
    if (isLine && !source.shown().some(({tile}) => tile.part(layer)?.mesh)) continue;
    const top = stacks.at(-1);
    if (top && fitsOn(top, painted)) top.push(painted);
    else stacks.push([painted]);
  }
  return stacks;
}

/** Draws a stack of a style JSON's layers, unless it is one of symbols. */
export function drawStack(frame: Frame, stack: PaintedLayer[], sources: SourceSet) {
  const [{layer, paint}] = stack;
  const source = sources.get(layer.source);
  if (layer.type === 'background') drawBackground(frame, paint);
  else if (source instanceof VectorSource && stack.length > 1) drawLineStack(frame, stack, source.shown());
  else if (source instanceof VectorSource) MESH_PAINTERS[layer.type]?.(frame, {layer, paint, tiles: source.shown()});
  else if (source instanceof PictureSource) drawPicture(frame, paint, source);
  else if (source instanceof RasterSource)
    (layer.type === 'raster' ? drawRasterTiles : drawHillshade)(frame, paint, source);
}
