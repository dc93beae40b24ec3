/** An element's rule as a tree of layers. */
import {isObject, type JsonObject} from '@traffic-map/io/json';
import type {Rule} from '../overlay.ts';
import {merge} from '../scene/files/merge.ts';
import {readLayer} from './read-layer.ts';
import {nodesOf, type RuleNode} from './rule-plan.ts';
import type {StyleBook} from './style-book.ts';

const BY_GEOMETRY = {polygon: 'polygons', line: 'lines', point: 'points'};

/** `bodies` has the parsed `yaml` of the rules, by its text. */
export function readRule(rule: Rule, inherited: string, styles: StyleBook, bodies: Map<string, unknown>): RuleNode {
  const owner = rule.owner ?? inherited;
  const body = bodies.get(rule.yaml ?? '');
  const inline = isObject(body) ? readLayer(body, rule.id, owner) : undefined;
  const isOff = isObject(body) && !inline;
  const named = (rule.draw ?? []).map(style => [
    styles.get(style)?.base.replace('raster', 'polygons') ?? style,
    {style},
  ]);
  const groups = [Object.fromEntries(named), rule.groups ?? {}].reduce<JsonObject>(merge, inline?.draw ?? {});
  // What the attributes say wins over the YAML, whose groups would otherwise be merged after them.
  const draw = Object.entries(groups).map(([name, group]) => {
    const overridden = inline?.draw[name] && isObject(group) ? merge(group, rule.parameters ?? {}) : group;
    return [name, overridden];
  });
  return {
    place: `Layer "${rule.id}"`,
    owner,
    filter: isOff ? {none: []} : (rule.filter ?? inline?.filter),
    minZoom: rule.minZoom,
    maxZoom: rule.maxZoom,
    exclusive: rule.exclusive ?? inline?.exclusive,
    parameters: {...rule.parameters, ...(rule.hidden && {visible: false})},
    draw: Object.fromEntries(draw),
    sublayers: [
      ...(inline?.sublayers ?? []),
      ...(rule.sublayers ?? []).map(each => readRule(each, owner, styles, bodies)),
    ],
    look: rule.look && readRule(rule.look, owner, styles, bodies),
  };
}

/** Adds the groups that an element implies without naming them. */
export function withImpliedGroups(root: RuleNode, isRaster: boolean): RuleNode {
  const nodes = nodesOf(root);
  const groups = new Set(nodes.flatMap(node => Object.keys(node.draw)));
  const hasText = nodes.some(node => node.parameters?.text_source);
  const layerFor = (geometry: string, bases: string[]): RuleNode => ({
    place: root.place,
    owner: root.owner,
    filter: {$geometry: geometry},
    draw: Object.fromEntries(bases.map(base => [base, {}])),
    sublayers: [],
  });
  if (groups.size > 0) {
    const needsText = hasText && !groups.has('text') && !groups.has('points');
    return needsText ? {...root, draw: {...root.draw, text: {}}} : root;
  }
  if (isRaster) return {...root, draw: {raster: {}}};
  const implied = Object.entries(BY_GEOMETRY).map(([geometry, base]) =>
    layerFor(geometry, hasText && base !== 'points' ? [base, 'text'] : [base]),
  );
  return {...root, sublayers: [...implied, ...root.sublayers]};
}

export function yamlTextsOf(rules: Rule[]): string[] {
  return rules.flatMap(({yaml, sublayers = [], look}) => [
    ...(yaml ? [yaml] : []),
    ...yamlTextsOf(look ? [look, ...sublayers] : sublayers),
  ]);
}
