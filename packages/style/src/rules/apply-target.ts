/** Changes layers of the basemap as a rule with a `target` asks, whichever dialect they come from. */
import {contentKey} from '../content-key.ts';
import {layerName, type LayerType, type PlanLayer} from '../plan.ts';
import type {FeatureReads, Value, Values} from '../value.ts';
import type {Notes} from './notes.ts';
import type {Change, RuleNode, RuleSet, RuleValue} from './rule-plan.ts';
import {hasFunctions, Survey} from './survey.ts';

const COLORS: Partial<Record<LayerType, string[]>> = {
  background: ['background-color'],
  fill: ['fill-color'],
  line: ['line-color'],
  circle: ['circle-color'],
  symbol: ['text-color', 'icon-color'],
  'fill-extrusion': ['fill-extrusion-color', 'fill-color'],
};
const OPACITY = /-opacity$/;
/** These types have no features to tell apart. */
const WHOLE = new Set<LayerType>(['background', 'raster', 'hillshade']);

/** `*` stands for any text. It takes time in proportion to the two lengths, which a regular expression would not. */
export function matchesPattern(name: string, pattern: string): boolean {
  const [first, ...others] = pattern.split('*');
  const last = others.pop();
  if (last === undefined) return name === first;
  let at = first.length;
  for (const part of others) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return name.startsWith(first) && name.endsWith(last) && at <= name.length - last.length;
}

export function applyTarget(layers: PlanLayer[], patterns: string[], written: RuleNode, notes: Notes): PlanLayer[] {
  const target: RuleSet = {dialect: 'element', root: written, source: '', styles: {}, textures: {}};
  const survey = new Survey(target, notes);
  const root = survey.layer(written);
  if (!root) return layers;
  target.root = root;
  const needs = hasFunctions(root) ? 'functions' : 'rules';
  const structureKey = contentKey(structureOf(root));
  return layers.flatMap(layer => {
    if (!patterns.some(pattern => matchesPattern(layerName(layer), pattern))) return layer;
    const needing: PlanLayer = {...layer, needs: layer.needs === 'functions' ? layer.needs : needs};
    return override(needing, {...target, source: layer.source}, survey, structureKey);
  });
}

function structureOf({filter, minZoom, maxZoom, exclusive, parameters = {}, sublayers}: RuleNode): unknown {
  return [
    filter,
    minZoom,
    maxZoom,
    exclusive,
    parameters.visible,
    (parameters.alpha ?? null) === null,
    sublayers.map(structureOf),
  ];
}

/** A target can turn a constant into a value by feature, so the constant belongs in the key too. A slot's is there already. */
function contentOf(value: Value | undefined): unknown {
  if (value?.kind !== 'rule') return value?.source;
  const source = value.source as RuleValue;
  return 'target' in source && [source.target.root, contentOf(source.base)];
}

function override(layer: PlanLayer, target: RuleSet, survey: Survey, structureKey: string): PlanLayer[] {
  const {type, rule, sourceLayer} = layer;
  const {root} = target;
  const isWhole = WHOLE.has(type);
  const isUnconditional = !survey.byFeature && !survey.byZoom && root.sublayers.length === 0;
  if (isUnconditional && root.parameters?.visible === false) return [];

  function changed(change: Change, base: Value | undefined, byFeature = survey.byFeature && !isWhole): Value {
    const reads = [base?.reads, byFeature ? survey.reads : undefined].filter(each => each !== undefined);
    return {
      kind: 'rule',
      source: {target, sourceLayer, change, base},
      rules: base?.rules,
      place: root.place,
      byZoom: survey.byZoom || Boolean(base?.byZoom),
      reads: reads.length > 0 ? reads.reduce(together) : undefined,
    };
  }
  function withPaint(changes: Values, filter?: Change): PlanLayer {
    const paint = {...layer.paint, ...changes};
    const byFeature = Object.entries(changes).flatMap(([name, value]) =>
      value?.reads ? [[name, contentOf(value)]] : [],
    );
    const geometryKey = filter ? contentKey([layer.geometryKey, structureKey, filter]) : layer.geometryKey;
    return {
      ...layer,
      paint,
      filter: filter ? changed(filter, layer.filter) : layer.filter,
      geometryKey,
      valuesKey: contentKey([layer.valuesKey, geometryKey, byFeature]),
      paintsByFeature: layer.paintsByFeature || byFeature.length > 0,
      readsState: Object.values(paint).some(value => value?.reads?.state),
    };
  }

  const hasAlpha = survey.keys.has('alpha');
  const hides = survey.keys.has('visible');
  const changes: Values = {};
  for (const [name, base] of Object.entries(layer.paint)) {
    const isStraight = rule !== undefined && name !== 'text-color';
    const isColor = COLORS[type]?.includes(name) && (hasAlpha || survey.keys.has('color'));
    if (isColor) changes[name] = changed(isStraight ? 'mesh-color' : 'color', base);
    else if (OPACITY.test(name) && (hasAlpha || (hides && isWhole)) && !(rule && name === 'icon-opacity')) {
      changes[name] = changed('opacity', base, survey.byFeature && !isWhole && type !== 'heatmap');
    }
  }
  const filter = hides && !isWhole ? 'shown' : undefined;

  if (rule && hasAlpha && rule.role === 'solid' && rule.blend === 'opaque') {
    return [{...withPaint(changes, filter), rule: {...rule, blend: 'translucent'}}];
  }
  const opacity = 'fill-extrusion-opacity';
  if (!changes[opacity]?.reads) return [withPaint(changes, filter)];
  // Solids have one opacity for their whole layer, so those that get an alpha become a layer of their own.
  const everyFeature = {
    ...target,
    root: {...root, filter: undefined, sublayers: root.sublayers.map(each => ({...each, filter: undefined}))},
  };
  const shared = {
    ...changed('opacity', layer.paint[opacity], false),
    source: {target: everyFeature, sourceLayer, change: 'opacity', base: layer.paint[opacity]},
  };
  return [
    withPaint({...changes, [opacity]: layer.paint[opacity]}, 'shown-without-alpha'),
    {
      ...withPaint({...changes, [opacity]: shared}, 'shown-with-alpha'),
      id: `${layer.id} ${root.owner}`,
      name: layerName(layer),
    },
  ];
}

function together(a: FeatureReads, b: FeatureReads): FeatureReads {
  return {
    properties: [...a.properties, ...b.properties],
    anything: a.anything || b.anything,
    state: a.state || b.state,
  };
}
