import {RADIANS} from '@traffic-map/geo/mercator';

export interface Adjustment {
  hueDegrees: number;
  /** From -1, grey, to 1. */
  saturation: number;
  /** From -1, flat, to 1. */
  contrast: number;
  /** What black and white become. */
  darkest: number;
  brightest: number;
}

/** All adjustments of a raster layer as one column-major matrix, which takes premultiplied colours. */
export function adjustmentMatrix({hueDegrees, saturation, contrast, darkest, brightest}: Adjustment): number[] {
  const chroma = saturation > 0 ? 1 / (1.001 - saturation) : 1 + saturation;
  const steepness = contrast > 0 ? 1 / Math.max(1e-3, 1 - contrast) : 1 + contrast;
  const gain = steepness * (brightest - darkest);
  const lift = darkest + ((brightest - darkest) * (1 - steepness)) / 2;
  // Grey stays; what differs from grey is turned about it and scaled.
  const weight = (channelsAhead: number) =>
    (gain * (1 + 2 * chroma * Math.cos((hueDegrees + 120 * channelsAhead) * RADIANS))) / 3;
  const column = (input: number) => [0, 1, 2].map(output => weight(input - output));
  return [...column(0), 0, ...column(1), 0, ...column(2), 0, lift, lift, lift, 1];
}
