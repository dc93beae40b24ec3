/**
 * A backtracking matcher that counts its steps. The native engine cannot be interrupted, so it gets a text only after
 * this walk has shown that the same search ends in time.
 */
import type {Run} from './run.ts';

const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)/y;
const GROUP_START = /\((?:\?(?:(<?)([=!])|<([^>]+)>|(:)))?/y;
const BACK_REFERENCE = /\\(?:([1-9]\d*)|k<([^>]+)>)/y;
const ASSERTION = /[$^]|\\[bB]/y;
const SHARED_ATOMS = String.raw`\[(?:\\[^]|[^\]\\])*\]|\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|0[0-7]{0,2}|[^c])|[^\\]`;
const ATOM = new RegExp(SHARED_ATOMS, 'y');
const UNICODE_ATOM = new RegExp(String.raw`\\[upP]\{[^}]*\}|\\u[dD][89abAB]..\\u[dD][c-fC-F]..|${SHARED_ATOMS}`, 'yu');

interface Search {
  run: Run;
  text: string;
  captures: (string | undefined)[];
}

/** Matches at a place and hands each possible end to `next`, until that accepts one. */
type Matcher = (search: Search, at: number, next: (at: number) => boolean) => boolean;

/** Gives the end of the match that starts at a place, or -1. */
export type RegexWalk = (run: Run, text: string, at: number) => number;

/** The pattern must be one that the native engine accepts. */
export function compileWalk(source: string, flags: string): RegexWalk {
  const matcher = new PatternReader(source, flags).read();
  return (run, text, at) => {
    let end = -1;
    matcher({run, text, captures: []}, at, reached => (end = reached) >= 0);
    return end;
  };
}

class PatternReader {
  readonly #source: string;
  readonly #flags: string;
  readonly #groupNames: (string | undefined)[] = [undefined];
  readonly #references: (number | string)[] = [];
  #at = 0;

  constructor(source: string, flags: string) {
    if (flags.includes('v')) throw new SyntaxError('the "v" flag is not supported');
    this.#source = source;
    this.#flags = flags.replace(/[gyd]/g, '');
  }

  read(): Matcher {
    const matcher = this.#alternatives(false);
    if (this.#references.some(reference => this.#groupOf(reference) < 0)) {
      throw new SyntaxError(`/${this.#source}/ refers to a group that it does not have`);
    }
    return matcher;
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#source);
    if (found) this.#at = pattern.lastIndex;
    return found;
  }

  #groupOf(reference: number | string): number {
    if (typeof reference === 'string') return this.#groupNames.indexOf(reference);
    return reference < this.#groupNames.length ? reference : -1;
  }

  /** Reads up to and including the closing bracket. A look-behind matches from right to left. */
  #alternatives(backward: boolean): Matcher {
    const options: Matcher[] = [];
    do {
      const terms: Matcher[] = [];
      while (!'|)'.includes(this.#source[this.#at] ?? ')')) terms.push(this.#term(backward));
      options.push(inSequence(backward ? terms.reverse() : terms));
    } while (this.#source[this.#at++] === '|');
    return (search, at, next) => options.some(option => option(search, at, next));
  }

  #term(backward: boolean): Matcher {
    const firstGroup = this.#groupNames.length;
    const atom = this.#group(backward) ?? this.#reference(backward) ?? this.#character(backward);
    const found = this.#take(QUANTIFIER);
    if (!found) return atom;
    const [, mark, low, comma, high, lazy] = found;
    const least = mark ? Number(mark === '+') : Number(low);
    const most = mark ? (mark === '?' ? 1 : Infinity) : comma ? Number(high || Infinity) : least;
    return repeated(withoutCaptures(atom, firstGroup, this.#groupNames.length), least, most, lazy !== '');
  }

  #group(backward: boolean): Matcher | undefined {
    const found = this.#take(GROUP_START);
    if (!found) return undefined;
    if (this.#source[this.#at] === '?') throw new SyntaxError('flags inside a pattern are not supported');
    const [, behind, look, name, plain] = found;
    if (look) return lookAround(this.#alternatives(behind !== ''), look === '=');
    if (plain) return this.#alternatives(backward);
    const group = this.#groupNames.push(name) - 1;
    return capturing(this.#alternatives(backward), group);
  }

  #reference(backward: boolean): Matcher | undefined {
    const found = this.#take(BACK_REFERENCE);
    if (!found) return undefined;
    const reference = found[2] ?? Number(found[1]);
    this.#references.push(reference);
    const flags = `${this.#flags}y`;
    return ({run, text, captures}, at, next) => {
      const wanted = captures[this.#groupOf(reference)] ?? '';
      run.spend(8 + wanted.length);
      const start = backward ? at - wanted.length : at;
      const literal = new RegExp(wanted.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&'), flags);
      literal.lastIndex = start;
      return start >= 0 && literal.test(text) && next(backward ? start : literal.lastIndex);
    };
  }

  /** One character or one assertion cannot backtrack, so the native engine tests it. */
  #character(backward: boolean): Matcher {
    const found = this.#take(ASSERTION) ?? this.#take(this.#flags.includes('u') ? UNICODE_ATOM : ATOM);
    if (!found) throw new SyntaxError(`/${this.#source}/ has an escape that is not supported`);
    const pattern = new RegExp(backward ? `(?<=(${found[0]}))` : found[0], `${this.#flags}y`);
    return ({run, text}, at, next) => {
      run.spend(1);
      pattern.lastIndex = at;
      if (!backward) return pattern.test(text) && next(pattern.lastIndex);
      const behind = pattern.exec(text);
      return behind !== null && next(at - behind[1].length);
    };
  }
}

function inSequence(terms: Matcher[]): Matcher {
  return terms.reduceRight<Matcher>(
    (rest, term) => (search, at, next) => term(search, at, end => rest(search, end, next)),
    (search, at, next) => {
      search.run.spend(1);
      return next(at);
    },
  );
}

function repeated(atom: Matcher, least: number, most: number, isLazy: boolean): Matcher {
  return (search, start, next) => {
    function from(at: number, count: number): boolean {
      search.run.spend(1);
      // Once the least is met, a round that matches nothing does not count.
      const again = () =>
        count < most && atom(search, at, end => (end !== at || count < least) && from(end, count + 1));
      if (count < least) return again();
      return isLazy ? next(at) || again() : again() || next(at);
    }
    return from(start, 0);
  };
}

/** Goes on with other captures, and puts the earlier ones back if that fails. */
function tryWith(search: Search, captures: Search['captures'], goOn: () => boolean): boolean {
  const earlier = search.captures;
  search.run.spendOnReading(captures.length);
  search.captures = captures;
  if (goOn()) return true;
  search.captures = earlier;
  return false;
}

function capturing(inner: Matcher, group: number): Matcher {
  return (search, at, next) =>
    inner(search, at, end => {
      const captures = search.captures.slice();
      captures[group] = search.text.substring(at, end);
      return tryWith(search, captures, () => next(end));
    });
}

/** Each round of a repetition forgets what its groups caught in the last. */
function withoutCaptures(inner: Matcher, first: number, end: number): Matcher {
  if (first === end) return inner;
  return (search, at, next) =>
    tryWith(search, search.captures.slice().fill(undefined, first, end), () => inner(search, at, next));
}

function lookAround(inner: Matcher, isWanted: boolean): Matcher {
  return (search, at, next) =>
    tryWith(search, search.captures, () => inner(search, at, () => true) === isWanted && next(at));
}
