/** Compiles a layout, a paint or a light. */
import type {JsonObject} from '@traffic-map/io/json';
import type {Transition} from '../plan.ts';
import type {Values} from '../value.ts';
import {compileValue} from './compile-value.ts';
import {Fields} from './fields.ts';
import {propertiesOf, type PropertyGroup} from './properties.ts';

const TRANSITION_SUFFIX = '-transition';
/** The specification lets these vary by feature; here they belong to the layer. */
const BY_LAYER_ONLY = new Set(['fill-extrusion-opacity']);

const defaults = new Map<PropertyGroup, Values>();

/** The same values each time, so that a default can be told by its identity. */
export function defaultsOf(group: PropertyGroup): Values {
  let values = defaults.get(group);
  if (!values) {
    const given = [...propertiesOf(group)].filter(([, rules]) => rules.default !== undefined);
    values = Object.fromEntries(given.map(([name, rules]) => [name, compileValue(rules.default, rules, name)]));
    defaults.set(group, values);
  }
  return values;
}

/** The written properties of a group, over its defaults. `ignore` hears of each one that is not drawn. */
export function compileProperties(
  group: PropertyGroup,
  written: JsonObject,
  place: string,
  ignore?: (name: string) => void,
): Values {
  const properties = propertiesOf(group);
  const values = {...defaultsOf(group)};
  const fields = new Fields(written, 'bad-layer');
  for (const [name, json] of Object.entries(written)) {
    const isTransition = name.endsWith(TRANSITION_SUFFIX) && !group.startsWith('layout');
    if (json === null || json === undefined || isTransition) continue;
    const rules = properties.get(name);
    const value = rules && fields.within(name, () => compileValue(json, rules, `${place} ${name}`));
    if (!value || (value.reads && BY_LAYER_ONLY.has(name))) ignore?.(value ? `${name} by feature` : name);
    else values[name] = value;
  }
  return values;
}

/** The `…-transition` members of a paint or a light, by the property that they are for. */
export function readTransitions(written: JsonObject = {}): Record<string, Partial<Transition>> {
  const fields = new Fields(written, 'bad-layer');
  return Object.fromEntries(
    Object.keys(written)
      .filter(name => name.endsWith(TRANSITION_SUFFIX))
      .map(name => [
        name.slice(0, -TRANSITION_SUFFIX.length),
        fields.within(name, () => readTransition(written[name])),
      ]),
  );
}

export function readTransition(json: unknown): Partial<Transition> {
  const fields = new Fields(json, 'bad-layer');
  const [durationMs, delayMs] = [fields.number('duration', 0), fields.number('delay', 0)];
  return {...(durationMs !== undefined && {durationMs}), ...(delayMs !== undefined && {delayMs})};
}
