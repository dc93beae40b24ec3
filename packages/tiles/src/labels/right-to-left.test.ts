import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {joinArabic} from './arabic.ts';
import {withDirections} from './right-to-left.ts';
import {clustersOf} from './scripts.ts';
import {piecesOf} from './text-pieces.ts';

const join = text => joinArabic(clustersOf(text)).join('');

/** From left to right. */
function seen(text, start = 0, end = undefined) {
  const {pieces, lineOf} = withDirections(piecesOf(text, '', 'none'));
  return lineOf(start, end ?? pieces.length).map(piece => piece.text);
}

it('gives Arabic letters their initial, medial, final and isolated forms', () => {
  assert.equal(join('ببب ب'), '\ufe91\ufe92\ufe90 \ufe8f');
});

it('does not join on after a letter that joins only backwards', () => {
  assert.equal(join('بدب'), '\ufe91\ufeaa\ufe8f');
});

it('makes one glyph of lam and alef', () => {
  assert.equal(join('سلام'), '\ufeb3\ufefc\ufee1');
});

it('joins across vowel marks, and not across a non-joiner', () => {
  assert.equal(join('بَب'), '\ufe91\u064e\ufe90');
  assert.equal(join('ب\u200cب'), '\ufe8f\u200c\ufe8f');
});

it('joins the letters of Persian', () => {
  assert.equal(join('پیچ'), '\ufb58\ufbff\ufb7b');
});

it('joins the letters of Kurdish that have no forms of their own, with joiners', () => {
  assert.deepEqual(seen('لێرە'), ['ە', '\ufeae', '\u200dێ\u200d', '\ufedf']);
  assert.equal(join('بڕب'), '\ufe91\u200dڕ\ufe8f');
});

it('changes only the forms of letters', () => {
  const texts = fc.string({unit: fc.constantFrom(...'ابدلمىةءآپک ـa1')});
  fc.assert(fc.property(texts, text => join(text).normalize('NFKC') === text));
});

it('turns Hebrew round, but not the numbers and Latin words in it', () => {
  assert.deepEqual(seen('אב 12 ג'), ['ג', ' ', '1', '2', ' ', 'ב', 'א']);
  assert.deepEqual(seen('ab אב'), ['a', 'b', ' ', 'ב', 'א']);
});

it('mirrors brackets, and keeps marks on their letters', () => {
  assert.deepEqual(seen('א(ב\u05b8)'), ['(', 'ב\u05b8', ')', 'א']);
});

it('orders each line by itself, so that the first word is on the first line', () => {
  assert.deepEqual([seen('אב גד', 0, 2), seen('אב גד', 3, 5)].flat(), ['ב', 'א', 'ד', 'ג']);
});
