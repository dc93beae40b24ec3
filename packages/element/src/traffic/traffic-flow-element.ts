import {type ChildContext, CONTRIBUTE, type Contribution} from '../children/child-protocol.ts';
import {LiveElement} from './live-element.ts';
import type {FlowProperties, Given} from './traffic-part.ts';

/**
 * `<traffic-flow>`: live speeds on the roads.
 * @fires traffic-update, map-error
 */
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

  /** A tile template, TileJSON or PMTiles archive with the same layer and tags, in place of the service. */
  declare src?: Given<URL>;
  /** `relative`, `absolute` or `relative-delay`. @default `relative` */
  declare type?: Given<string>;
  /** Such as `"motorway, trunk, primary"`. @default All */
  declare roadCategories?: Given<string[]>;
  /** Passed on to the service, as its parameter of that name. */
  declare roadTypes?: Given<number[]>;
  /** Passed on to the service, as its parameter of that name. */
  declare tags?: Given<string[]>;
  /** Passed on to the service, as its parameter of that name. */
  declare trafficLevelStep?: Given<number>;
  /** Passed on to the service, as its parameter of that name. */
  declare margin?: Given<number>;
  /** Shows the speeds as movement along the roads. */
  declare animated?: boolean;

  [CONTRIBUTE](context: ChildContext): Contribution {
    return {traffic: {kind: 'flow', ...this.partOf(context)}};
  }
}
