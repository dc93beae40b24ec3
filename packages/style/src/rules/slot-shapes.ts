/** Finds, without any feature, the styles and roles that a group of a rule can come to be drawn with. */
import {isObject, type JsonObject} from '@traffic-map/io/json';
import {blendOrderOf, hasDefaultColor} from './drawing.ts';
import {membersOf} from './read-parameter.ts';
import type {DrawStyle, Role, RuleNode, RuleSlot} from './rule-plan.ts';
import type {StyleBook} from './style-book.ts';
import type {Survey} from './survey.ts';

type SlotShape = Pick<RuleSlot, 'group' | 'role' | 'style' | 'blendOrder'>;

export function nodesOf(node: RuleNode): RuleNode[] {
  return [...(node.look ? nodesOf(node.look) : []), node, ...node.sublayers.flatMap(nodesOf)];
}

/** Some may turn out to draw no feature. Each style that is found joins the survey's rules. */
export function slotShapesOf(
  group: string,
  nodes: RuleNode[],
  isRaster: boolean,
  survey: Survey,
  styles: StyleBook,
): SlotShape[] {
  const {rules, notes} = survey;
  const written = nodes.flatMap(node =>
    [node.parameters, node.draw[group]].flatMap(each => (each ? {node, parameters: each} : [])),
  );

  function stylesNamed(namings: {node: RuleNode; name: unknown}[]): DrawStyle[] {
    const found = namings.flatMap(({node, name}) => {
      if (typeof name !== 'string' || name === '') return [];
      if (Object.hasOwn(rules.styles, name)) return rules.styles[name];
      const style = styles.get(name);
      if (!style) {
        notes[rules.dialect === 'scene' ? 'warn' : 'error'](
          'unknown-style',
          `${node.place}: draw: ${styles.explain(name)}`,
          node.owner,
        );
        return [];
      }
      if (style.hasTexcoords) survey.keys.add('texcoords');
      const checked = (parameters: JsonObject, path: string) =>
        survey.group(parameters, `Style "${name}": ${path}`, style.owner);
      rules.styles = {
        ...rules.styles,
        [name]: {...style, draw: checked(style.draw, 'draw.'), looks: checked(style.looks, '')},
      };
      return rules.styles[name];
    });
    return [...new Set(found)];
  }

  const namings = written.flatMap(({node, parameters}) => (parameters.style ? {node, name: parameters.style} : []));
  // A group's own name need not be a style, as long as it names one somewhere.
  const isEverUnnamed = nodes.some(({draw}) => draw[group] && !draw[group].style);
  if (namings.length === 0 || (isEverUnnamed && styles.get(group))) {
    namings.unshift({node: nodes.find(node => node.draw[group]) ?? nodes[0], name: group});
  }
  return stylesNamed(namings).flatMap(lineStyle => {
    const all = [...written, {node: rules.root, parameters: lineStyle.draw}];
    const isSet = (key: string) => all.some(({parameters}) => (parameters[key] ?? false) !== false);
    const shapesOf = (role: Role, style: DrawStyle, sources: JsonObject[]): SlotShape[] => {
      const blendOrders = [{}, ...sources].map(({blend_order}: JsonObject) =>
        blendOrderOf(style, rules.dialect, blend_order),
      );
      return [...new Set(blendOrders)].map(blendOrder => ({group, role, style, blendOrder}));
    };
    const groups = all.map(({parameters}) => parameters);
    const roles = rolesOf(lineStyle, isRaster, isSet('extrude') || isSet('z'));
    warnOfMissing(lineStyle, isSet, survey);
    const hasRim = rules.dialect === 'element' && lineStyle.base === 'polygons';
    const outlines =
      (hasRim || lineStyle.base === 'lines') && !isRaster ? groups.map(({outline}) => outline).filter(isObject) : [];
    const outlineStyles = stylesNamed(
      all.map(({node, parameters: {outline}}) => ({
        node,
        name: membersOf(outline).style ?? (hasRim && outline && 'lines'),
      })),
    );
    return [
      ...(outlines.length > 0 ? [...new Set([lineStyle, ...outlineStyles])] : [])
        .filter(({base}) => base === 'lines')
        .flatMap(style => shapesOf('outline', style, [...groups, ...outlines, style.draw])),
      ...roles.flatMap(role => shapesOf(role, lineStyle, groups)),
    ];
  });
}

function warnOfMissing(style: DrawStyle, isSet: (key: string) => boolean, {rules: {root, dialect}, notes}: Survey) {
  const {name, base, blend} = style;
  const warn = (what: string) =>
    notes.warn('missing-value', `${root.place}: "${name}" draws nothing without ${what}.`, root.owner);
  if (base === 'text') return;
  if (dialect === 'element') {
    if (!['color', 'texture', 'sprite', 'outline'].some(isSet) && !hasDefaultColor(style)) warn('a "color"');
  } else if (isSet('color') && !isSet('order') && blend !== 'overlay' && base !== 'points') {
    warn('an "order", which only the overlay blend can do without');
  }
}

function rolesOf({base}: DrawStyle, isRaster: boolean, isRaised: boolean): Role[] {
  if (base === 'polygons' || base === 'raster') return isRaster ? ['raster'] : isRaised ? ['fill', 'solid'] : ['fill'];
  if (isRaster) return [];
  return base === 'lines' ? ['line'] : base === 'points' ? ['point'] : ['line-text', 'text'];
}
