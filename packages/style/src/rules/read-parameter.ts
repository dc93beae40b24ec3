import {isList, isObject, type JsonObject} from '@traffic-map/io/json';
import type {EvaluationScope} from '../value.ts';
import {dynamicValueOf, type RuleFeature, type Subject} from './dynamic-values.ts';
import {ALPHA, COLOR, metersPerPixelAt, NUMBER, type ParameterType} from './parameter-types.ts';
import type {Rgba, RuleSet} from './rule-plan.ts';

const NO_PARAMETERS: JsonObject = {};

export function subjectOf(
  {rules, sourceLayer}: {rules: RuleSet; sourceLayer: string},
  scope: EvaluationScope,
  feature: RuleFeature,
  state?: Record<string, unknown>,
): Subject {
  const zoom = scope.zoom + (rules.dialect === 'scene' ? 1 : 0);
  return {rules, sourceLayer, scope, feature, state, zoom, metersPerPixel: metersPerPixelAt(scope.zoom)};
}

export function atZoom(subject: Subject, zoom: number): Subject {
  return zoom === subject.scope.zoom
    ? subject
    : subjectOf(subject, {...subject.scope, zoom}, subject.feature, subject.state);
}

export function isStops(written: unknown): written is unknown[][] {
  return isList(written) && isList(written[0]) && written.every(isList);
}

export function isSet(value: unknown): boolean {
  return value !== undefined && value !== null;
}

/** A nested map of parameters, such as `outline`. */
export function membersOf(written: unknown): JsonObject {
  return isObject(written) ? written : NO_PARAMETERS;
}

/** A parameter in any of its spellings. Undefined where it is unset or not of the type. */
export function readParameter<Result>(
  written: unknown,
  type: ParameterType<Result>,
  subject: Subject,
): Result | undefined {
  if (written === undefined || written === null) return undefined;
  if (isStops(written)) return readStops(written, type, subject.zoom, subject.metersPerPixel);
  const dynamic = dynamicValueOf(written, subject.rules, type.rules);
  const result = dynamic ? dynamic.run(subject) : written;
  if (result === undefined || result === null) return undefined;
  return type.read(result, dynamic?.kind === 'expression' && typeof result === 'number' ? 1 : subject.metersPerPixel);
}

/** Both neighbours are brought to one unit at the zoom asked for, so a list may mix pixels and metres. */
export function readStops<Result>(
  stops: unknown[][],
  type: ParameterType<Result>,
  zoom: number,
  metersPerPixel: number,
) {
  const zoomOf = (index: number) => NUMBER.read(stops[index][0], 1) ?? 0;
  let next = 0;
  while (next < stops.length && zoomOf(next) <= zoom) next++;
  const from = type.read(stops[Math.max(0, next - 1)][1], metersPerPixel);
  const to = next > 0 && next < stops.length ? type.read(stops[next][1], metersPerPixel) : undefined;
  if (from === undefined || to === undefined || !type.mix) return from;
  return type.mix(from, to, (zoom - zoomOf(next - 1)) / (zoomOf(next) - zoomOf(next - 1)));
}

/** A colour with the `alpha` beside it, which replaces its own and never supplies a missing colour. */
export function readColor(color: unknown, alpha: unknown, subject: Subject, otherwise?: Rgba): Rgba | undefined {
  const rgba = readParameter(color, COLOR, subject) ?? otherwise;
  const replacement = rgba && readParameter(alpha, ALPHA, subject);
  return rgba && replacement !== undefined ? [rgba[0], rgba[1], rgba[2], replacement] : rgba;
}
