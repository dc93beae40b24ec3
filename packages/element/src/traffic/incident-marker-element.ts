import type {LatLng} from '@traffic-map/geo/mercator';
import type {Category, Magnitude} from '@traffic-map/traffic/incidents/incident';
import {type ChildContext, CONTRIBUTE, type Contribution} from '../children/child-protocol.ts';
import {RuleElement} from '../rules/rule-element.ts';
import type {Given, MarkerProperties} from './traffic-part.ts';

/** `<incident-marker>`: an incident or a pin of the page's own, drawn by the map. Its children are its popup. */
export class IncidentMarkerElement extends RuleElement implements MarkerProperties {
  static override properties = {
    position: {},
    openlr: {},
    category: {},
    magnitude: {},
    label: {},
    open: {noAccessor: true, type: Boolean},
  };

  declare position?: Given<LatLng>;
  declare openlr?: Given<string>;
  declare category?: Given<Category>;
  declare magnitude?: Given<Magnitude>;
  declare label?: Given<string>;

  constructor() {
    super();
    // It has no slot, and so shows no children, until the popup opens.
    this.attachShadow({mode: 'open'});
  }

  get open(): boolean {
    return this.hasAttribute('open');
  }
  set open(isOpen: boolean) {
    this.toggleAttribute('open', Boolean(isOpen));
  }

  [CONTRIBUTE](context: ChildContext): Contribution {
    const {owner, report} = context;
    return {traffic: {kind: 'marker', element: this, properties: this, owner, rule: this.rule(context), report}};
  }
}
