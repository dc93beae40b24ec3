import {isObject, type JsonObject} from '@traffic-map/io/json';

/**
 * The one merge rule of scenes: a map onto a map merges key by key, and anything else replaces what was there.
 * Neither side is changed, and the result shares with them the parts that only one has.
 */
export function merge(base: JsonObject, incoming: JsonObject): JsonObject {
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(incoming)) {
    const old = merged.get(key);
    if (value !== undefined) merged.set(key, isObject(old) && isObject(value) ? merge(old, value) : value);
  }
  // Unlike assignment, this keeps a key named `__proto__` an ordinary key.
  return Object.fromEntries(merged);
}
