import {IDEOGRAPHIC, isIn, UNSPACED} from './scripts.ts';

const BREAKS_AFTER = /^[\s&)+\-/\u00ad\u00b7\u200b\u2010\u2013\u2027]/;
const NEVER_STARTS_LINE = /^[、。，．・ー）」』】〉》！？：；]/;
const NEVER_ENDS_LINE = /^[（「『【〈《]/;
const NO_BREAK_SPACE = /^[\u00a0\u202f]/;
/** Besides the line feed, these end a paragraph or a line in Unicode. */
const SEPARATORS = new Set('\r\x1c\x1d\x1e\x85\u2028\u2029');
/** In the units of a line's misfit: squared pixels. */
const BRACKET_COST = 50 ** 2;
const UNHINTED_COST = 150 ** 2;

export interface Measured {
  text: string;
  /** With letter spacing. */
  advance: number;
}

interface Break {
  end: number;
  /** The width of the text up to here, without spaces. */
  width: number;
  cost: number;
  previous?: Break;
}

export function isSpace(text: string): boolean {
  return text.trim() === '';
}

/** The index after each line. Lines come out as even as they can be, and as few as `maxWidth` allows on average. */
export function breakLines(pieces: Measured[], maxWidth: number): number[] {
  const ends = evenBreaks(pieces, maxWidth);
  return pieces.some(piece => SEPARATORS.has(piece.text)) ? withSeparators(pieces, ends) : ends;
}

/** Each paragraph has a direction of its own, so no line may hold the end of one and the start of the next. */
function withSeparators(pieces: Measured[], ends: number[]): number[] {
  return ends.flatMap((end, line) => {
    const last = pieces.findLastIndex(({text}, index) => index < end && !isSpace(text));
    const inner = [];
    for (let at = ends[line - 1] ?? 0; at < last; at++) if (SEPARATORS.has(pieces[at].text)) inner.push(at + 1);
    return [...inner, end];
  });
}

function evenBreaks(pieces: Measured[], maxWidth: number): number[] {
  const total = pieces.reduce((sum, piece) => sum + piece.advance, 0);
  const target = total / Math.max(1, Math.ceil(total / maxWidth));
  const isForced = pieces.some(piece => piece.text === '\n');
  if (total <= maxWidth && !isForced) return [pieces.length];

  const costAfter = breakCosts(pieces);
  let options: Break[] = [{end: 0, width: 0, cost: 0}];
  let best = options[0];
  let width = 0;
  pieces.forEach(({text, advance}, index) => {
    if (!isSpace(text)) width += advance;
    const isLast = index === pieces.length - 1;
    const ownCost = isLast || text === '\n' ? 0 : maxWidth < Infinity ? costAfter(index) : undefined;
    if (ownCost === undefined) return;
    best = {end: index + 1, width, cost: Infinity, previous: undefined};
    for (const previous of options) {
      const excess = width - previous.width - target;
      // A short last line looks better than a long one.
      const cost = previous.cost + ownCost + excess ** 2 * (!isLast ? 1 : excess < 0 ? 0.5 : 2);
      if (cost > best.cost) continue;
      best.cost = cost;
      best.previous = previous;
    }
    if (text === '\n') options = [best];
    else options.push(best);
  });

  const ends = [];
  for (let at: Break | undefined = best; at?.previous; at = at.previous) ends.unshift(at.end);
  return ends;
}

/** What a break after each piece costs; undefined where there can be none. */
function breakCosts(pieces: Measured[]): (index: number) => number | undefined {
  const hasHints = pieces.some(piece => piece.text === '\u200b');
  const wordEnds = pieces.some(piece => isIn(UNSPACED, piece.text)) ? findWordEnds(pieces) : undefined;
  return index => {
    const {text} = pieces[index];
    const next = pieces[index + 1].text;
    const brackets = /[(（]/.test(text) || /[)）]/.test(next) ? BRACKET_COST : 0;
    if ((BREAKS_AFTER.test(text) && !NO_BREAK_SPACE.test(text)) || next === '(' || text === '\ufffc') return brackets;
    const isWordEnd = isIn(UNSPACED, text)
      ? wordEnds?.has(index)
      : isIn(IDEOGRAPHIC, text) && !NEVER_ENDS_LINE.test(text) && !NEVER_STARTS_LINE.test(next);
    return isWordEnd ? brackets + (hasHints ? UNHINTED_COST : 0) : undefined;
  };
}

function findWordEnds(pieces: Measured[]): Set<number> | undefined {
  if (!('Segmenter' in Intl)) return undefined;
  const words = new Intl.Segmenter(undefined, {granularity: 'word'}).segment(pieces.map(piece => piece.text).join(''));
  const starts = new Set(Array.from(words, word => word.index));
  let offset = 0;
  return new Set(pieces.flatMap(({text}, index) => (starts.has((offset += text.length)) ? index : [])));
}
