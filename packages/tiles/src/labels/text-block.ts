import type {GlyphCache} from './glyph-cache.ts';
import {EM, GLYPH_BORDER, type ImageMetrics, type TextBlock, type TextQuad} from './label.ts';
import {breakLines, isSpace} from './line-breaks.ts';
import {isIn, JOINED, UPRIGHT} from './scripts.ts';
import type {Piece, Pieces} from './text-pieces.ts';

/** Glyphs measure their `top` from this far above the middle of their line. */
const GLYPH_TOP_LINE = 17;
/** An image within a text stands on a line this far below that. */
const IMAGE_BASELINE = EM + GLYPH_BORDER;

export interface LabelAssets {
  glyphs: GlyphCache;
  images: Map<string, ImageMetrics>;
}

/** In the pixels of text that is `EM` high. */
export interface TextLayout {
  maxWidth: number;
  lineHeight: number;
  letterSpacing: number;
  /** 0 left, 0.5 centre, 1 right. */
  justify: number;
  /** Images keep their own size whatever the text's is. */
  imageScale: number;
}

interface Line {
  quads: TextQuad[];
  width: number;
  /** The scale of its largest letters. */
  largest: number;
  /** How far an image that is taller than the text pushes the line down. */
  overhang: number;
}

/** Sets text in lines, centred on the origin. Undefined if it has no ink. */
export function setText({pieces, lineOf}: Pieces, layout: TextLayout, assets: LabelAssets): TextBlock | undefined {
  const isSpaced = layout.letterSpacing !== 0 && !pieces.some(piece => isIn(JOINED, piece.text));
  const setter = new LineSetter(isSpaced ? layout.letterSpacing : 0, layout.imageScale, assets);
  const ends = breakLines(
    pieces.map(piece => ({text: piece.text, advance: setter.advanceOf(piece)})),
    layout.maxWidth,
  );
  const lines = ends.map((end, index) => setter.set(lineOf(...trimmed(pieces, ends[index - 1] ?? 0, end))));

  const heightOf = (line: Line) => layout.lineHeight * line.largest + line.overhang;
  const width = lines.reduce((widest, line) => Math.max(widest, line.width), 0);
  const height = lines.reduce((sum, line) => sum + heightOf(line), 0);
  // Lines of the usual height centre their letters; where one is taller, all hang from their tops.
  const hangs = lines.some(line => heightOf(line) > layout.lineHeight);
  let top = (hangs ? 0 : layout.lineHeight / 2 - GLYPH_TOP_LINE) - height / 2;
  const quads: TextQuad[] = [];
  for (const line of lines) {
    const left = (width - line.width) * layout.justify - width / 2;
    for (const quad of line.quads) quads.push(moved(quad, left, top + line.overhang));
    top += heightOf(line);
  }
  return quads.length > 0
    ? {quads, box: {left: -width / 2, top: -height / 2, right: width / 2, bottom: height / 2}}
    : undefined;
}

/** Sets pieces side by side, from the origin to the right. */
class LineSetter {
  constructor(
    readonly spacing: number,
    readonly imageScale: number,
    readonly assets: LabelAssets,
  ) {}

  advanceOf({text, font, scale, image: name}: Piece): number {
    if (name === undefined) {
      const glyph = this.assets.glyphs.get(font, text);
      return glyph ? glyph.advance * scale + this.spacing : 0;
    }
    const image = this.assets.images.get(name);
    return image ? (image.width / image.pixelRatio) * this.imageScale + this.spacing : 0;
  }

  set(pieces: Piece[]): Line {
    if (pieces.length === 0) return {quads: [], width: 0, largest: 1, overhang: 0};
    const largest = pieces.reduce((most, piece) => Math.max(most, piece.scale), 0);
    const quads: TextQuad[] = [];
    let pen = 0;
    let overhang = 0;
    for (const piece of pieces) {
      const advance = this.advanceOf(piece);
      const middle = pen + (advance - this.spacing) / 2;
      const quad =
        piece.image === undefined
          ? this.#glyphQuad(piece, pen, middle, largest)
          : this.#imageQuad(piece.image, pen, middle, largest);
      pen += advance;
      if (!quad) continue;
      if (piece.image !== undefined) overhang = Math.max(overhang, GLYPH_BORDER - quad.top);
      if (piece.color) quad.color = piece.color;
      quads.push(quad);
    }
    return {quads, width: pen - this.spacing, largest, overhang};
  }

  #glyphQuad({text, font, scale}: Piece, pen: number, middle: number, largest: number): TextQuad | undefined {
    const glyph = this.assets.glyphs.get(font, text);
    if (!glyph || glyph.width === 0) return undefined;
    const left = pen + (glyph.left - GLYPH_BORDER) * scale;
    const top = (largest - scale) * EM - (glyph.top + GLYPH_BORDER) * scale;
    const right = left + (glyph.width + 2 * GLYPH_BORDER) * scale;
    const bottom = top + (glyph.height + 2 * GLYPH_BORDER) * scale;
    const quad: TextQuad = {picture: glyph.id, left, top, right, bottom, middle, scale};
    if (isIn(UPRIGHT, text)) quad.isUpright = true;
    return quad;
  }

  #imageQuad(name: string, left: number, middle: number, largest: number): TextQuad | undefined {
    const image = this.assets.images.get(name);
    if (!image) return undefined;
    const [width, height] = [image.width, image.height].map(pixels => (pixels / image.pixelRatio) * this.imageScale);
    const bottom = IMAGE_BASELINE + (largest - 1) * EM;
    return {picture: name, left, top: bottom - height, right: left + width, bottom, middle, scale: 1};
  }
}

function trimmed(pieces: Piece[], start: number, end: number): [start: number, end: number] {
  while (start < end && isSpace(pieces[start].text)) start++;
  while (start < end && isSpace(pieces[end - 1].text)) end--;
  return [start, end];
}

function moved(quad: TextQuad, x: number, y: number): TextQuad {
  quad.left += x;
  quad.middle += x;
  quad.right += x;
  quad.top += y;
  quad.bottom += y;
  return quad;
}
