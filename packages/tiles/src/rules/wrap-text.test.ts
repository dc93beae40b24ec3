import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {wrapText} from './wrap-text.ts';

it('keeps every word in order, and overfills a line only with a single word', () => {
  fc.assert(
    fc.property(fc.array(fc.stringMatching(/^[a-z]{1,12}$/)), fc.integer({min: 1, max: 30}), (words, characters) => {
      const lines = wrapText(words.join(' '), characters, Infinity).split('\n');
      assert.equal(lines.join(' '), words.join(' '));
      assert.ok(lines.every(line => line.length <= characters || !line.includes(' ')));
    }),
  );
});

it('keeps line breaks, and ends in an ellipsis past the last line', () => {
  assert.equal(wrapText('a\nb c d e', 3, 2), 'a\nb c…');
});
