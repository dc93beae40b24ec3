/** Checks the values of a rule, and finds out what they depend on. */
import {isList, isObject, type JsonObject, quote} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {isFunctionText} from '../scene/functions/function-text.ts';
import type {FeatureReads} from '../value.ts';
import {compileRuleFilter, type NoteReads} from './compile-filter.ts';
import {dynamicValueOf} from './dynamic-values.ts';
import type {Notes} from './notes.ts';
import * as types from './parameter-types.ts';
import {isStops} from './read-parameter.ts';
import type {RuleNode, RuleSet} from './rule-plan.ts';

/** Past this many properties, hardly two features agree on all. */
const MOST_CLASS_PROPERTIES = 8;

const TYPES = new Map<string, types.ParameterType<unknown>>([
  ...['color', 'fill', 'dash_background_color'].map(key => [key, types.COLOR] as const),
  ...['width', 'z'].map(key => [key, types.DISTANCE] as const),
  ...['offset', 'buffer'].map(key => [key, types.PAIR] as const),
  ...'blend_order miter_limit priority repeat_distance placement_spacing placement_min_length_ratio max_lines dash_offset dash_speed'
    .split(' ')
    .map(key => [key, types.NUMBER] as const),
  ['alpha', types.ALPHA],
  ['dash', types.DASH],
  ['size', types.pointSizeType([1, 1])],
  ['weight', types.FONT_WEIGHT],
  ['cap', types.choiceOf('butt', 'square', 'round')],
  ['dash_cap', types.choiceOf('butt', 'square', 'round')],
  ['join', types.choiceOf('miter', 'bevel', 'round')],
  ['placement', types.choiceOf('vertex', 'midpoint', 'spaced', 'centroid')],
  ['align', types.choiceOf('left', 'center', 'right')],
]);

export function hasFunctions(json: unknown): boolean {
  return typeof json === 'object' && json !== null ? Object.values(json).some(hasFunctions) : isFunctionText(json);
}

export class Survey {
  /** The parameters that are set anywhere, at any depth. */
  readonly keys = new Set<string>();
  readonly textures = new Set<string>();
  byZoom = false;
  byFeature = false;
  readonly #properties = new Set<string>();
  #readsAnything = false;
  #readsState = false;

  constructor(
    readonly rules: RuleSet,
    readonly notes: Notes,
  ) {}

  get reads(): FeatureReads {
    const anything = this.#readsAnything || this.#properties.size > MOST_CLASS_PROPERTIES;
    return {properties: [...this.#properties].sort(), anything, state: this.#readsState};
  }

  /** The layer without its invalid values and sublayers. Undefined if its own filter is invalid. */
  layer(node: RuleNode): RuleNode | undefined {
    const {place, owner, look} = node;
    const test = () => compileRuleFilter(node.filter, this.rules, this.#note);
    if (!this.notes.attempt(`${place}: filter`, 'bad-layer', test, owner)) return undefined;
    this.byZoom ||= (node.minZoom ?? node.maxZoom) !== undefined;
    const groups = Object.entries(node.draw).map(([name, group]) => [
      name,
      this.group(group, `${place}: draw.${name}.`, owner),
    ]);
    return {
      ...node,
      parameters: node.parameters && this.group(node.parameters, `${place}: `, owner),
      draw: Object.fromEntries(groups),
      sublayers: node.sublayers.flatMap(sublayer => this.layer(sublayer) ?? []),
      look: look && this.layer(look),
    };
  }

  /** `path` ends so that a key can follow it. */
  group(group: JsonObject, path: string, owner?: string, areAttributes = false): JsonObject {
    const entries = Object.entries(group).flatMap(([key, written]): [string, unknown][] => {
      if (written === undefined) return [];
      if (written === null) return [[key, written]];
      if (!areAttributes) this.keys.add(key);
      const type = areAttributes ? undefined : TYPES.get(key);
      if (isObject(written) && !type)
        return [[key, this.group(written, `${path}${key}.`, owner, key === 'attributes')]];
      const value = type && this.rules.dialect === 'scene' ? this.#mended(written, type, path + key, owner) : written;
      const check = () => this.#check(areAttributes ? '' : key, value, type);
      if (this.notes.attempt(path + key, 'bad-value', check, owner)) return [[key, value]];
      return areAttributes ? [[key, 0]] : [];
    });
    return Object.fromEntries(entries);
  }

  readonly #note: NoteReads = ({byZoom, reads}) => {
    this.byZoom ||= byZoom;
    if (!reads) return;
    this.byFeature = true;
    for (const property of reads.properties) this.#properties.add(property);
    this.#readsAnything ||= reads.anything;
    this.#readsState ||= reads.state;
  };

  /** Published basemaps have colours that are none, which the format draws white, and numbers with a misspelt unit. */
  #mended(value: unknown, type: types.ParameterType<unknown>, place: string, owner?: string): unknown {
    if (isStops(value))
      return value.map(stop => stop.map((item, at) => (at === 1 ? this.#mended(item, type, place, owner) : item)));
    const isPlainText = typeof value === 'string' && !isFunctionText(value) && !dynamicValueOf(value, this.rules);
    if (!isPlainText || type.read(value, 1) !== undefined) return value;
    const mended = type === types.COLOR ? 'white' : parseFloat(value);
    if (type.read(mended, 1) === undefined || Number.isNaN(mended)) return value;
    this.notes.warn(
      'bad-value',
      `${place}: expected ${type.expected}, found ${quote(value)}. It is taken as ${mended}.`,
      owner,
    );
    return mended;
  }

  #check(key: string, value: unknown, type: types.ParameterType<unknown> = types.ANYTHING): true {
    if (key === 'text_source' && isList(value) && !isTextExpression(value, this.rules)) {
      for (const item of value) this.#check(key, item);
      return true;
    }
    // An attribute's type is its style's to know, and an expression of colours compiles only as such.
    const dynamic =
      key === '' && isList(value) ? compileAttribute(value, this.rules) : dynamicValueOf(value, this.rules, type.rules);
    if (key === 'extrude') this.#properties.add('height').add('min_height');
    if (dynamic) this.#note(dynamic);
    else if (isStops(value)) {
      this.byZoom = true;
      checkStops(value, type);
    } else if (key === 'order' && typeof value === 'string') this.#properties.add(value);
    else if (key === 'texture' && typeof value === 'string' && value !== '') this.textures.add(value);
    else checkPlain(value, type);
    return true;
  }
}

/** In a scene, a list of names is a list of properties, even where its first is also an operator. */
export function isTextExpression(list: unknown[], rules: RuleSet): boolean {
  return rules.dialect === 'element' && dynamicValueOf(list, rules) !== undefined;
}

function compileAttribute(value: unknown[], rules: RuleSet) {
  try {
    return dynamicValueOf(value, rules);
  } catch {
    return dynamicValueOf(value, rules, types.COLOR_RULES);
  }
}

function checkStops(stops: unknown[][], type: types.ParameterType<unknown>) {
  for (const stop of stops) {
    const zoom = types.NUMBER.read(stop[0], 1);
    if (zoom === undefined || stop.length < 2) {
      throw new MapError('bad-value', `expected stops such as [[12, a], [16, b]], found the stop ${quote(stop)}`);
    }
    checkPlain(stop[1], type);
  }
}

function checkPlain(value: unknown, type: types.ParameterType<unknown>) {
  if (type.read(value, 1) === undefined)
    throw new MapError('bad-value', `expected ${type.expected}, found ${quote(value)}`);
}
