/** The properties that are drawn, with their types and defaults from the style specification. */
import {latest} from '@maplibre/maplibre-gl-style-spec';
import type {LayerType} from '../plan.ts';
import type {ValueRules} from '../value.ts';

export type PropertyGroup = `${'layout' | 'paint'}_${LayerType}` | 'light';

const NOT_DRAWN =
  /^(visibility|resampling|shadow-intensity|text-writing-mode|hillshade-(method|illumination-altitude))$|-layer-(opacity|blend)$|rounded-corner|-roof-|ambient-occlusion|^symbol-height-/;

/** Lists of lights are newer than the hillshade that is drawn, which has one light. */
const SINGLE_TYPES: Partial<Record<string, string>> = {numberArray: 'number', colorArray: 'color'};

const groups = new Map<PropertyGroup, Map<string, ValueRules>>();

export function propertiesOf(group: PropertyGroup): Map<string, ValueRules> {
  let properties = groups.get(group);
  if (!properties) {
    const drawn = Object.entries(latest[group]).filter(([name]) => !NOT_DRAWN.test(name));
    properties = new Map(drawn.map(([name, rules]) => [name, withoutProse(rules)]));
    groups.set(group, properties);
  }
  return properties;
}

/** Rules travel with the plan, so they keep only what evaluation needs. */
function withoutProse(rules: {type: string}): ValueRules {
  const kept = Object.entries(rules).filter(([key]) => !['requires', 'units', 'doc', 'sdk-support'].includes(key));
  return {...Object.fromEntries(kept), type: SINGLE_TYPES[rules.type] ?? rules.type} as ValueRules;
}
