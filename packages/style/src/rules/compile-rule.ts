/** Compiles a top-level layer, of a scene or of an element, to layers of the plan: one for each group, style and role. */
import type {JsonObject} from '@traffic-map/io/json';
import {contentKey} from '../content-key.ts';
import {compileProperties} from '../json/compile-properties.ts';
import type {LayerType, PlanLayer, PlanSource} from '../plan.ts';
import type {FeatureReads, Value, ValueRules, Values} from '../value.ts';
import {blendOf} from './drawing.ts';
import type {Notes} from './notes.ts';
import {paintsOf} from './paints.ts';
import {COLOR_RULES} from './parameter-types.ts';
import {RuleKeys} from './rule-keys.ts';
import type {Role, RuleNode, RuleSet, RuleSlot, Stage, TextureSpec} from './rule-plan.ts';
import {slotShapesOf} from './slot-shapes.ts';
import type {StyleBook} from './style-book.ts';
import {hasFunctions, Survey} from './survey.ts';
import {readTexture, samplersOf} from './textures.ts';

const NUMBER_RULES: ValueRules = {type: 'number', transition: false, 'property-type': 'data-driven'};

/** From the bottom up, among the layers of one element. */
export const LAYER_TYPES_BY_ROLE: Record<Role, LayerType> = {
  raster: 'raster',
  fill: 'fill',
  solid: 'fill-extrusion',
  outline: 'line',
  line: 'line',
  'line-text': 'symbol',
  point: 'symbol',
  text: 'symbol',
};

/** What the top-level layers of a scene, or of all elements, have in common. */
export interface RuleContext {
  dialect: RuleSet['dialect'];
  styles: StyleBook;
  textures: Map<string, TextureSpec>;
  global?: JsonObject;
  globalKey: string;
  baseUrl: string;
  notes: Notes;
}

export interface TopLayer {
  name: string;
  root: RuleNode;
  sourceName: string;
  source: PlanSource;
  sourceLayers: string[];
  rasters: string[];
  minZoom: number;
  maxZoom: number;
  stage: Stage;
}

export function isRasterSource({type}: PlanSource): boolean {
  return type !== 'vector' && type !== 'geojson';
}

export function compileRule(top: TopLayer, context: RuleContext): PlanLayer[] {
  const {dialect, global, notes} = context;
  // Authors choose the names, and `__proto__` is one.
  const [styles, textures] = [Object.create(null), Object.create(null)];
  const rules: RuleSet = {dialect, root: top.root, source: top.sourceName, styles, global, textures};
  const survey = new Survey(rules, notes);
  const root = survey.layer(top.root);
  if (!root) return [];
  rules.root = root;

  const isRaster = isRasterSource(top.source);
  const shapes = slotShapesOf(survey, context.styles, isRaster);
  for (const name of [...survey.textures, ...Object.values(rules.styles).flatMap(samplersOf)]) {
    const read = () => readTexture({url: name}, context.baseUrl);
    const texture =
      context.textures.get(name) ?? notes.attempt(`${root.place}: texture`, 'bad-layer', read, root.owner);
    if (texture) rules.textures[name] = texture;
  }

  const keys = new RuleKeys(rules, context.globalKey);
  const {reads} = survey;
  const needs = hasFunctions([root, Object.values(rules.styles).map(({draw, looks}) => [draw, looks])])
    ? 'functions'
    : 'rules';
  return top.sourceLayers.flatMap(sourceLayer =>
    shapes.map(shape => {
      const slot: RuleSlot = {
        ...shape,
        name: top.name,
        rules,
        sourceLayer,
        blend:
          shape.role === 'solid' && dialect === 'element'
            ? (shape.style.blend ?? 'translucent')
            : blendOf(shape.style, dialect),
        stage: top.stage,
        rasters: shape.style.raster ? top.rasters : [],
        zoomShift: Math.max(0, top.source.zoomShift ?? 0),
        isCut: top.source.type === 'vector',
        isInteractive: !isRaster && (dialect === 'element' || survey.keys.has('interactive')),
      };
      return {...layerOf(slot, top, survey, reads, keys), needs};
    }),
  );
}

function layerOf(slot: RuleSlot, top: TopLayer, survey: Survey, reads: FeatureReads, keys: RuleKeys): PlanLayer {
  const {role, rules, sourceLayer} = slot;
  const type = LAYER_TYPES_BY_ROLE[role];
  const isElement = rules.dialect === 'element';
  const hasText = role !== 'point' || survey.keys.has('text') || survey.keys.has('text_source');
  const valueOf = (name: string, byZoom = false, valueRules?: ValueRules): Value => {
    return {kind: 'rule', source: {slot, name}, rules: valueRules, place: rules.root.place, byZoom, reads};
  };
  const byFeature = (...names: string[]): Values => Object.fromEntries(names.map(name => [name, valueOf(name)]));
  const constant = (group: 'layout_symbol' | 'paint_symbol' | 'paint_raster', written: JsonObject) =>
    compileProperties(group, written, rules.root.place);

  const paint =
    type === 'symbol' ? constant('paint_symbol', {}) : type === 'raster' ? constant('paint_raster', {}) : {};
  for (const [name, {type: valueType, keys: needed, isSmooth, isOwn}] of Object.entries(paintsOf(slot))) {
    if (needed && !needed.some(key => survey.keys.has(key))) continue;
    const value = valueOf(
      name,
      isSmooth || (isElement && survey.byZoom),
      valueType === 'color' ? COLOR_RULES : NUMBER_RULES,
    );
    paint[name] = isOwn ? {...value, reads: {...reads, anything: true}} : value;
  }
  const layout =
    type === 'symbol'
      ? {
          ...constant('layout_symbol', {
            'symbol-placement': role === 'line-text' ? 'line' : 'point',
            'symbol-z-order': 'source',
            'text-pitch-alignment': 'viewport',
            'text-padding': 0,
          }),
          // Any property may hold a text, so features with one are shaped one by one.
          'text-size': {...valueOf('text-size', isElement), reads: {...reads, anything: reads.anything || hasText}},
          'icon-size': valueOf('icon-size', isElement),
        }
      : byFeature(`${type}-sort-key`, ...(type === 'line' ? ['line-cap', 'line-join', 'line-miter-limit'] : []));

  const identity = [sourceLayer, slot.group, slot.style.name, role, String(slot.blendOrder)];
  const geometryKey = contentKey([type === 'symbol' ? keys.labels : keys.meshes, identity, top.source.zoomShift]);
  return {
    id: JSON.stringify([rules.dialect, rules.root.owner, slot.name, ...identity]),
    type,
    source: top.sourceName,
    sourceLayer,
    minZoom: top.minZoom,
    maxZoom: top.maxZoom,
    zoomShift: slot.zoomShift,
    filter: valueOf('filter'),
    layout: {...layout, ...byFeature('interactive')},
    paint,
    transitions: {},
    geometryKey,
    valuesKey: contentKey([geometryKey, keys.values]),
    paintsByFeature: true,
    readsState: reads.state,
    rule: slot,
  };
}
