import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {TRANSLATIONS as CONTROLS} from '../../controls/translations.ts';
import {formatAge, formatDelay, formatLength} from './quantities.ts';
import {languageFor, TRANSLATIONS} from './words.ts';

describe('the words of traffic', () => {
  it('are complete in every language of the controls', () => {
    const count = Object.keys(languageFor('en').words).length;
    for (const language of Object.keys(CONTROLS))
      assert.equal(TRANSLATIONS[language]?.split('|').length, count, language);
  });

  it('give quantities in the units of the locale', () => {
    assert.deepEqual(
      [12, 558, 3600, 4000].map(seconds => formatDelay(seconds, 'en')),
      ['12 sec', '9 min', '1 hr', '1 hr 7 min'],
    );
    assert.deepEqual(
      [formatLength(88, 'en'), formatLength(2871, 'de'), formatLength(2871, 'en-US')],
      ['88 m', '2,9 km', '1.8 mi'],
    );
    assert.equal(formatAge(150_000, 'en'), '2 minutes ago');
  });
});
