/** Values that are worked out for a feature: functions, expressions and `feature.NAME`. */
import {isExpression} from '@maplibre/maplibre-gl-style-spec';
import {isList, type JsonObject} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {compileExpression} from '../json/compile-value.ts';
import {isFunctionText} from '../scene/functions/function-text.ts';
import type {compileFunction} from '../scene/functions/scene-function.ts';
import {evaluate, type EvaluationScope, type StyleFeature, type Value, type ValueRules} from '../value.ts';
import type {RuleSet} from './rule-plan.ts';

const PROPERTY_PREFIX = 'feature.';
const MOST_FAULTS = 20;
const GEOMETRY_NAMES: Partial<Record<string, string>> = {1: 'point', 2: 'line', 3: 'polygon'};

export interface RuleFeature extends StyleFeature {
  /** Its source layer, where several are read as one. */
  layer?: string;
  /** In the units of its tile of data. */
  bounds?: Record<'left' | 'top' | 'right' | 'bottom', number>;
}

/** The feature and the zoom that a filter or a parameter is evaluated for. */
export interface Subject {
  rules: RuleSet;
  feature: RuleFeature;
  state?: Record<string, unknown>;
  sourceLayer: string;
  scope: EvaluationScope;
  /** As the rules' dialect counts it. */
  zoom: number;
  metersPerPixel: number;
}

export interface DynamicValue extends Pick<Value, 'byZoom' | 'reads'> {
  kind: 'function' | 'property' | 'expression';
  /** Undefined where it fails. */
  run(subject: Subject): unknown;
}

let interpreter: {compileFunction: typeof compileFunction} | undefined;
const faults = new Map<string, unknown>();
const compiled = new WeakMap<RuleSet, Map<unknown, DynamicValue>>();

/** The interpreter is large, so only rules that have a function load it. */
export async function loadInterpreter() {
  interpreter ??= await import('../scene/functions/scene-function.ts');
}

export function geometryOf({type}: RuleFeature): string | undefined {
  return GEOMETRY_NAMES[type];
}

/** Undefined for a plain value or stops. Throws for one that cannot be compiled. */
export function dynamicValueOf(written: unknown, rules: RuleSet, type?: ValueRules): DynamicValue | undefined {
  if (typeof written !== 'string' && !(isList(written) && typeof written[0] === 'string')) return undefined;
  const known = compiled.get(rules)?.get(written);
  if (known) return known;
  const value = compile(written, rules, type);
  if (value) compiled.set(rules, (compiled.get(rules) ?? new Map<unknown, DynamicValue>()).set(written, value));
  return value;
}

/** `a.b` reads a nested property, unless the feature has one of that very name. `a\.b` has a plain dot. */
export function propertyReader(key: string): {names: string[]; read(properties: JsonObject): unknown} {
  const path = key.split(/(?<!\\)\./).map(step => step.replaceAll('\\.', '.'));
  const own = (holder: unknown, name: string) =>
    typeof holder === 'object' && holder !== null && Object.hasOwn(holder, name)
      ? Reflect.get(holder, name)
      : undefined;
  return path.length === 1
    ? {names: path, read: properties => own(properties, path[0])}
    : {names: [key, path[0]], read: properties => own(properties, key) ?? path.reduce(own, properties)};
}

function compile(written: string | unknown[], rules: RuleSet, type?: ValueRules): DynamicValue | undefined {
  if (isList(written))
    return isExpression(written) ? fromExpression(compileExpression(written, rules.root.place, type)) : undefined;
  if (written.startsWith(PROPERTY_PREFIX)) {
    const {names, read} = propertyReader(written.slice(PROPERTY_PREFIX.length));
    const reads = {properties: names, anything: false, state: false};
    return {kind: 'property', byZoom: false, reads, run: ({feature}) => read(feature.properties)};
  }
  return isFunctionText(written) ? fromFunction(written, rules) : undefined;
}

export function fromExpression(value: Value): DynamicValue {
  const {byZoom, reads} = value;
  return {kind: 'expression', byZoom, reads, run: ({scope, feature, state}) => evaluate(value, scope, feature, state)};
}

function fromFunction(text: string, {global, source}: RuleSet): DynamicValue {
  if (!interpreter) throw new MapError('network', 'the code that runs functions did not load');
  const {reads, call} = interpreter.compileFunction(text, global);
  return {
    kind: 'function',
    byZoom: reads.zoom,
    reads: {properties: reads.properties, anything: reads.anything, state: false},
    run({feature, sourceLayer, zoom, metersPerPixel}) {
      try {
        return call({
          feature: feature.properties,
          $zoom: zoom,
          $geometry: geometryOf(feature),
          $layer: feature.layer ?? sourceLayer,
          $source: source,
          $id: feature.id,
          $meters_per_pixel: metersPerPixel,
        });
      } catch (error) {
        noteFault(text, error);
        return undefined;
      }
    },
  };
}

function noteFault(text: string, error: unknown) {
  if (faults.size < MOST_FAULTS) faults.set(text, error);
}

/** What functions have thrown since the last call, by their text. Evaluation is synchronous, so these are the caller's. */
export function takeFaults(): [text: string, error: unknown][] {
  const taken = [...faults];
  faults.clear();
  return taken;
}
