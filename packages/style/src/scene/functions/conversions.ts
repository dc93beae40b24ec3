/** JavaScript's conversions, paid for. The native ones would spend hours on a list that holds itself twice over. */
import {isList} from '@traffic-map/io/json';
import {Callable, type Run} from './run.ts';

export type Primitive = string | number | boolean | null | undefined;

export function toPrimitive(run: Run, value: unknown): Primitive {
  if (typeof value === 'number' || typeof value === 'boolean' || value === undefined || value === null) return value;
  if (typeof value === 'string') {
    run.spendOnReading(value.length);
    return value;
  }
  if (isList(value)) return joinList(run, value, ',');
  if (value instanceof RegExp || typeof value === 'bigint') return toPrimitive(run, String(value));
  return value instanceof Callable ? 'function' : '[object Object]';
}

export function toText(run: Run, value: unknown): string {
  return String(toPrimitive(run, value));
}

export function toNumber(run: Run, value: unknown): number {
  return typeof value === 'number' ? value : Number(toPrimitive(run, value));
}

/** For arguments whose absence means something. */
export function toOptionalNumber(run: Run, value: unknown): number | undefined {
  return value === undefined ? undefined : toNumber(run, value);
}

export function joinList(run: Run, list: unknown[], separator: string): string {
  run.enter();
  run.spend(1 + list.length);
  const parts = Array.from(list, item => toText(run, item ?? ''));
  run.spendOnText(parts.reduce((length, part) => length + part.length + separator.length, -separator.length));
  run.leave();
  return parts.join(separator);
}

export function toItems(run: Run, value: unknown): unknown[] {
  if (typeof value !== 'string' && !isList(value)) throw new TypeError('only a list or a text can be iterated');
  run.spendOnList(value.length);
  return [...value];
}

export function keysOf(run: Run, value: unknown): string[] {
  const keys = value instanceof RegExp ? [] : Object.keys(value ?? {});
  run.spend(keys.length);
  return keys;
}

/** A copy as plain data of bounded size, which the caller can keep, print or send. */
export function toPlainData(run: Run, value: unknown): unknown {
  if (typeof value === 'string') run.spendOnReading(value.length);
  if (value instanceof Callable || value instanceof RegExp || typeof value === 'function') return undefined;
  if (typeof value !== 'object' || value === null) return value;
  run.enter();
  const entries = isList(value) ? [] : Object.entries(value);
  run.spend(1 + (isList(value) ? value : entries).length);
  const copy = isList(value)
    ? Array.from(value, item => toPlainData(run, item))
    : Object.fromEntries(entries.map(([key, item]) => [toText(run, key), toPlainData(run, item)]));
  run.leave();
  return copy;
}
