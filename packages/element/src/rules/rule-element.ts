import {DEEPEST_NESTING} from '@traffic-map/io/limits';
import type {Rule} from '@traffic-map/style/overlay';
import {DRAW_ATTRIBUTES, RULE_ATTRIBUTES} from '@traffic-map/style/markup/attribute-names';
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

  /** Which features: a filter such as `kind: park`, an expression, or a function. */
  declare filter?: RuleValue;
  /** The styles that draw the features: `polygons`, `lines`, `points`, `text`, `raster`, or the name of a shader. */
  declare draw?: string | string[] | null;
  /** The zoom from which the rule applies. */
  declare minZoom?: number | string | null;
  /** The zoom from which the rule no longer applies. */
  declare maxZoom?: number | string | null;
  /** A CSS colour, or `[r, g, b, a]` from 0 to 1. */
  declare color?: RuleValue;
  /** Replaces the colour's alpha. `null` takes back an inherited one. */
  declare alpha?: RuleValue;
  /** Of lines: in metres, or in pixels as `4px`. */
  declare width?: RuleValue;
  /** Of points, in pixels. */
  declare size?: RuleValue;
  /** Lengths of dashes and gaps: in widths of the line, or in pixels as `4px 2px`. */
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
    const depth = (context.depth ?? 0) + 1;
    if (this.firstElementChild && depth > DEEPEST_NESTING) {
      context.report({code: 'too-deep', message: `is nested deeper than the limit of ${DEEPEST_NESTING} levels.`});
    } else if (this.firstElementChild) {
      const sublayers = [...childrenOf(this)].filter(isSublayer).map(child => child[SUBLAYER]({...context, depth}));
      if (sublayers.length > 0) rule.sublayers = sublayers;
    }
    return rule;
  }
}
