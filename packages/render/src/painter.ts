import {drawsAt, type LayerType, type Plan} from '@traffic-map/style/plan';
import type {Frame} from './frame.ts';
import type {RenderTarget} from './gl/render-target.ts';
import {ResourceCache} from './gl/resource-cache.ts';
import type {Texture} from './gl/texture.ts';
import type {LabelEngine} from './labels/label-engine.ts';
import {evenColor, drawBackground} from './layers/background.ts';
import {drawCircles} from './layers/circle.ts';
import type {MeshLayer} from './layers/draw-meshes.ts';
import {drawExtrusion} from './layers/extrusion.ts';
import {drawFill} from './layers/fill.ts';
import {drawHeatmap} from './layers/heatmap.ts';
import {drawHillshade} from './layers/hillshade.ts';
import {drawLine} from './layers/line.ts';
import {drawPicture, drawRasterTiles} from './layers/raster.ts';
import {Paint, type PaintedLayer} from './paint.ts';
import type {RulePainter} from './rules/rule-painter.ts';
import {PictureSource} from './sources/picture-source.ts';
import {RasterSource} from './sources/raster-source.ts';
import type {SourceSet} from './sources/source-set.ts';
import {VectorSource} from './sources/vector-source.ts';

const MESH_PAINTERS: Partial<Record<LayerType, (frame: Frame, layer: MeshLayer) => void>> = {
  fill: drawFill,
  line: drawLine,
  circle: drawCircles,
  heatmap: drawHeatmap,
  'fill-extrusion': drawExtrusion,
};

export type FrameSetting = Omit<Frame, 'light' | 'textures' | 'targets' | 'isFading' | 'hasDepth'>;

/** Draws the layers of a plan, from the bottom up. */
export class Painter {
  #layers: PaintedLayer[] = [];
  readonly #light = new Paint();
  readonly #textures = new ResourceCache<Texture>();
  readonly #targets = new ResourceCache<RenderTarget>();

  setPlan({layers, light, lightTransitions, transition}: Plan, animates: boolean) {
    const nowMs = performance.now();
    const before = new Map(this.#layers.map(({layer, paint}) => [`${layer.type} ${layer.id}`, paint]));
    this.#layers = layers.map(layer => {
      const paint = before.get(`${layer.type} ${layer.id}`) ?? new Paint();
      paint.change(layer.paint, nowMs, name => (animates ? {...transition, ...layer.transitions[name]} : undefined));
      return {layer, paint};
    });
    this.#light.change(light, nowMs, name => (animates ? {...transition, ...lightTransitions?.[name]} : undefined));
  }

  /** Answers whether something is still fading. */
  draw(setting: FrameSetting, sources: SourceSet, labels: LabelEngine | undefined, rules?: RulePainter): boolean {
    const frame = {
      ...setting,
      light: this.#light,
      textures: this.#textures,
      targets: this.#targets,
      isFading: false,
      hasDepth: false,
    };
    const moment = {zoom: frame.view.camera.zoom, nowMs: frame.nowMs, images: frame.images.names};
    const layers = this.#layers.filter(({layer}) => drawsAt(layer, moment.zoom));
    for (const paint of [this.#light, ...layers.map(({paint}) => paint)]) {
      paint.advance(moment);
      frame.isFading ||= paint.isFading;
    }
    labels?.place(frame, symbolLayers(layers, sources));
    rules?.begin(frame, layers, sources);

    for (const painted of clear(frame, layers)) {
      // Symbol layers that follow each other go out in one draw.
      if (painted.layer.type === 'symbol') labels?.add(painted.layer, rules);
      else {
        labels?.flush();
        if (painted.layer.rule) rules?.draw(painted);
        else drawLayer(frame, painted, sources);
      }
    }
    labels?.flush();
    this.#textures.endFrame();
    this.#targets.endFrame();
    return frame.isFading;
  }

  dispose() {
    this.#textures.dispose();
    this.#targets.dispose();
  }
}

/** Clears the canvas, to the colour of the lowest layer if that is a plain background. Gives the layers left to draw. */
function clear({gpu, canvas, view}: Frame, layers: PaintedLayer[]): PaintedLayer[] {
  const color = layers[0]?.layer.type === 'background' ? evenColor(view, layers[0].paint) : undefined;
  const [red, green, blue, alpha] = color ?? [0, 0, 0, 0];
  gpu.resize(canvas.width, canvas.height);
  gpu.drawToCanvas();
  gpu.gl.clearColor(red, green, blue, alpha);
  gpu.gl.clear(gpu.gl.COLOR_BUFFER_BIT);
  return color ? layers.slice(1) : layers;
}

function drawLayer(frame: Frame, {layer, paint}: PaintedLayer, sources: SourceSet) {
  const source = sources.get(layer.source);
  if (layer.type === 'background') drawBackground(frame, paint);
  else if (source instanceof VectorSource) MESH_PAINTERS[layer.type]?.(frame, {layer, paint, tiles: source.shown()});
  else if (source instanceof PictureSource) drawPicture(frame, paint, source);
  else if (source instanceof RasterSource)
    (layer.type === 'raster' ? drawRasterTiles : drawHillshade)(frame, paint, source);
}

function symbolLayers(layers: PaintedLayer[], sources: SourceSet): MeshLayer[] {
  const shown = new Map<VectorSource, MeshLayer['tiles']>();
  return layers.flatMap(({layer, paint}) => {
    const source = sources.get(layer.source);
    if (layer.type !== 'symbol' || !(source instanceof VectorSource)) return [];
    const tiles = shown.get(source) ?? source.shownLabels();
    shown.set(source, tiles);
    return {layer, paint, tiles};
  });
}
