import type {Frame} from './frame.ts';
import type {LabelEngine} from './labels/label-engine.ts';
import {evenColor} from './layers/background.ts';
import {drawStack, stacksOf} from './layers/draw-layer.ts';
import type {MeshLayer} from './layers/draw-meshes.ts';
import type {Paint, PaintedLayer} from './paint.ts';
import type {RulePainter} from './rules/rule-painter.ts';
import type {SourceSet} from './sources/source-set.ts';
import {VectorSource} from './sources/vector-source.ts';
import type {VectorTile} from './sources/vector-tile.ts';
import type {LayerTraits, Run} from './stills/runs.ts';
import type {Stamp, Subject} from './stills/stills.ts';

/** What the layers are drawn from and with. The code for labels and rules is here only if the plan has any. */
export interface Props {
  sources: SourceSet;
  labels?: LabelEngine;
  rules?: RulePainter;
}

type Span = Pick<Run, 'start' | 'end'>;

/** Draws the layers of one frame, from the bottom up. */
export class Painting implements Subject {
  #viewKey = '';

  /** `animated` is kept up to date for the next frame. */
  constructor(
    readonly frame: Frame,
    readonly layers: PaintedLayer[],
    readonly props: Props,
    readonly animated: WeakSet<Paint>,
  ) {}

  begin(viewKey: string) {
    const {frame, layers} = this;
    const {sources, labels, rules} = this.props;
    this.#viewKey = viewKey;
    labels?.place(frame, symbolLayers(layers, sources));
    rules?.begin(frame, layers, sources);
  }

  get traits(): LayerTraits[] {
    const {sources, rules} = this.props;
    const firstOverlay = firstOverlayOf(this.layers, sources);
    return this.layers.map(({layer, paint}, index) => ({
      isAnimated: this.animated.has(paint) || sources.get(layer.source)?.spec.type === 'video',
      isOverlay: index >= firstOverlay,
      ...(layer.rule ? rules?.traitsOf(layer, layer.rule) : layer.type === 'fill-extrusion' && {bond: layer.type}),
    }));
  }

  stamp({start, end}: Span): Stamp {
    const {images, light} = this.frame;
    const {sources, labels} = this.props;
    const stamp: Stamp = [this.#viewKey, images.version, light.stamp];
    for (const {layer, paint} of this.layers.slice(start, end)) {
      stamp.push(paint.stamp, layer.geometryKey, layer.rule);
      if (layer.type === 'symbol') labels?.stamp(layer, stamp);
      else for (const name of [layer.source, ...(layer.rule?.rasters ?? [])]) sources.get(name)?.stamp(layer, stamp);
    }
    return stamp;
  }

  draw({start, end}: Span): boolean {
    const {frame, animated} = this;
    const {sources, labels, rules} = this.props;
    let {isFading, isAnimated} = frame;
    let lasts = true;
    frame.gpu.drawToMap();
    for (const stack of stacksOf(this.layers.slice(start === 0 ? this.#clear() : start, end), sources)) {
      const [painted] = stack;
      const {layer, paint} = painted;
      frame.isFading = frame.isAnimated = false;
      // Symbol layers that follow each other go out in one draw.
      if (layer.type === 'symbol') labels?.add(layer, rules);
      else {
        labels?.flush();
        if (layer.rule) rules?.draw(painted);
        else drawStack(frame, stack, sources);
      }
      if (frame.isAnimated) animated.add(paint);
      else animated.delete(paint);
      lasts &&= !frame.isFading && !frame.isAnimated;
      isFading ||= frame.isFading;
      isAnimated ||= frame.isAnimated;
    }
    labels?.flush();
    Object.assign(frame, {isFading, isAnimated});
    return lasts;
  }

  /** Clears the canvas, to the colour of the lowest layer if that is a plain background. Gives the next layer to draw. */
  #clear(): number {
    const {gl} = this.frame.gpu;
    const lowest = this.layers.at(0);
    const color = lowest?.layer.type === 'background' ? evenColor(this.frame.view, lowest.paint) : undefined;
    const [red, green, blue, alpha] = color ?? [0, 0, 0, 0];
    gl.clearColor(red, green, blue, alpha);
    gl.clear(gl.COLOR_BUFFER_BIT);
    return color ? 1 : 0;
  }
}

/** The basemap is the source with the most layers. Overlays start at other vector data on it, or else at its top labels. */
function firstOverlayOf(layers: PaintedLayer[], sources: SourceSet): number {
  const counts = new Map<string, number>();
  for (const {layer} of layers) if (layer.source) counts.set(layer.source, (counts.get(layer.source) ?? 0) + 1);
  const [basemap] = [...counts].reduce((most, each) => (each[1] > most[1] ? each : most), ['', 0]);
  const lowest = layers.findIndex(({layer}) => layer.source === basemap);
  const first = layers.findIndex(
    ({layer}, index) => index > lowest && layer.source !== basemap && sources.get(layer.source) instanceof VectorSource,
  );
  return first >= 0 ? first : layers.findLastIndex(({layer}) => layer.type !== 'symbol') + 1;
}

function symbolLayers(layers: PaintedLayer[], sources: SourceSet): MeshLayer<VectorTile>[] {
  const shown = new Map<VectorSource, MeshLayer<VectorTile>['tiles']>();
  return layers.flatMap(({layer, paint}) => {
    const source = sources.get(layer.source);
    if (layer.type !== 'symbol' || !(source instanceof VectorSource)) return [];
    const tiles = shown.get(source) ?? source.shownLabels();
    shown.set(source, tiles);
    return {layer, paint, tiles};
  });
}
