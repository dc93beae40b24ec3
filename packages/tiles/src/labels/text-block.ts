import type {GlyphCache} from './glyph-cache.ts';
import {EM, GLYPH_BORDER, type ImageMetrics, type TextBlock, type TextQuad} from './label.ts';
import {breakLines, isSpace} from './line-breaks.ts';
import {JOINED, UPRIGHT} from './scripts.ts';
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

/** Sets text in lines, centred on the origin. Undefined if it has no ink. */
export function setText({pieces, lineOf}: Pieces, layout: TextLayout, assets: LabelAssets): TextBlock | undefined {
  const spacing = pieces.some(piece => JOINED.test(piece.text)) ? 0 : layout.letterSpacing;
  const advanceOf = (piece: Piece) => {
    const image = piece.image === undefined ? undefined : assets.images.get(piece.image);
    const glyph = piece.image === undefined ? assets.glyphs.get(piece.font, piece.text) : undefined;
    return image
      ? (image.width / image.pixelRatio) * layout.imageScale + spacing
      : glyph
        ? glyph.advance * piece.scale + spacing
        : 0;
  };
  const ends = breakLines(
    pieces.map(piece => ({text: piece.text, advance: advanceOf(piece)})),
    layout.maxWidth,
  );

  const lines: {quads: TextQuad[]; width: number}[] = [];
  let height = 0;
  let tallest = 0;
  ends.forEach((end, index) => {
    const line = lineOf(...trimmed(pieces, ends[index - 1] ?? 0, end));
    const largest = line.length > 0 ? Math.max(...line.map(piece => piece.scale)) : 1;
    const quads: TextQuad[] = [];
    let pen = 0;
    for (const piece of line) {
      const advance = advanceOf(piece);
      const quad = quadOf(piece, pen, largest, layout, assets);
      if (quad) quads.push({...quad, middle: pen + (advance - spacing) / 2, scale: piece.scale, color: piece.color});
      pen += advance;
    }
    // An image that is taller than the text pushes its line down.
    const overhang = Math.max(
      0,
      ...quads.map(quad => (typeof quad.picture === 'string' ? GLYPH_BORDER - quad.top : 0)),
    );
    for (const quad of quads) move(quad, 0, height + overhang);
    lines.push({quads, width: line.length > 0 ? pen - spacing : 0});
    height += layout.lineHeight * largest + overhang;
    tallest = Math.max(tallest, layout.lineHeight * largest + overhang);
  });

  const width = Math.max(0, ...lines.map(line => line.width));
  // Lines of the usual height centre their letters; where one is taller, all hang from their tops.
  const top = (tallest > layout.lineHeight ? 0 : layout.lineHeight / 2 - GLYPH_TOP_LINE) - height / 2;
  for (const line of lines) {
    for (const quad of line.quads) move(quad, (width - line.width) * layout.justify - width / 2, top);
  }
  const quads = lines.flatMap(line => line.quads);
  return quads.length > 0
    ? {quads, box: {left: -width / 2, top: -height / 2, right: width / 2, bottom: height / 2}}
    : undefined;
}

function quadOf(piece: Piece, pen: number, largest: number, {imageScale}: TextLayout, {glyphs, images}: LabelAssets) {
  const image = piece.image === undefined ? undefined : images.get(piece.image);
  if (piece.image !== undefined) {
    if (!image) return undefined;
    const [width, height] = [image.width, image.height].map(pixels => (pixels / image.pixelRatio) * imageScale);
    const bottom = IMAGE_BASELINE + (largest - 1) * EM;
    return {picture: piece.image, left: pen, top: bottom - height, right: pen + width, bottom};
  }
  const glyph = glyphs.get(piece.font, piece.text);
  if (!glyph || glyph.width === 0) return undefined;
  const {scale} = piece;
  const left = pen + (glyph.left - GLYPH_BORDER) * scale;
  const top = (largest - scale) * EM - (glyph.top + GLYPH_BORDER) * scale;
  return {
    picture: glyph.id,
    left,
    top,
    right: left + (glyph.width + 2 * GLYPH_BORDER) * scale,
    bottom: top + (glyph.height + 2 * GLYPH_BORDER) * scale,
    isUpright: UPRIGHT.test(piece.text),
  };
}

function trimmed(pieces: Piece[], start: number, end: number): [start: number, end: number] {
  while (start < end && isSpace(pieces[start].text)) start++;
  while (start < end && isSpace(pieces[end - 1].text)) end--;
  return [start, end];
}

function move(quad: TextQuad, x: number, y: number) {
  quad.left += x;
  quad.middle += x;
  quad.right += x;
  quad.top += y;
  quad.bottom += y;
}
