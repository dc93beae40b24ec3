/** The names that a scene's function can use without declaring them. None of them is the engine's own object. */
import {isList} from '@traffic-map/io/json';
import {keysOf, toItems, toNumber, toPlainData, toText} from './conversions.ts';
import {readMember, toKey, writeMember} from './members.ts';
import {toRegex} from './metered-regex.ts';
import {asCallable, Callable, type Run} from './run.ts';

type Body = (run: Run, args: unknown[]) => unknown;

const MATH_CONSTANTS = ['E', 'LN10', 'LN2', 'LOG10E', 'LOG2E', 'PI', 'SQRT1_2', 'SQRT2'] as const;
// prettier-ignore
const MATH_FUNCTIONS = [
  'abs', 'acos', 'acosh', 'asin', 'asinh', 'atan', 'atan2', 'atanh', 'cbrt', 'ceil', 'clz32', 'cos', 'cosh', 'exp',
  'expm1', 'floor', 'fround', 'hypot', 'imul', 'log', 'log10', 'log1p', 'log2', 'max', 'min', 'pow', 'random', 'round',
  'sign', 'sin', 'sinh', 'sqrt', 'tan', 'tanh', 'trunc',
] as const;

function callables(bodies: Record<string, Body>): Record<string, Callable> {
  return Object.fromEntries(Object.entries(bodies).map(([name, body]) => [name, new Callable(body)]));
}

function withMembers(body: Body, members: Record<string, unknown>): Callable {
  return new Callable(body, new Map(Object.entries(members)));
}

function ofNumbers(compute: (...numbers: number[]) => unknown): Body {
  return (run, args) => compute(...args.map(arg => toNumber(run, arg)));
}

function ofText(compute: (text: string) => unknown): Body {
  return (run, [text]) => {
    const result = compute(toText(run, text));
    if (typeof result === 'string') run.spendOnText(result.length);
    return result;
  };
}

export function assign(run: Run, target: unknown, source: unknown) {
  for (const key of keysOf(run, source)) writeMember(run, target, key, readMember(source, key));
}

function makeList(run: Run, args: unknown[]): unknown[] {
  const [length] = args;
  if (args.length !== 1 || typeof length !== 'number') return run.own([...args]);
  run.spendOnList(length);
  return run.own(new Array<unknown>(length));
}

function listFrom(run: Run, [source, mapper]: unknown[]): unknown[] {
  const isIterable = typeof source === 'string' || isList(source);
  const items = toItems(run, isIterable ? source : makeList(run, [toNumber(run, readMember(source, 'length')) || 0]));
  if (mapper === undefined) return run.own(items);
  return run.own(items.map((item, index) => asCallable(mapper, 'the callback').invoke(run, [item, index])));
}

function parseJson(run: Run, [text]: unknown[]): unknown {
  return JSON.parse(toText(run, text), (_key, value: unknown) => {
    run.spend(1);
    return typeof value === 'object' && value !== null ? run.own(value) : value;
  });
}

function stringifyJson(run: Run, [value]: unknown[]): unknown {
  const text: string | undefined = JSON.stringify(toPlainData(run, value));
  run.spendOnText(text?.length ?? 0);
  return text;
}

const makeError: Body = (run, [message = '']) => run.own({name: 'Error', message: toText(run, message)});
const ignore: Body = () => undefined;

const NUMBER_PARSERS = callables({
  parseFloat: ofText(parseFloat),
  parseInt: (run, [text, radix]) => parseInt(toText(run, text), toNumber(run, radix)),
});

/** These do the same with `new` as without. */
export const CONSTRUCTORS = new Set(['Array', 'Object', 'RegExp', 'Error', 'TypeError', 'RangeError']);

export const BUILT_INS = new Map<string, unknown>(
  Object.entries({
    undefined,
    NaN,
    Infinity,
    ...NUMBER_PARSERS,
    ...callables({
      isNaN: ofNumbers(isNaN),
      isFinite: ofNumbers(isFinite),
      encodeURIComponent: ofText(encodeURIComponent),
      decodeURIComponent: ofText(decodeURIComponent),
      Boolean: (_run, [value]) => Boolean(value),
      RegExp: (run, [pattern, flags]) => toRegex(run, pattern, flags),
      Error: makeError,
      TypeError: makeError,
      RangeError: makeError,
    }),
    Math: {
      ...Object.fromEntries(MATH_CONSTANTS.map(name => [name, Math[name]])),
      ...Object.fromEntries(MATH_FUNCTIONS.map(name => [name, new Callable(ofNumbers(Math[name]))])),
    },
    JSON: callables({parse: parseJson, stringify: stringifyJson}),
    Date: callables({now: Date.now, parse: ofText(Date.parse)}),
    // A line left over from debugging must not cost the feature its value.
    console: callables({log: ignore, info: ignore, debug: ignore, warn: ignore, error: ignore}),
    Number: withMembers((run, args) => (args.length > 0 ? toNumber(run, args[0]) : 0), {
      ...NUMBER_PARSERS,
      ...callables({
        isFinite: (_run, [value]) => Number.isFinite(value),
        isInteger: (_run, [value]) => Number.isInteger(value),
        isNaN: (_run, [value]) => Number.isNaN(value),
      }),
      EPSILON: Number.EPSILON,
      MAX_SAFE_INTEGER: Number.MAX_SAFE_INTEGER,
      MIN_SAFE_INTEGER: Number.MIN_SAFE_INTEGER,
      MAX_VALUE: Number.MAX_VALUE,
      MIN_VALUE: Number.MIN_VALUE,
      NEGATIVE_INFINITY: -Infinity,
      POSITIVE_INFINITY: Infinity,
      NaN,
    }),
    String: withMembers(
      (run, args) => (args.length > 0 ? toText(run, args[0]) : ''),
      callables({fromCharCode: ofNumbers(String.fromCharCode), fromCodePoint: ofNumbers(String.fromCodePoint)}),
    ),
    Array: withMembers(
      makeList,
      callables({isArray: (_run, [value]) => isList(value), of: (run, args) => run.own([...args]), from: listFrom}),
    ),
    Object: withMembers(
      (run, [value]) => value ?? run.own({}),
      callables({
        keys: (run, [target]) => run.own(keysOf(run, target)),
        values: (run, [target]) => run.own(keysOf(run, target).map(key => readMember(target, key))),
        entries: (run, [target]) => run.own(keysOf(run, target).map(key => run.own([key, readMember(target, key)]))),
        hasOwn: (run, [target, key]) => Object.hasOwn(target ?? {}, toText(run, key)),
        assign(run, [target, ...sources]) {
          for (const source of sources) assign(run, target, source);
          return target;
        },
        fromEntries(run, [entries]) {
          const made = run.own({});
          for (const entry of toItems(run, entries)) {
            writeMember(run, made, toKey(run, readMember(entry, 0)), readMember(entry, 1));
          }
          return made;
        },
      }),
    ),
  }),
);
