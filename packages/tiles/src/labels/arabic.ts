/** Gives Arabic letters their joined shapes, as the presentation forms that glyph ranges carry. */
import {cached} from '@traffic-map/io/cached';

const ISOLATED = 0;
const FINAL = 1;
const INITIAL = 2;
const LAM = '\u0644';
const JOINER = '\u200d';
const JOINS_ONLY_BACK =
  /[\u0688-\u0699\u06c0\u06c3-\u06cb\u06cd\u06cf\u06d2-\u06ef\u0759-\u075b\u076b\u076c\u0771\u0773\u0774\u0778\u0779]/;
/** The stretching stroke and the zero-width joiner join on both sides without changing. */
const ALWAYS_JOINS = /^[\u0640\u200d]/;

/** Unicode lists the forms of a letter as isolated, final, initial, medial, and each one normalises to its letter. */
const FORMS = new Map<string, string[]>();
for (const [first, last] of [
  [0xfe80, 0xfefc],
  [0xfb50, 0xfbb1],
  [0xfbd3, 0xfbe9],
  [0xfbfc, 0xfbff],
]) {
  for (let code = first; code <= last; code++) {
    const form = String.fromCharCode(code);
    const letters = form.normalize('NFKC');
    cached(FORMS, letters, () => []).push(form);
  }
}

/** Kurdish, Pashto, Uyghur and others have letters without such forms. Joiners tell a font which shape to draw. */
for (const [first, last] of [
  [0x0678, 0x06d3],
  [0x06d5, 0x06d5],
  [0x06ee, 0x06ef],
  [0x0750, 0x077f],
]) {
  for (let code = first; code <= last; code++) {
    const letter = String.fromCharCode(code);
    const forms = [letter, JOINER + letter, letter + JOINER, JOINER + letter + JOINER];
    if (!FORMS.has(letter)) FORMS.set(letter, JOINS_ONLY_BACK.test(letter) ? forms.slice(0, INITIAL) : forms);
  }
}

/** Takes clusters in reading order. The alef of a lam-alef ligature becomes an empty cluster, so that positions stay. */
export function joinArabic(clusters: string[]): string[] {
  const joined = [...clusters];
  let previousJoins = false;
  for (let i = 0; i < clusters.length; i++) {
    const [cluster, next = ''] = [clusters[i], clusters[i + 1]];
    const ligature = cluster[0] === LAM && next !== '' ? FORMS.get(LAM + next[0]) : undefined;
    const forms = ligature ?? FORMS.get(cluster[0]);
    if (!forms) {
      previousJoins = ALWAYS_JOINS.test(cluster);
      continue;
    }
    const joinsBack = previousJoins && forms.length > FINAL;
    previousJoins = forms.length > INITIAL && ((FORMS.get(next[0])?.length ?? 0) > FINAL || ALWAYS_JOINS.test(next));
    joined[i] = forms[(joinsBack ? FINAL : ISOLATED) + (previousJoins ? INITIAL : 0)] + cluster.slice(1);
    if (ligature) {
      joined[i] += next.slice(1);
      joined[++i] = '';
    }
  }
  return joined;
}
