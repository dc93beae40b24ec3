import {toNumber, toOptionalNumber, toPrimitive, toText} from './conversions.ts';
import {MeteredRegex, toRegex} from './metered-regex.ts';
import {Callable, type Method, methodTable, type Run} from './run.ts';

/** Language-aware methods cost far more than others. */
const LOCALE_STEPS = 200;

function plain(change: (text: string) => string): Method<string> {
  return (run, _args, text) => checked(run, change(toText(run, text)));
}

function byPosition(read: (text: string, first: number, second?: number) => unknown): Method<string> {
  return (run, [first = 0, second], text) => read(text, toNumber(run, first), toOptionalNumber(run, second));
}

function searching(search: (text: string, wanted: string, from?: number) => unknown): Method<string> {
  return (run, [wanted, from], text) => search(text, soughtIn(run, text, wanted), toOptionalNumber(run, from));
}

function padding(pad: (text: string, length: number, filler: string) => string): Method<string> {
  return (run, [length, filler = ' '], text) => {
    run.spendOnText(toNumber(run, length));
    return pad(text, toNumber(run, length), toText(run, filler));
  };
}

/** A plain search may compare every character with every other. */
function soughtIn(run: Run, text: string, wanted: unknown): string {
  const sought = toText(run, wanted);
  run.spendOnReading(text.length * (1 + sought.length / 16));
  return sought;
}

function patternIn(run: Run, text: string, pattern: unknown): string | RegExp {
  return pattern instanceof MeteredRegex ? pattern : soughtIn(run, text, pattern);
}

function checked(run: Run, text: string): string {
  run.spendOnText(text.length);
  return text;
}

function ownList<List extends unknown[]>(run: Run, list: List): List {
  run.spendOnList(list.length);
  return run.own(list);
}

function replacing(method: 'replace' | 'replaceAll'): Method<string> {
  return (run, [pattern, replacement], text) => {
    const template = replacement instanceof Callable ? replacement : toText(run, replacement);
    let length = 0;
    const replaced = text[method](patternIn(run, text, pattern), (...found: unknown[]) => {
      const piece = typeof template === 'string' ? expand(run, template, found) : template.invoke(run, found);
      const pieceText = toText(run, piece);
      run.spend(1);
      run.checkTextLength((length += pieceText.length));
      return pieceText;
    });
    return checked(run, replaced);
  };
}

/** Fills in `$1` and its kin. The native way could build a text of any size before we saw it. */
function expand(run: Run, template: string, found: unknown[]): string {
  const offsetAt = found.findIndex(item => typeof item === 'number');
  const [match, offset, text] = [String(found[0]), Number(found[offsetAt]), String(found[offsetAt + 1])];
  const named = found[offsetAt + 2] && new Map(Object.entries(found[offsetAt + 2] ?? {}));
  const isGroup = (digits: string) => Number(digits) > 0 && Number(digits) < offsetAt;
  function valueOf(token: string, key: string): unknown {
    if (key === '$') return '$';
    if (key === '&') return match;
    if (key === '`') return text.slice(0, offset);
    if (key === "'") return text.slice(offset + match.length);
    if (key[0] === '<') return named instanceof Map ? named.get(key.slice(1, -1)) : token;
    if (isGroup(key)) return found[Number(key)];
    return isGroup(key[0]) ? String(found[Number(key[0])] ?? '') + key[1] : token;
  }
  run.spendOnReading(template.length);
  let length = 0;
  return template.replace(/\$([$&`']|\d\d?|<[\w$]*>)/g, (token, key: string) => {
    const value = String(valueOf(token, key) ?? '');
    run.spend(1);
    run.checkTextLength((length += value.length));
    return value;
  });
}

/** Putting a text's accents in order takes up to the square of its length. */
function ordered(run: Run, text: string): string {
  run.spendOnReading(text.length * (1 + text.length / 64));
  return text;
}

function localeOf(run: Run, locale: unknown): string | undefined {
  run.spend(LOCALE_STEPS);
  return locale === undefined ? undefined : toText(run, locale);
}

export const TEXT_METHODS = methodTable(value => typeof value === 'string', {
  toLowerCase: plain(text => text.toLowerCase()),
  toUpperCase: plain(text => text.toUpperCase()),
  trim: plain(text => text.trim()),
  trimStart: plain(text => text.trimStart()),
  trimEnd: plain(text => text.trimEnd()),
  at: byPosition((text, at) => text.at(at)),
  charAt: byPosition((text, at) => text.charAt(at)),
  charCodeAt: byPosition((text, at) => text.charCodeAt(at)),
  codePointAt: byPosition((text, at) => text.codePointAt(at)),
  slice: byPosition((text, start, end) => text.slice(start, end)),
  substring: byPosition((text, start, end) => text.substring(start, end)),
  substr: byPosition((text, start, length) => text.substr(start, length)),
  indexOf: searching((text, wanted, from) => text.indexOf(wanted, from)),
  lastIndexOf: searching((text, wanted, from) => text.lastIndexOf(wanted, from)),
  includes: searching((text, wanted, from) => text.includes(wanted, from)),
  startsWith: searching((text, wanted, from) => text.startsWith(wanted, from)),
  endsWith: searching((text, wanted, end) => text.endsWith(wanted, end)),
  padStart: padding((text, length, filler) => text.padStart(length, filler)),
  padEnd: padding((text, length, filler) => text.padEnd(length, filler)),
  replace: replacing('replace'),
  replaceAll: replacing('replaceAll'),
  search: (run, [pattern], text) => text.search(toRegex(run, pattern)),
  matchAll: (run, [pattern], text) => ownList(run, [...text.matchAll(toRegex(run, pattern))]),
  normalize: (run, [form = 'NFC'], text) => checked(run, ordered(run, text).normalize(toText(run, form))),
  concat: (run, args, text) => args.reduce<string>((sum, item) => checked(run, sum + toText(run, item)), text),
  toLocaleLowerCase: (run, [locale], text) => checked(run, text.toLocaleLowerCase(localeOf(run, locale))),
  toLocaleUpperCase: (run, [locale], text) => checked(run, text.toLocaleUpperCase(localeOf(run, locale))),
  localeCompare: (run, [other, locale], text) =>
    ordered(run, text).localeCompare(ordered(run, toText(run, other)), localeOf(run, locale)),
  repeat(run, [count], text) {
    run.spendOnText(text.length * toNumber(run, count));
    return text.repeat(toNumber(run, count));
  },
  match(run, [pattern], text) {
    const found = text.match(toRegex(run, pattern));
    return found && ownList(run, found);
  },
  split(run, [separator, limit], text) {
    if (separator === undefined) return run.own([text]);
    return ownList(run, text.split(patternIn(run, text, separator), toOptionalNumber(run, limit)));
  },
});

export const NUMBER_METHODS = methodTable(value => typeof value === 'number', {
  toFixed: (run, [digits], number) => number.toFixed(toOptionalNumber(run, digits)),
  toPrecision: (run, [digits], number) => number.toPrecision(toOptionalNumber(run, digits)),
  toExponential: (run, [digits], number) => number.toExponential(toOptionalNumber(run, digits)),
  toString: (run: Run, [radix]: unknown[], number: number) => number.toString(toOptionalNumber(run, radix)),
  toLocaleString(run: Run, [locale, options]: unknown[], number: number) {
    const settings = Object.entries(options ?? {}).map(([key, value]) => [key, toPrimitive(run, value)]);
    run.spend(settings.length);
    return number.toLocaleString(localeOf(run, locale), Object.fromEntries(settings));
  },
});
