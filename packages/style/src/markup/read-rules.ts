import type {Rule} from '../overlay.ts';
import {merge} from '../scene/files/merge.ts';
import {LAYER_ATTRIBUTES, RULE_ATTRIBUTES} from './attribute-names.ts';
import {AttributeReader, type Complain} from './attribute-reader.ts';
import {readFilter, readNames, readNumber, readValue} from './attribute-value.ts';

const TOP_LEVEL_ONLY = ['source', 'source-layer', 'target', 'before'];

interface MarkupContext {
  /** The attributes that the map's shader elements declare. */
  customNames: string[];
  complainTo(owner: string): Complain;
}

/** The rule with its markup read, at every depth. None, if what selects its features is unreadable. */
async function withMarkupRead(
  given: Rule,
  parentOwner: string,
  context: MarkupContext,
  depth = 0,
): Promise<Rule | undefined> {
  const {markup, ...rule} = given;
  const owner = rule.owner ?? parentOwner;
  if (markup) {
    const reader = new AttributeReader(`Layer "${rule.id}"`, markup.attributes, context.complainTo(owner));
    reader.checkNames([...RULE_ATTRIBUTES, ...(markup.ownAttributes ?? LAYER_ATTRIBUTES)], true);
    for (const name of depth > 0 ? TOP_LEVEL_ONLY : []) {
      if (reader.has(name)) reader.warn('unknown-attribute', `"${name}" counts only on a layer that is not nested.`);
    }
    const members = {...(await ruleMembers(reader)), ...(!markup.ownAttributes && (await layerMembers(reader)))};
    Object.assign(rule, Object.fromEntries(Object.entries(members).filter(([, value]) => value !== undefined)));
    rule.parameters = merge(rule.parameters ?? {}, await reader.drawParameters(context.customNames));
    if (markup.yaml !== undefined && (await reader.script(markup.yaml, 'layer'))) rule.yaml = markup.yaml;
    // Without its filter, a rule would restyle everything. Traffic is better shown whole than not at all.
    const isUnselective = reader.hasFailed('filter') || (markup.yaml !== undefined && rule.yaml === undefined);
    if (isUnselective && !markup.ownAttributes) return undefined;
  }
  if (rule.sublayers) rule.sublayers = await readRules(rule.sublayers, owner, context, depth + 1);
  return rule;
}

export async function readRules(rules: Rule[], owner: string, context: MarkupContext, depth = 0): Promise<Rule[]> {
  const read = await Promise.all(rules.map(rule => withMarkupRead(rule, owner, context, depth)));
  return read.filter(rule => rule !== undefined);
}

async function ruleMembers(reader: AttributeReader): Promise<Partial<Rule>> {
  const draw = await reader.read('draw', text => readNames(text, /[\s,]/));
  return {
    filter: await reader.read('filter', readFilter),
    draw: draw?.length ? draw : undefined,
    before: reader.text('before'),
    minZoom: await reader.read('min-zoom', readNumber),
    maxZoom: await reader.read('max-zoom', readNumber),
  };
}

async function layerMembers(reader: AttributeReader): Promise<Partial<Rule>> {
  const sourceLayer = await reader.read('source-layer', readNames);
  return {
    source: reader.text('source'),
    sourceLayer: sourceLayer?.length ? sourceLayer : undefined,
    target: await reader.read('target', readNames),
    exclusive: await reader.read('exclusive', async text => (await readValue(text)) !== false),
  };
}
