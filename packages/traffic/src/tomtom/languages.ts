/** The languages of incident descriptions. The service refuses a tag that it does not know, so only these are sent. */

const TAGS =
  'ar ca-ES cs-CZ da-DK de-DE el-GR en-GB es-ES et-EE fi-FI fr-FR he-IL hu-HU id-ID it-IT lt-LT lv-LV nb-NO nl-NL ' +
  'pl-PL pt-PT ro-RO ru-RU sk-SK sv-SE th-TH tr-TR zh-TW';
const BY_LANGUAGE = new Map(TAGS.split(' ').map(tag => [tag.slice(0, 2), tag]));
const NORWEGIAN = ['no', 'nn'];

/** As Incident Details 5 and Orbis spell it. Undefined where the service's default, English, has to do. */
export function languageTag(locale = ''): string | undefined {
  if (/^en-US\b/i.test(locale)) return 'en-US';
  const language = locale.split('-')[0].toLowerCase();
  return BY_LANGUAGE.get(NORWEGIAN.includes(language) ? 'nb' : language);
}

/** As Incident Details 4 spells it: with a region only for English. */
export function languageCode(locale?: string): string | undefined {
  const tag = languageTag(locale);
  return tag?.startsWith('en') ? tag : tag?.slice(0, 2);
}
