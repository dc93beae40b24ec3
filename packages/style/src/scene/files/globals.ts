import {isList, isObject, type JsonObject} from '@traffic-map/io/json';
import {DEEPEST_NESTING} from '@traffic-map/io/limits';
import {MapError, type Report} from '@traffic-map/io/map-error';
import {checkExpansion} from './expansion.ts';
import {suggestName} from './nearest-name.ts';

const PREFIX = 'global.';
/** Looking for the nearest name reads all of them. */
const MOST_SUGGESTIONS = 50;

export function isGlobalReference(value: unknown): value is string {
  return typeof value === 'string' && value.startsWith(PREFIX);
}

/** Replaces every `global.…` by its value, also within `global`. An unknown one leaves its key unset; a cycle, null. */
export function substituteGlobals(scene: JsonObject, warn: Report): JsonObject {
  const found = new Map<string, unknown>();
  const substituted = new Map<object, unknown>();
  const pending = new Set<string>();
  let unknowns = 0;

  function substitute(value: unknown, path: string): unknown {
    if (isGlobalReference(value)) return lookUp(value, path);
    if (!isList(value) && !isObject(value)) return value;
    if (!substituted.has(value)) {
      const copy = isList(value) ? value.map(item => substitute(item, path) ?? null) : substituteIn(value, `${path}.`);
      substituted.set(value, copy);
    }
    return substituted.get(value);
  }

  function substituteIn(map: JsonObject, prefix: string): JsonObject {
    const entries = Object.entries(map).map(([key, item]) => [key, substitute(item, prefix + key)] as const);
    return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
  }

  function lookUp(reference: string, path: string): unknown {
    if (found.has(reference)) return found.get(reference);
    if (pending.has(reference)) {
      warn({
        code: 'global-cycle',
        message: `${path}: ${[...pending, reference].join(' → ')} is a cycle, and gives null.`,
      });
      return null;
    }
    if (pending.size >= DEEPEST_NESTING) {
      throw new MapError('too-deep', `${path}: globals refer on further than the limit of ${DEEPEST_NESTING} levels`);
    }
    pending.add(reference);
    found.set(reference, substitute(follow(reference, path), reference));
    pending.delete(reference);
    return found.get(reference);
  }

  function follow(reference: string, path: string): unknown {
    let value = scene.global;
    for (const key of reference.slice(PREFIX.length).split('.')) {
      if (isGlobalReference(value)) value = lookUp(value, path);
      const holder = isObject(value) || isList(value) ? value : {};
      if (!Object.hasOwn(holder, key)) {
        const hint = unknowns++ < MOST_SUGGESTIONS ? suggestName(key, Object.keys(holder)) : '';
        warn({code: 'unknown-global', message: `${path}: ${reference} is not defined.${hint}`});
        return undefined;
      }
      value = Reflect.get(holder, key);
    }
    return value;
  }

  const result = substituteIn(scene, '');
  checkExpansion(result, 'globals');
  return result;
}
