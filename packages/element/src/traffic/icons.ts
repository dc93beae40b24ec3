import {ICON_PREFIX} from '@traffic-map/traffic/incidents/drawn-points';
import {BADGE_PIXELS} from '@traffic-map/traffic/incidents/incident-look';
import {
  END_SYMBOL,
  HEADING_SYMBOL,
  type IconSymbol,
  STROKE_UNITS,
  SYMBOL_UNITS,
  SYMBOLS,
} from '@traffic-map/traffic/incidents/symbols';
import type {ImageStore} from '../engine/image-store.ts';

const INK = '#15181C';
const MIDDLE = SYMBOL_UNITS / 2;

/** Black symbols on white discs, which a rule's `color` tints. An image that the page has added under the name stays. */
export function addIcons(images: ImageStore) {
  const pixelRatio = Math.max(2, Math.ceil(devicePixelRatio));
  const symbols = {...SYMBOLS, heading: HEADING_SYMBOL, end: END_SYMBOL, cluster: {}};
  for (const [name, symbol] of Object.entries(symbols)) {
    const id = ICON_PREFIX + name;
    const image = images.has(id) ? undefined : drawIcon(symbol, BADGE_PIXELS * pixelRatio, name === 'cluster');
    if (image) images.add(id, image, {pixelRatio});
  }
}

function drawIcon({strokes, fills}: IconSymbol, pixels: number, hasTwoRings: boolean): ImageData | undefined {
  const context = new OffscreenCanvas(pixels, pixels).getContext('2d', {willReadFrequently: true});
  if (!context) return undefined;
  context.scale(pixels / SYMBOL_UNITS, pixels / SYMBOL_UNITS);
  Object.assign(context, {fillStyle: '#FFF', strokeStyle: INK, lineCap: 'round', lineJoin: 'round'});
  for (const [radius, lineWidth] of hasTwoRings
    ? [
        [11, 0.8],
        [9, 0.9],
      ]
    : [[10.8, 1.2]]) {
    context.beginPath();
    context.arc(MIDDLE, MIDDLE, radius, 0, 2 * Math.PI);
    context.lineWidth = lineWidth;
    context.fill();
    context.stroke();
  }
  Object.assign(context, {fillStyle: INK, lineWidth: STROKE_UNITS});
  context.stroke(new Path2D(strokes));
  context.fill(new Path2D(fills), 'evenodd');
  return context.getImageData(0, 0, pixels, pixels);
}
