import {toText} from './conversions.ts';
import {compileWalk, type RegexWalk} from './regex-walk.ts';
import {methodTable, type Run, Runaway} from './run.ts';

const LONGEST_PATTERN = 10_000;
const STEPS_PER_PATTERN_CHARACTER = 50;

interface Meter {
  run: Run;
  walk: RegexWalk;
}

/** Every native method that takes a regular expression searches through its `exec`, so all of them pay here. */
export class MeteredRegex extends RegExp {
  readonly #meter?: Meter;

  /** `split` and `matchAll` call this too, to copy an expression. */
  constructor(pattern: RegExp, flags?: string, meter?: Meter) {
    super(pattern, flags);
    this.#meter = pattern instanceof MeteredRegex ? pattern.#meter : meter;
  }

  override exec(text: string): RegExpExecArray | null {
    if (!this.#meter) return null;
    const {run, walk} = this.#meter;
    const first = this.global || this.sticky ? this.lastIndex : 0;
    const last = this.sticky ? Math.min(first, text.length) : text.length;
    try {
      for (let at = first; at <= last; at++) {
        if (this.unicode && at > first && (text.codePointAt(at - 1) ?? 0) > 0xffff) continue;
        if (walk(run, text, at) >= 0) break;
      }
    } catch (error) {
      throw error instanceof RangeError ? new Runaway('a regular expression repeated too often') : error;
    }
    return super.exec(text);
  }
}

/** Checks and compiles a pattern once, for any number of calls. */
export function prepareRegex(source: string, flags: string): (run: Run) => MeteredRegex {
  if (source.length > LONGEST_PATTERN) {
    throw new SyntaxError(`a regular expression is longer than the limit of ${LONGEST_PATTERN} characters`);
  }
  const native = new RegExp(source, flags);
  const walk = compileWalk(source, flags);
  return run => {
    run.spend(4);
    return new MeteredRegex(native, flags, {run, walk});
  };
}

/** As `new RegExp` does. */
export function toRegex(run: Run, pattern: unknown, flags?: unknown): MeteredRegex {
  const isRegex = pattern instanceof RegExp;
  if (pattern instanceof MeteredRegex && flags === undefined) return pattern;
  const source = isRegex ? pattern.source : toText(run, pattern ?? '');
  run.spend(Math.min(source.length, LONGEST_PATTERN) * STEPS_PER_PATTERN_CHARACTER);
  return prepareRegex(source, flags === undefined ? (isRegex ? pattern.flags : '') : toText(run, flags))(run);
}

export const REGEX_METHODS = methodTable(value => value instanceof MeteredRegex, {
  test: (run, [text], regex) => regex.test(toText(run, text)),
  exec(run, [text], regex) {
    const found = regex.exec(toText(run, text));
    return found && run.own(found);
  },
});
