import {isExpression} from '@maplibre/maplibre-gl-style-spec';
import {isObject, isString, type JsonObject} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {contentKey} from '../content-key.ts';
import type {LayerType, PlanLayer, PlanSource} from '../plan.ts';
import {evaluate, type Value} from '../value.ts';
import {compileProperties, defaultsOf, readTransitions} from './compile-properties.ts';
import {compileExpression, compileFilter} from './compile-value.ts';
import {Fields} from './fields.ts';

const SOURCES_BY_LAYER: Partial<Record<LayerType, PlanSource['type'][]>> = {
  raster: ['raster', 'image', 'video'],
  hillshade: ['raster-dem'],
};

export interface LayerContext {
  sources: Map<string, PlanSource>;
  /** Hears of each property that is not drawn. */
  ignore(name: string): void;
}

/** Undefined for a hidden layer. Throws for an invalid one. */
export function compileLayer(type: LayerType, fields: Fields, context: LayerContext): PlanLayer | undefined {
  const id = fields.required('id', 'a string', isString);
  const place = `layer "${id}"`;
  const {visibility, ...writtenLayout} = fields.object('layout') ?? {};
  const writtenFilter = fields.json.filter ?? undefined;

  const filter =
    writtenFilter === undefined ? undefined : fields.within('filter', () => compileFilter(writtenFilter, place));
  const layout = compileProperties(`layout_${type}`, writtenLayout, place, context.ignore);
  const paint = compileProperties(`paint_${type}`, fields.object('paint') ?? {}, place, context.ignore);
  const stateful = Object.entries({filter, ...layout}).find(([, value]) => value?.reads?.state);
  if (stateful) throw new MapError('bad-layer', `${stateful[0]}: "feature-state" works only in paint properties`);

  const layer = {
    id,
    type,
    ...(type === 'background' ? {source: '', sourceLayer: ''} : readSource(type, fields, context)),
    minZoom: fields.number('minzoom', 0) ?? 0,
    maxZoom: fields.number('maxzoom', 0) ?? Infinity,
    filter,
    layout,
    paint,
    transitions: readTransitions(fields.object('paint')),
  };
  return isVisible(visibility, place) ? keyed(layer) : undefined;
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
  const defaults = defaultsOf(`layout_${layer.type}`);
  const layout = Object.entries(layer.layout).filter(([name, value]) => value !== defaults[name]);
  const geometryKey = contentKey([layer.type, layer.sourceLayer, layer.filter?.source, sources(layout)]);
  return {
    ...layer,
    geometryKey,
    valuesKey: contentKey([geometryKey, sources(byFeature)]),
    paintsByFeature: byFeature.length > 0,
    readsState: byFeature.some(([, value]) => value?.reads?.state),
  };
}
