import type {Rule} from '@traffic-map/style/overlay';
import {DRAW_ATTRIBUTES, RULE_ATTRIBUTES} from '@traffic-map/style/scene/markup/attribute-names';
import {type ChildContext, childrenOf, isSublayer, SUBLAYER} from '../children/child-protocol.ts';
import {expose, MarkupElement} from './markup-element.ts';

/** Plain text or a number, stops, an expression, `feature.NAME`, or a function, which is sent as its source. */
export type RuleValue = string | number | boolean | object | null;

/**
 * An element that is a layer: it takes draw parameters, `attr-*`, a filter, a YAML script and nested layers.
 * A subclass declares its other attributes as reactive properties, and adds a `source` and a `look` to the rule.
 */
export abstract class RuleElement extends MarkupElement {
  static {
    expose(this, [...RULE_ATTRIBUTES, ...DRAW_ATTRIBUTES.keys()]);
  }

  // The most used. Every other attribute has its property too.
  declare filter?: RuleValue;
  declare draw?: string | string[] | null;
  declare minZoom?: number | string | null;
  declare maxZoom?: number | string | null;
  declare color?: RuleValue;
  declare alpha?: RuleValue;
  declare width?: RuleValue;
  declare size?: RuleValue;
  declare dash?: RuleValue;

  /** Has neither `markup` nor `sublayers` if the page has styled nothing. */
  protected rule(context: ChildContext): Rule {
    const owner = context.ownerOf(this);
    const rule: Rule = {id: this.id || owner, owner};
    const attributes = this.textAttributes();
    const yaml = this.yamlScript();
    if (Object.keys(attributes).length > 0 || yaml !== undefined) {
      rule.markup = {attributes, yaml, ownAttributes: isSublayer(this) ? undefined : this.ownAttributes};
    }
    if (this.hidden) rule.hidden = true;
    if (this.firstElementChild) {
      const sublayers = [...childrenOf(this)].filter(isSublayer).map(child => child[SUBLAYER](context));
      if (sublayers.length > 0) rule.sublayers = sublayers;
    }
    return rule;
  }
}
