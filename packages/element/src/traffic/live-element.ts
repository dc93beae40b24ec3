import type {PropertyDeclarations} from 'lit';
import type {ChildContext} from '../children/child-protocol.ts';
import {RuleElement} from '../rules/rule-element.ts';
import type {Given, LiveProperties, PartBase} from './traffic-part.ts';

/** A layer whose data is polled. Its attributes are read by the code for traffic, once the map has loaded that. */
export abstract class LiveElement extends RuleElement implements LiveProperties {
  static override properties: PropertyDeclarations = {
    refresh: {},
    staleAfter: {attribute: 'stale-after'},
    palette: {},
    attribution: {},
  };

  declare refresh?: Given<number>;
  declare staleAfter?: Given<number>;
  declare palette?: Given<string>;
  declare attribution?: Given<string>;

  protected partOf(context: ChildContext): PartBase<this> {
    return {element: this, properties: this, owner: context.owner, rule: this.rule(context), report: context.report};
  }
}
