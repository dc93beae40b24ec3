/** Lays the rules of the child elements over a basemap. */
import {isObject} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {labelsStart} from '../compose-plan.ts';
import type {Overlay, Rule} from '../overlay.ts';
import {ALL_LAYERS, type Plan, type PlanLayer} from '../plan.ts';
import {applyTargets, readTarget, type Target} from './apply-target.ts';
import {compileRule, isRasterSource, LAYER_TYPES_BY_ROLE, type RuleContext} from './compile-rule.ts';
import {loadInterpreter} from './dynamic-values.ts';
import {LayerNames} from './layer-names.ts';
import {LayerStack} from './layer-stack.ts';
import {DEFAULT_LIGHT} from './lighting.ts';
import type {Notes} from './notes.ts';
import {readRule, withImpliedGroups, yamlTextsOf} from './read-rule.ts';
import type {Lens} from './rule-plan.ts';
import {StyleBook, type WrittenStyle} from './style-book.ts';
import {hasFunctions} from './survey.ts';
import {readTexture, sheetsOf} from './textures.ts';

const ROLES = Object.keys(LAYER_TYPES_BY_ROLE);

export interface ReadOverlays {
  overlays: Overlay[];
  /** The parsed `yaml` of their rules, by its text. */
  bodies: Map<string, unknown>;
}

export interface Basemap {
  plan: Plan;
  /** Only a scene has one. */
  context?: RuleContext;
  /** Its layers and sources are not known yet, so a rule that names none of them is not at fault. */
  isPending: boolean;
}

/** Loads whatever code these overlays need, so that laying them over a basemap takes no waiting. */
export async function readOverlays(overlays: Overlay[], notes: Notes): Promise<ReadOverlays> {
  const bodies = new Map<string, unknown>();
  const texts = overlays.flatMap(({owner, rules = []}) => yamlTextsOf(rules).map(text => ({owner, text})));
  if (texts.length > 0) {
    const {parseYaml} = await import('../scene/files/yaml.ts');
    for (const {owner, text} of texts) {
      const body = bodies.get(text) ?? notes.attempt('The YAML of a layer', 'bad-layer', () => parseYaml(text), owner);
      bodies.set(text, body);
    }
  }
  if (hasFunctions([overlays.map(({rules, styles}) => [rules, styles]), [...bodies.values()]])) await loadInterpreter();
  return {overlays, bodies};
}

