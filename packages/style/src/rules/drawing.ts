/** Works out what a slot draws for a feature: the merged group, over its style's defaults, as the slot's role sees it. */
import {isObject, type JsonObject} from '@traffic-map/io/json';
import {DASH_KEYS} from '../scene/files/draw-keys.ts';
import {merge} from '../scene/files/merge.ts';
import type {Subject} from './dynamic-values.ts';
import {type Match, matchOf} from './matcher.ts';
import {ANYTHING, FLAG, NUMBER, NUMBERS} from './parameter-types.ts';
import {atZoom, isSet, membersOf, readParameter} from './read-parameter.ts';
import {BLENDS, type Blend, type DrawStyle, type RuleSet, type RuleSlot} from './rule-plan.ts';

const [POINT, LINE, POLYGON] = [1, 2, 3];
const DEFAULT_HEIGHT_METERS = 20;
const OUTLINE_INHERITS = ['cap', 'join', 'miter_limit', 'interactive', 'blend_order', 'attributes', ...DASH_KEYS];
const OUTLINE_SHARES = ['offset', 'z', 'extrude', 'tile_edges'];
const ELEMENT_FONT = {fill: '#222', stroke: {color: '#fff', width: 3}};
/** What an element writes beside the parameters of its points, and means for their text. */
const TEXT_KEYS = ['text_source', 'font', 'text_wrap', 'max_lines', 'align'];

export interface Drawing {
  parameters: JsonObject;
  /** For an outline, those of its line. */
  line?: JsonObject;
  /** It is the outline of an element's polygon, which has no line within it. */
  isRim?: boolean;
  match: Match;
}

const drawings = new WeakMap<RuleSlot, Map<Match, Drawing | undefined>>();

/** Undefined if the slot does not draw this feature. The layers are matched at the tile's whole zoom. */
export function drawingOf(slot: RuleSlot, subject: Subject): Drawing | undefined {
  const match = matchOf(atZoom(subject, subject.scope.tileZoom ?? subject.scope.zoom));
  let byMatch = drawings.get(slot);
  if (!byMatch) drawings.set(slot, (byMatch = new Map()));
  if (!byMatch.has(match)) byMatch.set(match, resolve(slot, match));
  return byMatch.get(match);
}

/** Whether the feature gets geometry. No colour, alpha or attribute is evaluated for this, so they can change freely. */
export function isDrawn(slot: RuleSlot, subject: Subject): boolean {
  const drawing = drawingOf(slot, subject);
  if (!drawing) return false;
  const {parameters, line = parameters} = drawing;
  const {type} = subject.feature;
  if (readParameter(line.visible, FLAG, subject) === false) return false;
  if (needsOrder(slot) && writtenOrder(line.order, subject) === undefined) return false;
  if (drawing.isRim) return type === POLYGON;
  switch (slot.role) {
    case 'fill':
    case 'solid': {
      const isRaised = heightsOf(parameters, subject) !== undefined || (parameters.z ?? 0) !== 0;
      return type === POLYGON && isRaised === (slot.role === 'solid');
    }
    case 'line':
    case 'outline':
      return (
        type !== POINT &&
        (slot.rules.dialect === 'element' || (hasWidth(line, subject) && hasWidth(parameters, subject)))
      );
    case 'text':
      return type !== LINE;
    case 'line-text':
      return type === LINE;
    default:
      return true;
  }
}

/** The bottom and the top of an extrusion, in metres. */
export function heightsOf(parameters: JsonObject, subject: Subject): number[] | undefined {
  const extrude = readParameter(parameters.extrude, ANYTHING, subject);
  const {min_height, height} = subject.feature.properties;
  if (extrude === true || extrude === 'true' || extrude === '') {
    return [NUMBER.read(min_height, 1) ?? 0, NUMBER.read(height, 1) ?? DEFAULT_HEIGHT_METERS];
  }
  const numbers = NUMBERS.read(extrude, 1);
  return numbers?.every(Number.isFinite) && numbers[0] + (numbers[1] ?? 0) !== 0
    ? [0, ...numbers].slice(-2)
    : undefined;
}

/** An outline lies half a step under its line, or lower. */
export function orderOf({parameters, line}: Drawing, subject: Subject): number {
  const read = (order: unknown) => writtenOrder(order, subject);
  if (!line) return read(parameters.order) ?? 0;
  const above = read(line.order) ?? 0;
  return Math.min(above, read(parameters.order) ?? above) - 0.5;
}

export function blendOf({blend, base}: DrawStyle, dialect: RuleSet['dialect']): Blend {
  return blend ?? (dialect === 'element' || base === 'points' || base === 'text' ? 'overlay' : 'opaque');
}

export function blendOrderOf(style: DrawStyle, dialect: RuleSet['dialect'], written: unknown): number {
  const blend = blendOf(style, dialect);
  if (blend === 'opaque' && dialect === 'scene') return -Infinity;
  const usual = dialect === 'scene' ? BLENDS.indexOf(blend) : 0;
  return NUMBER.read(written, 1) ?? style.blendOrder ?? usual;
}

