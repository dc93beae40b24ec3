/** What shaping needs to know about writing systems. */

export const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** Their letters join or hang from one line, so `text-letter-spacing` would tear words apart. */
export const JOINED = /[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Devanagari}\p{sc=Bengali}\p{sc=Gurmukhi}]/u;

/** A syllable's letters change shape and order, which only a font's own rules can do: Indic, Tibetan, Myanmar and Khmer. */
export const SYLLABIC = /[\u0900-\u0dff\u0f00-\u109f\u1780-\u17ff]/;

/** An Arabic letter that has no presentation forms, beside the joiner that asks a font for its joined shape. */
export const JOINED_BY_FONT = /\u200d[\u0620-\u077f]|[\u0620-\u077f]\u200d/;

/** Written without spaces, but a line may break only between words: Thai, Lao, Myanmar and Khmer. */
export const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]/;

/** A line may break after any of these. */
export const IDEOGRAPHIC = /[\p{sc=Han}\p{sc=Yi}\u3000-\u312f\u31a0-\u33ff\ufe10-\ufe1f\ufe30-\ufe4f\uff00-\uffef]/u;

/** These stand upright in a column. Brackets, dashes and the long-vowel mark turn with the line. */
export const UPRIGHT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Bopomofo}\p{sc=Yi}\uff10-\uff5a]/u;

/** None of these scripts has a character among the Latin letters, so most labels need none of the patterns. */
const END_OF_LATIN = 0x2b0;
const ALL_LATIN = /^[ -\u02af]*$/;

export function isIn(script: RegExp, cluster: string): boolean {
  return cluster.charCodeAt(0) >= END_OF_LATIN && script.test(cluster);
}

/** Where one of these occurs, a character is not always drawn on its own. */
const COMBINING = /[\p{M}\p{Regional_Indicator}\p{Emoji_Modifier}]|\u200d/u;
/** The sign that joins a consonant to the next. */
const VIRAMA = /[\u094d\u09cd\u0a4d\u0acd\u0b4d\u0c4d\u0ccd\u0d4d\u1039\u17d2]\u200d?$/u;
const CLUSTER =
  /\p{Regional_Indicator}{2}|[^](?:[\p{M}\u0e33\u0eb3]|\p{Emoji_Modifier}|\u200d\p{Extended_Pictographic}?)*/gu;

/** The Thai and Lao vowel am is a ring and a letter. The ring goes on the letter before, under its tone mark. */
export function inDrawingOrder(cluster: string): string {
  return cluster.replace(/([\u0e48-\u0e4b\u0ec8-\u0ecb])([\u0e33\u0eb3])/, (_, tone: string, am: string) => {
    return [...am.normalize('NFKD')].join(tone);
  });
}

/** Splits text into the pieces that are drawn as one: a letter with its marks, a syllable, an emoji. */
export function clustersOf(text: string): string[] {
  if (ALL_LATIN.test(text) || !COMBINING.test(text)) return [...text];
  const clusters: string[] = [];
  for (const [cluster] of text.normalize().matchAll(CLUSTER)) {
    const last = clusters.length - 1;
    if (last >= 0 && VIRAMA.test(clusters[last]) && SYLLABIC.test(cluster)) clusters[last] += cluster;
    else clusters.push(cluster);
  }
  return clusters;
}