/** `plans` has what each overlay spells as a style JSON, by owner. */
export function layRules(
  basemap: Basemap,
  plans: Map<string, Plan>,
  {overlays, bodies}: ReadOverlays,
  notes: Notes,
): Plan {
  const sources = sourcesOf(basemap.plan, plans);
  const context = contextOf(basemap, overlays, notes);
  const lens: Lens = basemap.plan.layers.find(layer => layer.rule)?.rule?.stage.lens ?? {type: 'map'};
  const written = new Set(overlays.flatMap(overlay => Object.keys(overlay.sources)));

  function compile(rule: Rule, owner: string, baseUrl = ''): PlanLayer[] {
    const {id: name, source: sourceName = '', minZoom = 0, maxZoom = Infinity, sourceLayer = ALL_LAYERS} = rule;
    const source = sources.get(sourceName);
    if (!source && !basemap.isPending && !written.has(sourceName)) {
      const cause = rule.source
        ? `there is no source "${sourceName}".${notes.suggest(sourceName, sources.keys())}`
        : 'it needs a "source" or a "target".';
      throw new MapError('bad-layer', cause);
    }
    if (!source || rule.hidden) return [];
    const root = readRule({...rule, minZoom: undefined, maxZoom: undefined}, owner, context.styles, bodies);
    const top = {
      name,
      root: withImpliedGroups(root, isRasterSource(source)),
      sourceName,
      source,
      sourceLayers: [...new Set([sourceLayer].flat())],
      rasters: source.type === 'raster' ? [sourceName] : [],
      minZoom,
      maxZoom,
      stage: {lens, lights: [DEFAULT_LIGHT], isFrozen: false},
    };
    const rank = ({rule}: PlanLayer) => ROLES.indexOf(rule?.role ?? '');
    return compileRule(top, {...context, baseUrl}).sort(
      (a, b) => (a.rule?.blendOrder ?? 0) - (b.rule?.blendOrder ?? 0) || rank(a) - rank(b),
    );
  }

  function warnOfUnknown(rule: Rule, owner: string, complaint: string, pattern: string, {names}: LayerNames) {
    if (basemap.isPending) return;
    const hint = notes.suggest(pattern, names);
    notes.warn('unknown-layer', `Layer "${rule.id}": ${complaint} "${pattern}".${hint}`, owner);
  }

  const basemapNames = new LayerNames(basemap.plan.layers);
  const targets = new Map<PlanLayer, Target[]>();
  function aim(rule: Rule, owner: string, patterns: string[]) {
    for (const pattern of patterns.filter(each => basemapNames.matching(each).length === 0)) {
      warnOfUnknown(rule, owner, 'target: the basemap draws no layer', pattern, basemapNames);
    }
    const target = readTarget(readRule(rule, owner, context.styles, bodies), notes);
    if (!target) return;
    for (const layer of new Set(patterns.flatMap(pattern => basemapNames.matching(pattern)))) {
      const known = targets.get(layer);
      if (known) known.push(target);
      else targets.set(layer, [target]);
    }
  }

  const over: PlanLayer[] = [];
  const onTop: PlanLayer[] = [];
  const placed: {rule: Rule; owner: string; before: string; layers: PlanLayer[]}[] = [];
  for (const overlay of overlays) {
    for (const layer of plans.get(overlay.owner)?.layers ?? []) over.push(layer);
    for (const rule of overlay.rules ?? []) {
      const {id, owner = overlay.owner, target, before, look} = rule;
      if (target !== undefined) {
        aim(rule, owner, [target].flat());
        continue;
      }
      const layers =
        notes.attempt(`Layer "${id}"`, 'bad-layer', () => compile(rule, owner, overlay.baseUrl), owner) ?? [];
      // An incident's icon or a marker is no use under the name of a town.
      for (const layer of layers) (look && layer.type === 'symbol' ? onTop : over).push(layer);
      if (before) placed.push({rule, owner, before, layers});
    }
  }

  const under = basemap.plan.layers.flatMap(layer => {
    const own = targets.get(layer);
    return own ? applyTargets(layer, own) : layer;
  });
  const at = labelsStart(under);
  const all = new LayerNames([...under.slice(0, at), ...over, ...under.slice(at), ...onTop]);
  const stack = new LayerStack(all.layers);
  for (const {rule, owner, before, layers} of placed) {
    const own = new Set(layers);
    const host = all.matching(before).find(layer => !own.has(layer));
    if (host) stack.moveUnder(host, layers);
    else warnOfUnknown(rule, owner, 'before: the map draws no layer', before, all);
  }

  const prefixes = new Set(basemap.plan.sprites.map(({prefix}) => prefix));
  const sheets = sheetsOf([...over, ...onTop]).filter(({prefix}) => !prefixes.has(prefix));
  const styles = [...context.styles.written].flatMap(([name, {owner}]) => (owner && context.styles.get(name)) || []);
  return {...basemap.plan, sources, layers: stack.layers, sprites: [...basemap.plan.sprites, ...sheets], styles};
}

function sourcesOf(basemap: Plan, plans: Map<string, Plan>): Plan['sources'] {
  const sources = new Map(basemap.sources);
  for (const [owner, plan] of plans) {
    for (const [name, source] of plan.sources) {
      // Dashes run on across tiles only along lines that are measured as a whole.
      const measured = source.type === 'geojson' && plan.layers.length === 0 && {lineMetrics: true};
      sources.set(name, {...source, ...measured, owner});
    }
  }
  return sources;
}

function contextOf({context}: Basemap, overlays: Overlay[], notes: Notes): RuleContext {
  const styles = new Map<string, WrittenStyle>(context?.styles.written);
  const textures = new Map(context?.textures);
  for (const {owner, baseUrl = '', ...overlay} of overlays) {
    for (const [name, json] of Object.entries(overlay.styles ?? {}))
      if (isObject(json)) styles.set(name, {json, owner});
    for (const [name, json] of Object.entries(overlay.textures ?? {})) {
      notes.attempt(`Texture "${name}"`, 'bad-style', () => textures.set(name, readTexture(json, baseUrl)), owner);
    }
  }
  return {
    globalKey: '',
    baseUrl: '',
    ...context,
    dialect: 'element',
    styles: new StyleBook(styles, notes),
    textures,
    notes,
  };
}
