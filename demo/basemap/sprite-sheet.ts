/** Renders the icons as distance fields, which a style can tint: both themes share one sheet. */
import {PNG} from 'pngjs';
import {ICON_PIXELS, ICONS} from './icons.ts';

/** Room for a halo. */
const MARGIN_PIXELS = 3;
/** Alpha is this on an icon's outline, and falls by one over `FIELD_PIXELS` pixels of the sheet. */
const OUTLINE_ALPHA = 0.75;
const FIELD_PIXELS = 8;
/** The shield stretches between its corners, and its text sits just inside its outline. */
const SHIELD_CORNER_PIXELS = 4;
const SHIELD_INSET_PIXELS = 1;

export interface SpriteEntry {
  x: number;
  y: number;
  width: number;
  height: number;
  pixelRatio: number;
  sdf: true;
  stretchX?: number[][];
  stretchY?: number[][];
  content?: number[];
}

export function spriteSheet(pixelRatio: number): {index: Record<string, SpriteEntry>; png: Buffer} {
  const side = (ICON_PIXELS + 2 * MARGIN_PIXELS) * pixelRatio;
  const icons = Object.entries(ICONS);
  const sheet = new PNG({width: side * icons.length, height: side});
  const index: Record<string, SpriteEntry> = {};
  const onIcon = (sheetPixel: number) => (sheetPixel + 0.5) / pixelRatio - MARGIN_PIXELS;

  for (const [column, [name, shape]] of icons.entries()) {
    index[name] = {x: column * side, y: 0, width: side, height: side, pixelRatio, sdf: true};
    for (let y = 0; y < side; y++) {
      for (let x = 0; x < side; x++) {
        const alpha = OUTLINE_ALPHA - (shape(onIcon(x), onIcon(y)) * pixelRatio) / FIELD_PIXELS;
        sheet.data[(y * sheet.width + column * side + x) * 4 + 3] = Math.round(255 * Math.max(0, Math.min(1, alpha)));
      }
    }
  }

  const inset = (pixels: number) => [
    (MARGIN_PIXELS + pixels) * pixelRatio,
    side - (MARGIN_PIXELS + pixels) * pixelRatio,
  ];
  const [stretch, [near, far]] = [[inset(SHIELD_CORNER_PIXELS)], inset(SHIELD_INSET_PIXELS)];
  index.shield = {...index.shield, stretchX: stretch, stretchY: stretch, content: [near, near, far, far]};
  return {index, png: PNG.sync.write(sheet)};
}
