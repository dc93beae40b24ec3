/** The keys under which the meshes and the values of a rule's layers are kept. */
import {isObject, type JsonObject} from '@traffic-map/io/json';
import {contentKey} from '../content-key.ts';
import {hasDefaultColor} from './drawing.ts';
import type {RuleNode, RuleSet} from './rule-plan.ts';

/** Geometry may depend on whether these are set, but never on their values. */
const PRESENCE_ONLY = ['color', 'dash'];
const NEVER_GEOMETRY = [
  'alpha',
  'attributes',
  'fill',
  'dash_background_color',
  'dash_offset',
  'dash_speed',
  'dash_cap',
];

export interface RuleKeys {
  meshes: string;
  labels: string;
  values: string;
}

/** `contextKey` stands for the globals. */
export function keysOf(rules: RuleSet, contextKey: string): RuleKeys {
  const isElement = rules.dialect === 'element';

  function keyWithout(dropped: string[], marked: string[], hasAttributes: boolean): string {
    function strip(group: JsonObject): JsonObject {
      const entries = Object.entries(group).flatMap(([key, value]) => {
        if (dropped.includes(key)) return [];
        return [[key, marked.includes(key) ? value !== null : isObject(value) ? strip(value) : value]];
      });
      return Object.fromEntries(entries);
    }
    const outline = ({
      filter,
      minZoom,
      maxZoom,
      exclusive,
      parameters = {},
      draw,
      sublayers,
      look,
    }: RuleNode): unknown => [
      [filter, minZoom, maxZoom, exclusive],
      strip(parameters),
      Object.entries(draw).map(([name, group]) => [name, strip(group)]),
      sublayers.map(outline),
      look && outline(look),
    ];
    const styles = Object.values(rules.styles).map(style => [
      [style.name, style.base, style.blend, style.blendOrder, hasDefaultColor(style)],
      [strip(style.draw), strip(style.looks)],
      hasAttributes && [style.attributes, style.hasTexcoords],
    ]);
    const images = Object.entries(rules.textures).map(([name, {image}]) => [name, image]);
    const text = JSON.stringify([rules.dialect, rules.source, outline(rules.root), styles, images]);
    // References to globals have been substituted, so only a function can still read one.
    return contentKey([text, text.includes('global') && contextKey]);
  }

  // A scene leaves out the lines that have no width. An element's width may be on a slider.
  return {
    meshes: isElement
      ? keyWithout([...NEVER_GEOMETRY, 'dash', 'offset'], ['color', 'width'], false)
      : keyWithout(NEVER_GEOMETRY, PRESENCE_ONLY, false),
    labels: keyWithout(NEVER_GEOMETRY, PRESENCE_ONLY, false),
    values: keyWithout([], [], true),
  };
}
