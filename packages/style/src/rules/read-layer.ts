import {isObject, type JsonObject} from '@traffic-map/io/json';
import {LAYER_KEYS} from '../scene/files/scene-keys.ts';
import {NUMBER} from './parameter-types.ts';
import {membersOf} from './read-parameter.ts';
import type {RuleNode} from './rule-plan.ts';

/** A layer as a scene spells it. Undefined if it is switched off. */
export function readLayer(json: JsonObject, path: string, owner?: string): RuleNode | undefined {
  if ((json.enabled ?? json.visible) === false) return undefined;
  const rank = (layer: unknown) => NUMBER.read(membersOf(layer).priority, 1) ?? Number.MAX_VALUE;
  const sublayers = Object.entries(json)
    .filter(([key, value]) => !LAYER_KEYS.includes(key) && (value === null || isObject(value)))
    .sort(([a, first], [b, second]) => rank(second) - rank(first) || (a < b ? -1 : 1));
  const groups = Object.entries(membersOf(json.draw)).filter(([, group]) => group === null || isObject(group));
  return {
    place: `Layer "${path}"`,
    owner,
    filter: json.filter,
    exclusive: json.exclusive === true,
    draw: Object.fromEntries(groups.map(([name, group]) => [name, membersOf(group)])),
    sublayers: sublayers.flatMap(([name, layer]) => readLayer(membersOf(layer), `${path}.${name}`, owner) ?? []),
  };
}
