import {isExpression} from '@maplibre/maplibre-gl-style-spec';
import {isObject, type JsonObject} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {contentKey} from '../content-key.ts';
import type {LayerType, PlanLayer, PlanSource, Transition} from '../plan.ts';
import {evaluate, type Value, type ValueRules, type Values} from '../value.ts';
import {compileExpression, compileFilter, compileValue} from './compile-value.ts';
import {Fields, isString} from './fields.ts';
import {propertiesOf, type PropertyGroup} from './properties.ts';

const TRANSITION_SUFFIX = '-transition';
const SOURCES_BY_LAYER: Partial<Record<LayerType, PlanSource['type'][]>> = {
  raster: ['raster', 'image', 'video'],
  hillshade: ['raster-dem'],
};
/** The specification lets these vary by feature; here they belong to the layer. */
const BY_LAYER_ONLY = new Set(['fill-extrusion-opacity']);

export interface LayerContext {
  sources: Map<string, PlanSource>;
  /** Hears of each property that is not drawn. */
  ignore(name: string): void;
}

const defaults = new WeakMap<ValueRules, Value>();

/** Undefined for a hidden layer. Throws for an invalid one. */
export function compileLayer(type: LayerType, fields: Fields, context: LayerContext): PlanLayer | undefined {
  const id = fields.required('id', 'a string', isString);
  const place = `layer "${id}"`;
  const {visibility, ...writtenLayout} = fields.object('layout') ?? {};
  const writtenPaint = Object.entries(fields.object('paint') ?? {});
  const isTransition = ([name]: [string, unknown]) => name.endsWith(TRANSITION_SUFFIX);
  const writtenFilter = fields.json.filter ?? undefined;

  const filter =
    writtenFilter === undefined ? undefined : fields.within('filter', () => compileFilter(writtenFilter, place));
  const layout = compileValues(`layout_${type}`, Object.entries(writtenLayout), place, context);
  const paint = compileValues(
    `paint_${type}`,
    writtenPaint.filter(entry => !isTransition(entry)),
    place,
    context,
  );
  const stateful = Object.entries({filter, ...layout}).find(([, value]) => value?.reads?.state);
  if (stateful) throw new MapError('bad-layer', `${stateful[0]}: "feature-state" works only in paint properties`);

  const layer = keyed({
    id,
    type,
    ...(type === 'background' ? {source: '', sourceLayer: ''} : readSource(type, fields, context)),
    minZoom: fields.number('minzoom', 0) ?? 0,
    maxZoom: fields.number('maxzoom', 0) ?? Infinity,
    filter,
    layout,
    paint,
    transitions: readTransitions(fields.object('paint')),
  });
  return isVisible(visibility, place) ? layer : undefined;
}

/** The written properties of a group, over its defaults. */
export function compileValues(
  group: PropertyGroup,
  written: [string, unknown][],
  place: string,
  {ignore}: Pick<LayerContext, 'ignore'>,
): Values {
  const properties = propertiesOf(group);
  const values: Values = {};
  for (const [name, rules] of properties) {
    if (rules.default === undefined) continue;
    if (!defaults.has(rules)) defaults.set(rules, compileValue(rules.default, rules, name));
    values[name] = defaults.get(rules);
  }
  const fields = new Fields({}, 'bad-layer');
  for (const [name, json] of written) {
    const rules = properties.get(name);
    if (json === null || json === undefined) continue;
    const value = rules && fields.within(name, () => compileValue(json, rules, `${place} ${name}`));
    if (!value || (value.reads && BY_LAYER_ONLY.has(name))) ignore(value ? `${name} by feature` : name);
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

/** An old `ref` layer takes everything but its paint from the layer that it names. */
export function withoutRef(json: JsonObject, byId: Map<unknown, unknown>): JsonObject {
  if (json.ref === undefined) return json;
  const parent = byId.get(json.ref);
  if (!isObject(parent)) throw new MapError('bad-layer', `ref: there is no layer "${String(json.ref)}"`);
  return {...parent, id: json.id, paint: json.paint};
}

function readSource(type: LayerType, fields: Fields, {sources}: LayerContext) {
  const name = fields.required('source', 'the name of a source', isString);
  const source = sources.get(name);
  if (!source) throw new MapError('bad-layer', `source: there is no source "${name}"`);
  const fitting = SOURCES_BY_LAYER[type] ?? ['vector', 'geojson'];
  if (!fitting.includes(source.type)) {
    const needed = fitting.join(' or ');
    throw new MapError(
      'bad-layer',
      `source: a ${type} layer needs a ${needed} source, but "${name}" is ${source.type}`,
    );
  }
  const sourceLayer = source.type === 'vector' ? fields.required('source-layer', 'a layer of the tiles', isString) : '';
  return {source: name, sourceLayer};
}

function isVisible(written: unknown, place: string): boolean {
  const visibility = isExpression(written) ? evaluate(compileExpression(written, place), {zoom: 0}) : written;
  return new Fields({visibility}, 'bad-layer').choice('visibility', ['visible', 'none']) !== 'none';
}

/** Adds what follows from a layer's filter and values. */
function keyed(layer: Omit<PlanLayer, 'geometryKey' | 'valuesKey' | 'paintsByFeature' | 'readsState'>): PlanLayer {
  const sources = (values: [string, Value | undefined][]) => values.map(([name, value]) => [name, value?.source]);
  const byFeature = Object.entries(layer.paint).filter(([, value]) => value?.reads);
  const layout = Object.entries(layer.layout).filter(
    ([, value]) => value?.rules && value !== defaults.get(value.rules),
  );
  const geometryKey = contentKey([layer.type, layer.sourceLayer, layer.filter?.source, sources(layout)]);
  return {
    ...layer,
    geometryKey,
    valuesKey: contentKey([geometryKey, sources(byFeature)]),
    paintsByFeature: byFeature.length > 0,
    readsState: byFeature.some(([, value]) => value?.reads?.state),
  };
}
