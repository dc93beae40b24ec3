import {type ChildContext, CONTRIBUTE, type Contribution} from '../children/child-protocol.ts';
import {LiveElement} from './live-element.ts';
import type {FlowProperties, Given} from './traffic-part.ts';

/** `<traffic-flow>`: live speeds on the roads. */
export class TrafficFlowElement extends LiveElement implements FlowProperties {
  static override properties = {
    src: {},
    type: {},
    roadCategories: {attribute: 'road-categories'},
    roadTypes: {attribute: 'road-types'},
    tags: {},
    trafficLevelStep: {attribute: 'traffic-level-step'},
    margin: {},
    animated: {type: Boolean, reflect: true},
  };

  declare src?: Given<URL>;
  declare type?: Given<string>;
  declare roadCategories?: Given<string[]>;
  declare roadTypes?: Given<number[]>;
  declare tags?: Given<string[]>;
  declare trafficLevelStep?: Given<number>;
  declare margin?: Given<number>;
  declare animated?: boolean;

  [CONTRIBUTE](context: ChildContext): Contribution {
    return {traffic: {kind: 'flow', ...this.partOf(context)}};
  }
}
