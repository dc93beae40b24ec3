import {boxRing, growBox, type Box} from '../geometry/plane.ts';
import type {MapFeature} from './map-feature.ts';

const BANDS = 16;
/** An eighth of a tile of zoom 12: about a kilometre. */
export const FADE_WIDTH = 2 ** -15;

/**
 * Nested frames along the edge of the data. Filled with the land's colour at `opacity`, they fade the map out.
 * The outermost reaches `FADE_WIDTH` past the data, to cover the ends of lines and labels.
 */
export function edgeLayer(box: Box): MapFeature[] {
  const ring = (band: number) => boxRing(growBox(box, band === 0 ? FADE_WIDTH : (-FADE_WIDTH * band) / BANDS));
  return Array.from({length: BANDS}, (_, band) => ({
    geometry: {type: 'Polygon', coordinates: [ring(band), ring(band + 1).reverse()]},
    properties: {opacity: (1 + Math.cos((Math.PI * band) / BANDS)) / 2},
    minZoom: 0,
  }));
}
