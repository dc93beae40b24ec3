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

  /**
   * Seconds between refreshes; 0 for none. The old picture stays until the new one is ready, and when a refresh fails.
   */
  declare refresh?: Given<number>;
  /** Seconds without news until the traffic turns grey; 0 for never. @default 600, or three refreshes if longer */
  declare staleAfter?: Given<number>;
  /** `light`, `dark` or `color-blind`. @default By the page's colour scheme */
  declare palette?: Given<string>;
  /** The credit to show. */
  declare attribution?: Given<string>;

  protected partOf(context: ChildContext): PartBase<this> {
    return {element: this, properties: this, owner: context.owner, rule: this.rule(context), report: context.report};
  }
}
