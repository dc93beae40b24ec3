/** Changes layers of the basemap as rules with a `target` ask, whichever dialect they come from. */
import {contentKey} from '../content-key.ts';
import {layerName, type LayerType, type PlanLayer} from '../plan.ts';
import type {FeatureReads, Value} from '../value.ts';
import type {Notes} from './notes.ts';
import {isSet} from './read-parameter.ts';
import type {Change, RuleNode, RuleSet, TargetedValue} from './rule-plan.ts';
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
const SOLID_OPACITY = 'fill-extrusion-opacity';
/** These types have no features to tell apart. */
const WHOLE = new Set<LayerType>(['background', 'raster', 'hillshade']);

/** A rule with a `target`, checked. */
export interface Target {
  rules: RuleSet;
  survey: Survey;
  hasFunctions: boolean;
  /** Equal for rules that say the same. */
  key: string;
  /** Equal for rules that hide the same features, and give an alpha to the same. */
  structureKey: string;
}

/** Undefined if its filter is invalid. */
export function readTarget(written: RuleNode, notes: Notes): Target | undefined {
  const rules: RuleSet = {dialect: 'element', root: written, source: '', styles: {}, textures: {}};
  const survey = new Survey(rules, notes);
  const root = survey.layer(written);
  if (!root) return undefined;
  rules.root = root;
  return {
    rules,
    survey,
    hasFunctions: hasFunctions(root),
    key: contentKey(root),
    structureKey: contentKey(structureOf(root)),
  };
}

/** The layer as all the rules that name it leave it: changed, gone, or in parts. The later rule wins. */
export function applyTargets(layer: PlanLayer, named: Target[]): PlanLayer[] {
  if (named.some(hidesAll)) return [];
  const targets = named.map(target => ({...target, rules: {...target.rules, source: layer.source}}));
  const setting = (...keys: string[]) => targets.filter(({survey}) => keys.some(key => survey.keys.has(key)));
  const {type, rule} = layer;
  const isWhole = WHOLE.has(type);
  const hasAlpha = setting('alpha').length > 0;

  const paint = {...layer.paint};
  const keysByFeature: unknown[] = [];
  for (const [name, base] of Object.entries(layer.paint)) {
    const isColor = COLORS[type]?.includes(name);
    const isOpacity = OPACITY.test(name) && name !== SOLID_OPACITY && !(rule && name === 'icon-opacity');
    if (!isColor && !isOpacity) continue;
    const changers = isColor ? setting('alpha', 'color') : isWhole ? setting('alpha', 'visible') : setting('alpha');
    if (changers.length === 0) continue;
    const change = isOpacity ? 'opacity' : rule && name !== 'text-color' ? 'mesh-color' : 'color';
    const value = (paint[name] = changed(layer, change, changers, base, !isWhole && type !== 'heatmap'));
    // A target can turn a constant into a value by feature, so the constant belongs in the key too. A slot's is there already.
    if (value.reads) keysByFeature.push([name, changers.map(({key}) => key), base?.kind !== 'rule' && base?.source]);
  }

  const whole: PlanLayer = {
    ...layer,
    paint,
    valuesKey: contentKey([layer.valuesKey, keysByFeature]),
    paintsByFeature: layer.paintsByFeature || keysByFeature.length > 0,
    readsState: Object.values(paint).some(value => value?.reads?.state),
    needs: layer.needs === 'functions' || targets.some(target => target.hasFunctions) ? 'functions' : 'rules',
    ...(hasAlpha && rule?.role === 'solid' && rule.blend === 'opaque' && {rule: {...rule, blend: 'translucent'}}),
  };
  const hiders = isWhole ? [] : setting('visible');
  const shown =
    hiders.length > 0 ? filtered(whole, changed(layer, 'shown', hiders, layer.filter), structureKeyOf(hiders)) : whole;
  return hasAlpha && paint[SOLID_OPACITY] ? splitByAlpha(shown, setting('alpha')) : [shown];
}

/** Solids have one opacity for their whole layer, so those that a rule picks out become a layer of their own. */
function splitByAlpha(layer: PlanLayer, targets: Target[]): PlanLayer[] {
  const base = layer.paint[SOLID_OPACITY];
  const withOpacity = (part: PlanLayer, changers: Target[]): PlanLayer =>
    changers.length === 0
      ? part
      : {...part, paint: {...part.paint, [SOLID_OPACITY]: changed(layer, 'opacity', changers, base, false)}};
  const picking = targets.filter(({survey}) => survey.byFeature);
  if (picking.length === 0) return [withOpacity(layer, targets)];

  const filter = changed(layer, 'part', picking, layer.filter);
  const key = structureKeyOf(picking);
  const partOf = (part: number) => filtered(layer, {...filter, source: {...filter.source, part}}, [key, part]);
  const parts: PlanLayer[] = [];
  let laterForAll: Target[] = [];
  let part = picking.length;
  for (const target of targets.toReversed()) {
    if (!target.survey.byFeature) {
      laterForAll = [target, ...laterForAll];
      continue;
    }
    const forAll = {...target, rules: {...target.rules, root: withoutFilters(target.rules.root)}};
    const names = {id: `${layer.id} ${target.rules.root.owner} ${--part}`, name: layerName(layer)};
    parts.push(withOpacity({...partOf(part), ...names}, [forAll, ...laterForAll]));
  }
  return [withOpacity(partOf(-1), laterForAll), ...parts.reverse()];
}

function hidesAll({rules: {root}, survey}: Target): boolean {
  return root.parameters?.visible === false && !survey.byFeature && !survey.byZoom && root.sublayers.length === 0;
}

function changed(
  {sourceLayer}: PlanLayer,
  change: Change,
  targets: Target[],
  base?: Value,
  hasFeatures = true,
): Value & {source: TargetedValue} {
  const ownReads = targets.flatMap(({survey}) => (hasFeatures && survey.byFeature ? survey.reads : []));
  const reads = base?.reads ? [base.reads, ...ownReads] : ownReads;
  return {
    kind: 'rule',
    source: {targets: targets.map(({rules}) => rules), sourceLayer, change, base},
    rules: base?.rules,
    place: targets[targets.length - 1].rules.root.place,
    byZoom: Boolean(base?.byZoom) || targets.some(({survey}) => survey.byZoom),
    reads: reads.length > 0 ? together(reads) : undefined,
  };
}

function filtered(layer: PlanLayer, filter: Value, filterKey: unknown): PlanLayer {
  const geometryKey = contentKey([layer.geometryKey, filterKey]);
  return {...layer, filter, geometryKey, valuesKey: contentKey([layer.valuesKey, geometryKey])};
}

function structureKeyOf(targets: Target[]): string {
  return contentKey(targets.map(({structureKey}) => structureKey));
}

function structureOf({filter, minZoom, maxZoom, exclusive, parameters = {}, sublayers}: RuleNode): unknown {
  return [filter, minZoom, maxZoom, exclusive, parameters.visible, isSet(parameters.alpha), sublayers.map(structureOf)];
}

function withoutFilters(node: RuleNode): RuleNode {
  return {...node, filter: undefined, sublayers: node.sublayers.map(withoutFilters)};
}

function together(all: FeatureReads[]): FeatureReads {
  return {
    properties: [...new Set(all.flatMap(({properties}) => properties))],
    anything: all.some(({anything}) => anything),
    state: all.some(({state}) => state),
  };
}
