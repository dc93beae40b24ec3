import {
  Color,
  createExpression,
  createPropertyExpression,
  type Feature,
  type GlobalProperties,
  type ICanonicalTileID,
  normalizePropertyExpression,
  type StylePropertySpecification,
  ZoomDependentExpression,
} from '@maplibre/maplibre-gl-style-spec';
import {clamp} from '@traffic-map/geo/mercator';
import type {TileId} from '@traffic-map/geo/tile-id';
import {MapError} from '@traffic-map/io/map-error';

export {Color};
export type StyleFeature = Feature;
export type ValueRules = StylePropertySpecification;

/** What a value reads from a feature. Features that agree on it form a class, which is evaluated once. */
export interface FeatureReads {
  properties: string[];
  /** It reads the id, the geometry or a property whose name is computed, so every feature is a class of its own. */
  anything: boolean;
  state: boolean;
}

/** A filter, or a layout or paint property: constant, by zoom, by feature, or by both. */
export interface Value {
  /** Only the `free` kind may use the zoom outside a top-level curve. The source of a `rule` is a `RuleValue`. */
  kind: 'literal' | 'curve' | 'free' | 'rule';
  source: unknown;
  /** Its type and default. */
  rules?: ValueRules;
  /** Where it was written, for warnings. */
  place: string;
  byZoom: boolean;
  /** Absent where it is the same for all features. */
  reads?: FeatureReads;
}

/** By property name. A property that is not set and has no default is absent. */
export type Values = Partial<Record<string, Value>>;

export interface EvaluationScope extends GlobalProperties {
  /** The tile that the feature's geometry is relative to. */
  tile?: TileId;
  /** The whole zoom that the feature's tile was built for. */
  tileZoom?: number;
  images?: string[];
}

export interface Evaluator {
  evaluate(
    scope: EvaluationScope,
    feature?: Feature,
    state?: Record<string, unknown>,
    tile?: Pick<ICanonicalTileID, 'z' | 'x' | 'y'>,
    images?: string[],
  ): unknown;
  /** As `zoomBlend`, for a value that knows better than its expression. */
  blend?(zoom: number, tileZoom: number): number;
}

const evaluators = new WeakMap<Value, Evaluator>();

let parseRule: ((value: Value) => Evaluator) | undefined;

/** The code for rules loads only where a plan has any, and then calls this. */
export function teachRules(parser: (value: Value) => Evaluator) {
  parseRule = parser;
}

/** Parses a value once for each thread. Throws if it is not a valid expression of its type. */
export function evaluatorOf(value: Value): Evaluator {
  let evaluator = evaluators.get(value);
  if (!evaluator) evaluators.set(value, (evaluator = parse(value)));
  return evaluator;
}

function parse(value: Value): Evaluator {
  const {kind, source, rules, place} = value;
  if (kind === 'rule' && parseRule) return parseRule(value);
  if (kind === 'literal' && rules) return normalizePropertyExpression<unknown>(source, place, rules);
  const parsed =
    kind === 'curve' && rules ? createPropertyExpression(source, place, rules) : createExpression(source, place, rules);
  if (parsed.result === 'success') return parsed.value;
  const [{key, message}] = parsed.value;
  throw new MapError('bad-layer', key ? `at ${key}: ${message}` : message);
}

export function evaluate(
  value: Value | undefined,
  scope: EvaluationScope,
  feature?: StyleFeature,
  state?: Record<string, unknown>,
): unknown {
  return value && (evaluatorOf(value).evaluate(scope, feature, state, scope.tile, scope.images) ?? undefined);
}

/** How far a value has gone, at this zoom, from its result at `tileZoom` to its result one level deeper. */
export function zoomBlend(value: Value, zoom: number, tileZoom: number): number {
  const evaluator = evaluatorOf(value);
  if (!(evaluator instanceof ZoomDependentExpression)) return evaluator.blend?.(zoom, tileZoom) ?? 0;
  return clamp(evaluator.interpolationFactor(zoom, tileZoom, tileZoom + 1), 0, 1);
}

export function asNumber(result: unknown, otherwise = 0): number {
  return typeof result === 'number' ? result : otherwise;
}

export function asNumbers(result: unknown): number[] {
  return Array.isArray(result) ? result : [];
}

/** Its `r`, `g` and `b` are premultiplied by `a`. */
export function asColor(result: unknown): Color {
  if (result instanceof Color) return result;
  // An expression that fails falls back to the default as the specification spells it.
  return (typeof result === 'string' && Color.parse(result)) || Color.transparent;
}

/** The text of a string, an image name or a formatted text. */
export function asText(result: unknown): string {
  return result === undefined ? '' : String(result);
}
