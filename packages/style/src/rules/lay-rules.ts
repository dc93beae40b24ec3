/** Lays the rules of the child elements over a basemap. */
import {isObject} from '@traffic-map/io/json';
import {labelsStart} from '../compose-plan.ts';
import type {Overlay, Rule} from '../overlay.ts';
import {ALL_LAYERS, layerName, type Plan, type PlanLayer} from '../plan.ts';
import {suggestName} from '../scene/files/nearest-name.ts';
import {applyTarget, matchesPattern} from './apply-target.ts';
import {compileRule, LAYER_TYPES_BY_ROLE, type RuleContext} from './compile-rule.ts';
import {loadInterpreter} from './dynamic-values.ts';
import {DEFAULT_LIGHT} from './lighting.ts';
import type {Notes} from './notes.ts';
import {readRule, withImpliedGroups, yamlTextsOf} from './read-rule.ts';
import {type Lens} from './rule-plan.ts';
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
  for (const {owner, rules = []} of overlays) {
    for (const text of yamlTextsOf(rules)) {
      const {parseYaml} = await import('../scene/files/yaml.ts');
      bodies.set(
        text,
        notes.attempt('The YAML of a layer', 'bad-layer', () => parseYaml(text), owner),
      );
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
  const sources = new Map(basemap.plan.sources);
  for (const [owner, plan] of plans) {
    for (const [name, source] of plan.sources) {
      // Dashes run on across tiles only along lines that are measured as a whole.
      const measured = source.type === 'geojson' && plan.layers.length === 0 && {lineMetrics: true};
      sources.set(name, {...source, ...measured, owner});
    }
  }
  const context = contextOf(basemap, overlays, notes);
  const lens: Lens = basemap.plan.layers.find(layer => layer.rule)?.rule?.stage.lens ?? {type: 'map'};
  const written = new Set(overlays.flatMap(overlay => Object.keys(overlay.sources)));
  let under = basemap.plan.layers;
  let over: PlanLayer[] = [];
  const placed: {rule: Rule; owner: string; layers: PlanLayer[]}[] = [];

  function compile(rule: Rule, owner: string, baseUrl: string): PlanLayer[] {
    const {id: name, source: sourceName = '', minZoom = 0, maxZoom = Infinity, sourceLayer = ALL_LAYERS} = rule;
    const source = sources.get(sourceName);
    if (!source && !basemap.isPending && !written.has(sourceName)) {
      const cause = rule.source
        ? `there is no source "${sourceName}".${suggestName(sourceName, sources.keys())}`
        : 'it needs a "source" or a "target".';
      notes.error('bad-layer', `Layer "${name}": ${cause}`, owner);
    }
    if (!source || rule.hidden) return [];
    const isRaster = source.type !== 'vector' && source.type !== 'geojson';
    const root = readRule({...rule, minZoom: undefined, maxZoom: undefined}, owner, context.styles, bodies);
    const top = {
      name,
      root: withImpliedGroups(root, isRaster),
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

  const onTop: PlanLayer[] = [];
  for (const overlay of overlays) {
    over.push(...(plans.get(overlay.owner)?.layers ?? []));
    for (const rule of overlay.rules ?? []) {
      const owner = rule.owner ?? overlay.owner;
      if (rule.target === undefined) {
        const layers =
          notes.attempt(`Layer "${rule.id}"`, 'bad-layer', () => compile(rule, owner, overlay.baseUrl ?? ''), owner) ??
          [];
        // An incident's icon or a marker is no use under the name of a town.
        const isOnTop = ({type}: PlanLayer) => type === 'symbol' && Boolean(rule.look);
        for (const layer of layers) (isOnTop(layer) ? onTop : over).push(layer);
        if (rule.before) placed.push({rule, owner, layers});
        continue;
      }
      const patterns = [rule.target].flat();
      const names = new Set(basemap.plan.layers.map(layerName));
      for (const pattern of basemap.isPending ? [] : patterns) {
        if ([...names].some(name => matchesPattern(name, pattern))) continue;
        notes.warn(
          'unknown-layer',
          `Layer "${rule.id}": target: the basemap draws no layer "${pattern}".${suggestName(pattern, names)}`,
          owner,
        );
      }
      under = applyTarget(under, patterns, readRule(rule, owner, context.styles, bodies), notes);
    }
  }

  const at = labelsStart(under);
  const sheets = sheetsOf([...over, ...onTop]).filter(
    ({prefix}) => !basemap.plan.sprites.some(sheet => sheet.prefix === prefix),
  );
  over = [...under.slice(0, at), ...over, ...under.slice(at), ...onTop];
  for (const {rule, owner, layers} of placed) {
    const moved = movedBefore(over, layers, rule.before ?? '');
    if (moved) over = moved;
    else if (!basemap.isPending) {
      const hint = suggestName(rule.before ?? '', new Set(over.map(layerName)));
      notes.warn('unknown-layer', `Layer "${rule.id}": before: the map draws no layer "${rule.before}".${hint}`, owner);
    }
  }
  const styles = [...context.styles.written].flatMap(([name, {owner}]) => (owner && context.styles.get(name)) || []);
  return {...basemap.plan, sources, layers: over, sprites: [...basemap.plan.sprites, ...sheets], styles};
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

/** Undefined if no layer has that name. */
function movedBefore(all: PlanLayer[], moving: PlanLayer[], pattern: string): PlanLayer[] | undefined {
  const others = all.filter(layer => !moving.includes(layer));
  const at = others.findIndex(layer => matchesPattern(layerName(layer), pattern));
  if (at < 0) return undefined;
  const {rule: host, type} = others[at];
  if (host?.rules.dialect !== 'scene' || host.blend !== 'opaque' || type === 'symbol')
    return others.toSpliced(at, 0, ...moving);
  // What is opaque in a scene is stacked by its order, wherever it stands in the list. Labels cannot join that stack.
  const joined = moving.flatMap(layer =>
    layer.rule && layer.type !== 'symbol' ? {...layer, rule: {...layer.rule, stage: host.stage, under: host.name}} : [],
  );
  const end = others.findLastIndex(({rule}) => rule?.stage === host.stage && rule.blendOrder === -Infinity) + 1;
  return others.toSpliced(end, 0, ...moving.filter(layer => layer.type === 'symbol')).toSpliced(at, 0, ...joined);
}
