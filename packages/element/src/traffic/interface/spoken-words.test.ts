import assert from 'node:assert/strict';
import {it} from 'node:test';
import {TRANSLATIONS as CONTROLS} from '../../controls/translations.ts';
import {spokenWords, TRANSLATIONS} from './spoken-words.ts';
import {languageFor} from './words.ts';

it('has every spoken word in every language of the controls', () => {
  const count = Object.keys(spokenWords(languageFor('en'))).length;
  for (const language of Object.keys(CONTROLS))
    assert.equal(TRANSLATIONS[language]?.split('|').length, count, language);
});
