import {Formatted} from '@maplibre/maplibre-gl-style-spec';
import {asText} from '@traffic-map/style/value';
import {clustersOf, RIGHT_TO_LEFT} from './scripts.ts';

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
  return sections
    .flatMap(({text, image, scale, fontStack, textColor}): Piece[] => {
      const color = textColor ? [textColor.r, textColor.g, textColor.b, textColor.a] : undefined;
      const look = {font: fontStack ?? font, scale: scale ?? 1, color};
      if (image) return [{...look, text: IMAGE_MARK, image: image.name}];
      const cased =
        transform === 'uppercase' ? text.toUpperCase() : transform === 'lowercase' ? text.toLowerCase() : text;
      return clustersOf(cased.slice(0, LONGEST_TEXT)).map(cluster => ({...look, text: cluster}));
    })
    .slice(0, LONGEST_TEXT);
}

export function textOf(pieces: Piece[]): string {
  return pieces.map(piece => piece.image ?? piece.text).join('');
}

/** Gives the way to order each of these texts, after loading the code for right-to-left scripts if one needs it. */
export async function loadOrdering(texts: Piece[][]): Promise<(pieces: Piece[]) => Pieces> {
  const runsLeft = (pieces: Piece[]) => pieces.some(piece => RIGHT_TO_LEFT.test(piece.text));
  const module = texts.some(runsLeft) ? await import('./right-to-left.ts') : undefined;
  return pieces =>
    module && runsLeft(pieces)
      ? module.withDirections(pieces)
      : {pieces, lineOf: (start, end) => pieces.slice(start, end)};
}