/** Whether it draws without a colour of its own. */
export function hasDefaultColor({blocks, raster}: DrawStyle): boolean {
  return raster !== undefined || blocks.some(({name}) => name === 'color' || name === 'filter');
}

function needsOrder({rules, role, blend}: RuleSlot): boolean {
  return rules.dialect === 'scene' && blend !== 'overlay' && ['fill', 'solid', 'raster', 'line'].includes(role);
}

function writtenOrder(order: unknown, subject: Subject): number | undefined {
  const named = typeof order === 'string' ? subject.feature.properties[order] : undefined;
  return readParameter(order, NUMBER, subject) ?? NUMBER.read(named, 1);
}

function hasWidth({width}: JsonObject, subject: Subject): boolean {
  const {zoom} = subject.scope;
  return [zoom, zoom + 1].some(each => (readParameter(width, NUMBER, atZoom(subject, each)) ?? 0) > 0);
}

function resolve(slot: RuleSlot, match: Match): Drawing | undefined {
  const {rules, role} = slot;
  const group = match.groups.get(slot.group);
  const lineStyle = group && styleNamed(group.style || slot.group, rules);
  if (!lineStyle) return undefined;
  const own = withDefaults(group, lineStyle);
  const outline = membersOf(own.outline);
  const isRim = role === 'outline' && lineStyle.base === 'polygons' && rules.dialect === 'element';
  const outlineStyle = outline.style || (isRim && 'lines');
  const style = role === 'outline' && outlineStyle ? styleNamed(outlineStyle, rules) : lineStyle;
  if (style?.name !== slot.style.name || !(isRim || isComplete(own, lineStyle, rules))) return undefined;

  const parameters =
    role === 'outline' ? outlineOf(own, style) : rules.dialect === 'element' ? asElement(own, style) : own;
  if (blendOrderOf(style, rules.dialect, parameters.blend_order) !== slot.blendOrder) return undefined;
  if (role !== 'outline') return {parameters, match};
  if (!FLAG.read(outline.visible ?? true, 1) || !isSet(parameters.color)) return undefined;
  if (isRim) return {parameters: {...parameters, visible: own.visible, order: own.order}, isRim, match};
  return isSet(parameters.width) && lineStyle.base === 'lines' ? {parameters, line: own, match} : undefined;
}

function styleNamed(name: unknown, {styles}: RuleSet): DrawStyle | undefined {
  return typeof name === 'string' && Object.hasOwn(styles, name) ? styles[name] : undefined;
}

function isComplete(parameters: JsonObject, style: DrawStyle, {dialect}: RuleSet): boolean {
  if (style.base === 'text') return dialect === 'element' || isObject(parameters.font);
  if (style.base === 'points') return true;
  const hasOrder = dialect === 'element' || style.blend === 'overlay' || isSet(parameters.order);
  return (
    hasOrder &&
    (isSet(parameters.color) || hasDefaultColor(style) || (style.base === 'lines' && Boolean(parameters.texture)))
  );
}

function withDefaults(group: JsonObject, {draw, looks}: DrawStyle): JsonObject {
  return {...looks, ...filledIn(group, draw)};
}

/** Unlike in a merge, a `null` lets the default through. */
function filledIn(own: JsonObject, defaults: JsonObject): JsonObject {
  const filled = Object.entries(defaults).map(([key, fallback]) => {
    const value = own[key];
    return [key, isObject(value) && isObject(fallback) ? filledIn(value, fallback) : (value ?? fallback)];
  });
  return {...own, ...Object.fromEntries(filled)};
}

function outlineOf(line: JsonObject, style: DrawStyle): JsonObject {
  const outline = membersOf(line.outline);
  const own = outline.style ? withDefaults(outline, style) : outline;
  return {...merge(picked(line, OUTLINE_INHERITS), own), ...picked(line, OUTLINE_SHARES)};
}

/** An element has one flat list of attributes, so its text borrows from them. */
function asElement(parameters: JsonObject, {base}: DrawStyle): JsonObject {
  if (base === 'text') {
    const {color, alpha, font} = parameters;
    return {...parameters, font: filledIn(membersOf(font), {...ELEMENT_FONT, fill: color ?? ELEMENT_FONT.fill, alpha})};
  }
  if (base !== 'points' || !(isSet(parameters.text_source) || isObject(parameters.text))) return parameters;
  const text = merge(membersOf(parameters.text), picked(parameters, TEXT_KEYS));
  return {...parameters, text: filledIn(text, {optional: true, font: ELEMENT_FONT})};
}

function picked(parameters: JsonObject, keys: string[]): JsonObject {
  return Object.fromEntries(keys.flatMap(key => (parameters[key] === undefined ? [] : [[key, parameters[key]]])));
}
