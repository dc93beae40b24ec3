/** The keys under which the meshes and the values of a rule's layers are kept. */
import {isObject, type JsonObject} from '@traffic-map/io/json';
import {textKey} from '../content-key.ts';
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

/** Each key reads the whole rule, so it is worked out only if a layer asks for it. */
export class RuleKeys {
  readonly #rules: RuleSet;
  readonly #globalKey: string;
  #meshes?: string;
  #labels?: string;
  #values?: string;

  constructor(rules: RuleSet, globalKey: string) {
    this.#rules = rules;
    this.#globalKey = globalKey;
  }

  /** A scene leaves out the lines that have no width. An element's width may be on a slider. */
  get meshes(): string {
    if (this.#rules.dialect === 'scene') return this.labels;
    return (this.#meshes ??= this.#keyWithout([...NEVER_GEOMETRY, 'dash', 'offset'], ['color', 'width'], false));
  }

  get labels(): string {
    return (this.#labels ??= this.#keyWithout(NEVER_GEOMETRY, PRESENCE_ONLY, false));
  }

  get values(): string {
    return (this.#values ??= this.#keyWithout([], [], true));
  }

  /** Of the `marked` parameters, only whether they are set counts. */
  #keyWithout(dropped: string[], marked: string[], hasAttributes: boolean): string {
    const rules = this.#rules;
    function strip(group: JsonObject): unknown {
      return Object.entries(group)
        .filter(([key]) => !dropped.includes(key))
        .map(([key, value]) => [
          key,
          marked.includes(key) ? value !== null : isObject(value) ? {map: strip(value)} : value,
        ]);
    }
    function outline({filter, minZoom, maxZoom, exclusive, parameters = {}, draw, sublayers, look}: RuleNode): unknown {
      const groups = Object.entries(draw).map(([name, group]) => [name, strip(group)]);
      return [
        filter,
        minZoom,
        maxZoom,
        exclusive,
        strip(parameters),
        groups,
        sublayers.map(outline),
        look && outline(look),
      ];
    }
    const styles = Object.values(rules.styles).map(style => [
      [style.name, style.base, style.blend, style.blendOrder, hasDefaultColor(style)],
      [strip(style.draw), strip(style.looks)],
      hasAttributes && [style.attributes, style.hasTexcoords],
    ]);
    const images = Object.entries(rules.textures).map(([name, {image}]) => [name, image]);
    const text = JSON.stringify([rules.dialect, rules.source, outline(rules.root), styles, images]);
    // References to globals have been substituted, so only a function can still read one.
    return textKey(text.includes('global') ? text + this.#globalKey : text);
  }
}
