import {asColor, evaluate, type Value} from '@traffic-map/style/value';
import type {Frame} from '../frame.ts';
import {Texture} from '../gl/texture.ts';

/** A row of colours for `line-progress` or `heatmap-density` from 0 to 1. */
export function rampOf(frame: Frame, layerId: string, value: Value | undefined, width: number): Texture {
  return frame.textures.get(`ramp ${layerId}`, value, () => {
    const pixels = new Uint8ClampedArray(width * 4);
    for (let i = 0; i < width; i++) {
      const share = i / (width - 1);
      const {r, g, b, a} = asColor(evaluate(value, {zoom: 0, lineProgress: share, heatmapDensity: share}));
      pixels.set([r * 255, g * 255, b * 255, a * 255], i * 4);
    }
    return new Texture(frame.gpu.gl, {width, height: 1, pixels});
  });
}
