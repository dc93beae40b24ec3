/** Finds, without any feature, the styles and roles that the groups of a rule can come to be drawn with. */
import {isObject, type JsonObject} from '@traffic-map/io/json';
import {blendOrderOf, hasDefaultColor} from './drawing.ts';
import {membersOf} from './read-parameter.ts';
import {type DrawStyle, nodesOf, type Role, type RuleNode, type RuleSlot} from './rule-plan.ts';
import type {StyleBook} from './style-book.ts';
import type {Survey} from './survey.ts';

type SlotShape = Pick<RuleSlot, 'group' | 'role' | 'style' | 'blendOrder'>;

interface Naming {
  node: RuleNode;
  name: unknown;
}

/** Some may turn out to draw no feature. Each style that is found joins the survey's rules. */
export function slotShapesOf(survey: Survey, styles: StyleBook, isRaster: boolean): SlotShape[] {
  const nodes = nodesOf(survey.rules.root);
  const byGroup = new Map<string, RuleNode[]>();
  for (const node of nodes) {
    for (const group of Object.keys(node.draw)) {
      const known = byGroup.get(group);
      if (known) known.push(node);
      else byGroup.set(group, [node]);
    }
  }
  // The parameters of an element hold for every group, also for those that it does not name.
  const isElement = survey.rules.dialect === 'element';
  return [...byGroup].flatMap(([group, own]) =>
    shapesOfGroup(group, isElement ? nodes : own, isRaster, survey, styles),
  );
}

function shapesOfGroup(
  group: string,
  nodes: RuleNode[],
  isRaster: boolean,
  survey: Survey,
  styles: StyleBook,
): SlotShape[] {
  const {root, dialect} = survey.rules;
  const written = nodes.flatMap(node =>
    [node.parameters, node.draw[group]].flatMap(each => (each ? {node, parameters: each} : [])),
  );
  const namings = written.flatMap(({node, parameters}) => (parameters.style ? {node, name: parameters.style} : []));
  // A group's own name need not be a style, as long as it names one somewhere.
  const isEverUnnamed = nodes.some(({draw}) => draw[group] && !draw[group].style);
  if (namings.length === 0 || (isEverUnnamed && styles.get(group))) {
    namings.unshift({node: nodes.find(node => node.draw[group]) ?? root, name: group});
  }
  const distinct = distinctInShape(written);

  // Several styles of a group may lead to one outline, which must be drawn once.
  const shapes = new Map<string, SlotShape>();
  function add(role: Role, style: DrawStyle, sources: JsonObject[]) {
    for (const written of [undefined, ...sources.map(source => source.blend_order)]) {
      const blendOrder = blendOrderOf(style, dialect, written);
      shapes.set(`${role} ${blendOrder} ${style.name}`, {group, role, style, blendOrder});
    }
  }
  for (const lineStyle of stylesNamed(namings, survey, styles)) {
    const all = [...distinct, {node: root, parameters: lineStyle.draw}];
    const groups = all.map(({parameters}) => parameters);
    const isUsed = (key: string) => groups.some(parameters => uses(parameters, key));
    warnOfMissing(lineStyle, isUsed, survey);
    const hasRim = dialect === 'element' && lineStyle.base === 'polygons';
    const outlines =
      (hasRim || lineStyle.base === 'lines') && !isRaster ? groups.map(({outline}) => outline).filter(isObject) : [];
    const outlineNamings = all.map(({node, parameters: {outline}}) => ({
      node,
      name: membersOf(outline).style ?? (hasRim && outline && 'lines'),
    }));
    for (const style of [lineStyle, ...stylesNamed(outlineNamings, survey, styles)]) {
      if (outlines.length > 0 && style.base === 'lines') add('outline', style, [...groups, ...outlines, style.draw]);
    }
    for (const role of rolesOf(lineStyle, isRaster, isUsed('extrude') || isUsed('z'))) add(role, lineStyle, groups);
  }
  return [...shapes.values()];
}

function uses(parameters: JsonObject, key: string): boolean {
  return (parameters[key] ?? false) !== false;
}

/** One of each kind, as far as shapes go. Thousands of sublayers come to a few, which each style then reads. */
function distinctInShape<Written extends {parameters: JsonObject}>(written: Written[]): Written[] {
  const seen = new Set<string>();
  return written.filter(({parameters}) => {
    const {style, blend_order: outlineOrder} = membersOf(parameters.outline);
    const used = Object.keys(parameters).filter(key => uses(parameters, key));
    const kind = JSON.stringify([used, parameters.blend_order, isObject(parameters.outline), style, outlineOrder]);
    return !seen.has(kind) && seen.add(kind);
  });
}

function stylesNamed(namings: Naming[], survey: Survey, styles: StyleBook): DrawStyle[] {
  const {rules, notes} = survey;
  const found = namings.flatMap(({node, name}) => {
    if (typeof name !== 'string' || name === '') return [];
    if (Object.hasOwn(rules.styles, name)) return rules.styles[name];
    const style = styles.get(name);
    if (!style) {
      const message = `${node.place}: draw: ${styles.explain(name)}`;
      notes[rules.dialect === 'scene' ? 'warn' : 'error']('unknown-style', message, node.owner);
      return [];
    }
    if (style.hasTexcoords) survey.keys.add('texcoords');
    const checked = (parameters: JsonObject, path: string) =>
      survey.group(parameters, `Style "${name}": ${path}`, style.owner);
    return (rules.styles[name] = {...style, draw: checked(style.draw, 'draw.'), looks: checked(style.looks, '')});
  });
  return [...new Set(found)];
}

function warnOfMissing(style: DrawStyle, isUsed: (key: string) => boolean, {rules: {root, dialect}, notes}: Survey) {
  const {name, base, blend} = style;
  const warn = (what: string) =>
    notes.warn('missing-value', `${root.place}: "${name}" draws nothing without ${what}.`, root.owner);
  if (base === 'text') return;
  if (dialect === 'element') {
    if (!['color', 'texture', 'sprite', 'outline'].some(isUsed) && !hasDefaultColor(style)) warn('a "color"');
  } else if (isUsed('color') && !isUsed('order') && blend !== 'overlay' && base !== 'points') {
    warn('an "order", which only the overlay blend can do without');
  }
}

function rolesOf({base}: DrawStyle, isRaster: boolean, isRaised: boolean): Role[] {
  if (base === 'polygons' || base === 'raster') return isRaster ? ['raster'] : isRaised ? ['fill', 'solid'] : ['fill'];
  if (isRaster) return [];
  return base === 'lines' ? ['line'] : base === 'points' ? ['point'] : ['line-text', 'text'];
}
