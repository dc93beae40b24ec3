/** Loaded only by maps that show Arabic, Hebrew or another right-to-left script. */
import bidiFactory from 'bidi-js';
import {joinArabic} from './arabic.ts';
import type {Piece, Pieces} from './text-pieces.ts';

const STARTS_WITH_SURROGATE = /^[\ud800-\udfff]/;

const bidi = bidiFactory();

/** Joins letters, mirrors brackets, and tells how to put any line of the text into the order in which it is seen. */
export function withDirections(written: Piece[]): Pieces {
  const joined = joinArabic(written.map(piece => piece.text));
  const pieces = written.map((piece, index) => ({...piece, text: joined[index]})).filter(piece => piece.text !== '');
  // One character stands for each piece, so that marks stay on their letters.
  const outline = pieces
    .map(({text}) => (STARTS_WITH_SURROGATE.test(text) ? '*' : text.replace(/^\u200d(?=.)/, '')[0]))
    .join('');
  const embedding = bidi.getEmbeddingLevels(outline);
  pieces.forEach((piece, index) => {
    if (embedding.levels[index] % 2 === 1) piece.text = bidi.getMirroredCharacter(piece.text) ?? piece.text;
  });
  return {
    pieces,
    lineOf: (start, end) =>
      bidi
        .getReorderedIndices(outline, embedding, start, end - 1)
        .slice(start, end)
        .map(index => pieces[index]),
  };
}
