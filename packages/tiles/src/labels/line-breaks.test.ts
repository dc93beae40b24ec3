import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {breakLines} from './line-breaks.ts';
import {clustersOf, inDrawingOrder} from './scripts.ts';

function wrap(text, mostLetters) {
  const clusters = clustersOf(text);
  const ends = breakLines(
    clusters.map(text => ({text, advance: 24})),
    mostLetters * 24,
  );
  return ends.map((end, index) => clusters.slice(ends[index - 1] ?? 0, end).join(''));
}

it('keeps every character, in order, and breaks at each line feed', () => {
  const texts = fc.string({unit: fc.constantFrom(...'ab -\n(東。ก'), minLength: 1, maxLength: 40});
  fc.assert(
    fc.property(texts, fc.constantFrom(0, 3, 10, Infinity), (text, most) => {
      const lines = wrap(text, most);
      assert.equal(lines.join(''), text);
      assert.ok(lines.every(line => !line.slice(0, -1).includes('\n')));
    }),
  );
});

it('ends a line at any separator of paragraphs, and only once at CR LF', () => {
  for (const separator of '\r\x1c\x1d\x1e\x85\u2028\u2029') {
    assert.deepEqual(wrap(`a${separator}b`, 10), [`a${separator}`, 'b']);
    assert.deepEqual(wrap(`a${separator}b`, Infinity), [`a${separator}`, 'b']);
  }
  assert.deepEqual(wrap('a\r\nb', 10), ['a\r\n', 'b']);
});

it('makes lines even rather than full', () => {
  assert.deepEqual(wrap('one two three four', 15), ['one two ', 'three four']);
});

it('breaks after a hyphen, but not within a word or at a no-break space', () => {
  assert.deepEqual(wrap('Baden-Württemberg', 8), ['Baden-', 'Württemberg']);
  assert.deepEqual(wrap('Route\u00a066', 3), ['Route\u00a066']);
});

it('wraps Chinese and Japanese anywhere but before a closing mark', () => {
  assert.deepEqual(wrap('北京首都国际机场', 4), ['北京首都', '国际机场']);
  for (const line of wrap('東京、大阪。京都、奈良', 2)) assert.doesNotMatch(line, /^[、。]/);
});

it('does not leave an opening bracket at the end of a line', () => {
  for (const line of wrap('東京「大阪」京都（奈良）', 1)) assert.doesNotMatch(line, /[「（]$/);
});

it('wraps Thai between words', () => {
  assert.deepEqual(wrap('ถนนสุขุมวิท', 4), ['ถนน', 'สุขุมวิท']);
});

it('keeps a letter with its marks, a conjunct and an emoji whole', () => {
  assert.deepEqual(clustersOf('दिल्ली'), ['दि', 'ल्ली']);
  assert.deepEqual(clustersOf('ที่ e\u0301'), ['ที่', ' ', 'é']);
  assert.deepEqual(clustersOf('🇳🇱👩‍🚒'), ['🇳🇱', '👩‍🚒']);
});

it('draws the ring of the Thai vowel am under the tone mark before it', () => {
  assert.deepEqual(clustersOf('น้ำ').map(inDrawingOrder), ['น\u0e4d\u0e49\u0e32']);
});
