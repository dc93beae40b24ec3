/** Every `a.b` of a scene's function passes through here. It sees own properties and listed methods, never a prototype. */
import {isList, quote} from '@traffic-map/io/json';
import {toItems, toNumber, toText} from './conversions.ts';
import {LIST_METHODS} from './list-methods.ts';
import {REGEX_METHODS} from './metered-regex.ts';
import {Callable, methodTable, type Run} from './run.ts';
import {NUMBER_METHODS, TEXT_METHODS} from './text-methods.ts';

export type Key = string | number;

const SHARED_METHODS = new Map([
  ['hasOwnProperty', new Callable((run, [key], self) => Object.hasOwn(self ?? {}, toText(run, key)))],
  ['toString', new Callable((run, _args, self) => toText(run, self))],
  ['valueOf', new Callable((_run, _args, self) => self)],
]);

const FUNCTION_METHODS = methodTable(value => value instanceof Callable, {
  call: (run, [self, ...args], callable) => callable.invoke(run, args, self),
  apply: (run, [self, args], callable) => callable.invoke(run, toItems(run, args ?? []), self),
});

export function toKey(run: Run, key: unknown): Key {
  return typeof key === 'number' ? key : toText(run, key);
}

export function readMember(target: unknown, key: Key): unknown {
  if (target === undefined || target === null) throw new TypeError(`cannot read ${quote(key)} of ${target}`);
  if (Object.hasOwn(target, key)) {
    const value = (target as Record<Key, unknown>)[key];
    return typeof value === 'function' ? undefined : value;
  }
  return typeof key === 'string' ? (methodOf(target, key) ?? SHARED_METHODS.get(key)) : undefined;
}

function methodOf(target: unknown, name: string): unknown {
  if (typeof target === 'string') return TEXT_METHODS.get(name);
  if (typeof target === 'number') return NUMBER_METHODS.get(name);
  if (isList(target)) return LIST_METHODS.get(name);
  if (target instanceof RegExp) return REGEX_METHODS.get(name);
  if (target instanceof Callable) return target.member(name) ?? FUNCTION_METHODS.get(name);
  return undefined;
}

export function writeMember(run: Run, target: unknown, key: Key, value: unknown) {
  if (typeof target !== 'object' || target === null)
    throw new TypeError(`cannot set ${quote(key)} of ${quote(target)}`);
  run.checkOwned(target);
  if (!isList(target)) {
    // Plain assignment to `__proto__` would swap the prototype.
    Object.defineProperty(target, key, {value, writable: true, enumerable: true, configurable: true});
    return;
  }
  const length = key === 'length' ? toNumber(run, value) : Number(key) + 1;
  if (!Number.isInteger(length) || length < (key === 'length' ? 0 : 1)) {
    throw new TypeError(`cannot set ${quote(key)} of a list`);
  }
  run.spendOnList(length, length - target.length);
  if (key === 'length') target.length = length;
  else target[length - 1] = value;
}

export function deleteMember(run: Run, target: unknown, key: Key): boolean {
  if (typeof target !== 'object' || target === null) throw new TypeError(`cannot delete ${quote(key)} of ${target}`);
  run.checkOwned(target);
  return Reflect.deleteProperty(target, key);
}
