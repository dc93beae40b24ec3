import {GLYPH_BORDER, type GlyphMetrics} from '@traffic-map/tiles/labels/label';
import {PbfReader} from 'pbf';

/** A distance field with `GLYPH_BORDER` around the ink. Its edge is at three quarters, and it falls by 1 in 8 pixels. */
export interface GlyphBitmap extends Omit<GlyphMetrics, 'id'> {
  field: Uint8Array | Uint8ClampedArray;
  /** The texels of the field for each pixel of the metrics. */
  density: number;
}

const FONT_STACK = 1;
const GLYPH = 3;
const GLYPH_FIELDS = {code: 1, field: 2, width: 3, height: 4, left: 5, top: 6, advance: 7};

export function fieldSize({width, height, density}: GlyphBitmap): {width: number; height: number} {
  return {width: (width + 2 * GLYPH_BORDER) * density, height: (height + 2 * GLYPH_BORDER) * density};
}

/** The glyphs of a PBF range by code point. Throws if the file is corrupt. */
export function readGlyphRange(bytes: Uint8Array): Map<number, GlyphBitmap> {
  const pbf = new PbfReader(bytes);
  const glyphs = new Map<number, GlyphBitmap>();

  function readNested<Result>(readField: (field: number, result: Result) => void, result: Result): Result {
    const end = pbf.readVarint() + pbf.pos;
    if (end > bytes.length) throw new Error('it is cut short');
    return pbf.readFields(readField, result, end);
  }
  function readGlyphField(field: number, glyph: GlyphBitmap & {code: number}) {
    if (field === GLYPH_FIELDS.code) glyph.code = pbf.readVarint();
    else if (field === GLYPH_FIELDS.field) glyph.field = pbf.readBytes();
    else if (field === GLYPH_FIELDS.width) glyph.width = pbf.readVarint();
    else if (field === GLYPH_FIELDS.height) glyph.height = pbf.readVarint();
    else if (field === GLYPH_FIELDS.left) glyph.left = pbf.readSVarint();
    else if (field === GLYPH_FIELDS.top) glyph.top = pbf.readSVarint();
    else if (field === GLYPH_FIELDS.advance) glyph.advance = pbf.readVarint();
  }
  function readStackField(field: number) {
    if (field !== GLYPH) return;
    const blank = {code: 0, field: new Uint8Array(), density: 1, width: 0, height: 0, left: 0, top: 0, advance: 0};
    const glyph = readNested(readGlyphField, blank);
    const {width, height} = fieldSize(glyph);
    if (glyph.field.length === 0) glyph.width = glyph.height = 0;
    else if (glyph.field.length !== width * height)
      throw new Error(`glyph ${glyph.code} has a bitmap of the wrong size`);
    glyphs.set(glyph.code, glyph);
  }

  pbf.readFields(field => field === FONT_STACK && readNested(readStackField, undefined), undefined);
  return glyphs;
}

/** A letter and its marks as one glyph. A mark that would land on the one before it is stacked above that. */
export function composeGlyphs(parts: GlyphBitmap[]): GlyphBitmap {
  let advance = 0;
  let markTop: number | undefined;
  const placed = parts.flatMap((part, index) => {
    const isAbove = index > 0 && part.top - part.height >= parts[0].top - 1;
    const top = isAbove && markTop !== undefined ? Math.max(part.top, markTop + part.height + 1) : part.top;
    if (isAbove) markTop = top;
    const left = advance + part.left;
    advance += part.advance;
    return part.width > 0 ? {...part, left, top} : [];
  });
  if (placed.length === 0) return {...parts[0], advance};

  const left = Math.min(...placed.map(part => part.left));
  const top = Math.max(...placed.map(part => part.top));
  const width = Math.max(...placed.map(part => part.left + part.width)) - left;
  const height = top - Math.min(...placed.map(part => part.top - part.height));
  const stride = width + 2 * GLYPH_BORDER;
  const field = new Uint8Array(stride * (height + 2 * GLYPH_BORDER));
  for (const part of placed) {
    const partStride = fieldSize(part).width;
    part.field.forEach((distance, texel) => {
      const at = (Math.floor(texel / partStride) + top - part.top) * stride + (texel % partStride) + part.left - left;
      field[at] = Math.max(field[at], distance);
    });
  }
  return {field, density: 1, left, top, width, height, advance};
}
