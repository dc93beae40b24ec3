import assert from 'node:assert/strict';
import {it} from 'node:test';
import {TRANSLATIONS, wordsFor} from './translations.ts';

it('has every word in every language', () => {
  const count = Object.keys(wordsFor('en').words).length;
  for (const [language, words] of Object.entries(TRANSLATIONS)) assert.equal(words.split('|').length, count, language);
});

it('goes by the language of a locale, and else by English', () => {
  assert.equal(wordsFor('de-AT').words.zoomOut, 'Verkleinern');
  for (const locale of ['', 'tlh', 'constructor']) assert.equal(wordsFor(locale).language, 'en');
});
