const WEIGHTS: [RegExp, number][] = [
  [/thin|hairline/i, 100],
  [/(extra|ultra) ?light/i, 200],
  [/light/i, 300],
  [/medium/i, 500],
  [/(semi|demi) ?bold/i, 600],
  [/(extra|ultra) ?bold/i, 800],
  [/bold/i, 700],
  [/black|heavy/i, 900],
];
const STYLE_WORDS =
  /([ -](thin|hairline|regular|normal|book|medium|black|heavy|(extra|ultra|semi|demi)? ?(light|bold)|italic|oblique)(italic)?)+$/i;
const GENERIC_FAMILY = /^(serif|sans-serif|monospace|cursive|system-ui)$/;

export interface CssFont {
  fontFamily: string;
  fontWeight: string;
  fontStyle: string;
}

/** A stack such as "Open Sans Semibold Italic,Arial Unicode MS Bold" in CSS terms. Its first name gives the weight. */
export function cssFontOf(stack: string): CssFont {
  const names = stack.split(',').map(name => name.trim());
  const words = STYLE_WORDS.exec(names[0])?.[0] ?? '';
  const families = names.map(name => name.replace(STYLE_WORDS, '').replace(/["\\\n]/g, '')).filter(Boolean);
  return {
    fontFamily: [
      ...families.map(family => (GENERIC_FAMILY.test(family) ? family : `"${family}"`)),
      'sans-serif',
    ].join(),
    fontWeight: String(WEIGHTS.find(([pattern]) => pattern.test(words))?.[1] ?? 400),
    fontStyle: /italic|oblique/i.test(words) ? 'italic' : 'normal',
  };
}

/** Whether a CSS `unicode-range` holds the code point. */
export function isInUnicodeRange(range: string, code: number): boolean {
  return [...range.matchAll(/U\+([\da-f?]+)(?:-([\da-f]+))?/gi)].some(([, first, last = first]) => {
    return code >= parseInt(first.replaceAll('?', '0'), 16) && code <= parseInt(last.replaceAll('?', 'f'), 16);
  });
}
