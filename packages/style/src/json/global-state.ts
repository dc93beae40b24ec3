import {isList, isObject, type JsonObject} from '@traffic-map/io/json';

/** Puts the defaults from the style's `state` in place of each `["global-state", name]`. */
export function withGlobalState(json: unknown, state: JsonObject): unknown {
  if (isObject(json)) {
    return Object.fromEntries(Object.entries(json).map(([key, value]) => [key, withGlobalState(value, state)]));
  }
  if (!isList(json) || json[0] === 'literal') return json;
  const entry = json[0] === 'global-state' ? state[String(json[1])] : undefined;
  if (isObject(entry) && entry.default !== null && entry.default !== undefined) return ['literal', entry.default];
  return json.map(item => withGlobalState(item, state));
}
