import {Formatted} from '@maplibre/maplibre-gl-style-spec';
import {asText} from '@traffic-map/style/value';
import type {GlyphCache} from './glyph-cache.ts';
import {clustersOf, isIn, RIGHT_TO_LEFT} from './scripts.ts';

/** A label is cut off after this many characters: no map can show more, and breaking lines takes their square. */
const LONGEST_TEXT = 1000;
/** Stands for an image within a text. */
const IMAGE_MARK = '\ufffc';

/** A cluster of characters or an image, with the look of its section. */
export interface Piece {
  text: string;
  font: string;
  scale: number;
  color?: number[];
  image?: string;
}

export interface Pieces {
  /** In reading order. */
  pieces: Piece[];
  /** Those from `start` up to `end`, from left to right. */
  lineOf(start: number, end: number): Piece[];
}

export function piecesOf(field: unknown, font: string, transform: unknown): Piece[] {
  const {sections} = field instanceof Formatted ? field : Formatted.fromString(asText(field));
  const pieces: Piece[] = [];
  for (const {text, image, scale, fontStack, textColor} of sections) {
    const color = textColor ? [textColor.r, textColor.g, textColor.b, textColor.a] : undefined;
    const cased =
      transform === 'uppercase' ? text.toUpperCase() : transform === 'lowercase' ? text.toLowerCase() : text;
    for (const cluster of image ? [IMAGE_MARK] : clustersOf(cased.slice(0, LONGEST_TEXT))) {
      if (pieces.length === LONGEST_TEXT) return pieces;
      pieces.push({text: cluster, font: fontStack ?? font, scale: scale ?? 1, color, image: image?.name});
    }
  }
  return pieces;
}

export function textOf(pieces: Piece[]): string {
  let text = '';
  for (const piece of pieces) text += piece.image ?? piece.text;
  return text;
}

/** Loads what setting these texts takes: their glyphs, and the code for right-to-left scripts if one needs it. */
export async function prepareTexts(texts: Piece[][], glyphs: GlyphCache): Promise<Pieces[]> {
  const runsLeft = (pieces: Piece[]) => pieces.some(piece => isIn(RIGHT_TO_LEFT, piece.text));
  const module = texts.some(runsLeft) ? await import('./right-to-left.ts') : undefined;
  const prepared = texts.map((pieces): Pieces =>
    module && runsLeft(pieces)
      ? module.withDirections(pieces)
      : {pieces, lineOf: (start, end) => pieces.slice(start, end)},
  );
  // The glyphs that are asked for in one task all come together.
  let loading: Promise<void> | undefined;
  for (const {pieces} of prepared) {
    for (const {font, text, image} of pieces) if (image === undefined) loading = glyphs.need(font, text) ?? loading;
  }
  await loading;
  return prepared;
}
