/** Gives Arabic letters their joined shapes, as the presentation forms that glyph ranges carry. */

const ISOLATED = 0;
const FINAL = 1;
const INITIAL = 2;
const LAM = '\u0644';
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
    FORMS.set(letters, [...(FORMS.get(letters) ?? []), form]);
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
