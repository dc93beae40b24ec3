import type {LatLng} from '@traffic-map/geo/mercator';
import type {Category, Magnitude} from '@traffic-map/traffic/incidents/incident';
import {type ChildContext, CONTRIBUTE, type Contribution, isMapParent} from '../../children/child-protocol.ts';
import {RuleElement} from '../../rules/rule-element.ts';
import type {Given, MarkerProperties} from '../traffic-part.ts';

/**
 * `<incident-marker>`: an incident or a pin of the page's own, drawn by the map. Its children are its popup.
 * @fires incident-select, map-error
 */
export class IncidentMarkerElement extends RuleElement implements MarkerProperties {
  static override properties = {
    position: {},
    openlr: {},
    category: {},
    magnitude: {},
    label: {},
    open: {noAccessor: true, type: Boolean},
  };

  /** Where it is. */
  declare position?: Given<LatLng>;
  /** An OpenLR code, in place of `position`. */
  declare openlr?: Given<string>;
  /** Such as `accident` or `roadWorks`. Without one it is a plain pin. */
  declare category?: Given<Category>;
  /** `unknown`, `minor`, `moderate`, `major` or `undefined`. */
  declare magnitude?: Given<Magnitude>;
  /** Text beside it, and the heading of its popup. */
  declare label?: Given<string>;

  /** Whether its popup shows. */
  get open(): boolean {
    return this.hasAttribute('open');
  }
  set open(isOpen: boolean) {
    this.toggleAttribute('open', Boolean(isOpen));
  }

  /** A map shows none of its children. But it shows a wrapper for one marker's popup, and the others must not show then. */
  override connectedCallback() {
    super.connectedCallback();
    if (!this.shadowRoot && this.parentElement && !isMapParent(this.parentElement)) this.attachShadow({mode: 'open'});
  }

  [CONTRIBUTE](context: ChildContext): Contribution {
    const {owner, report} = context;
    const readRule = () => this.rule(context);
    return {traffic: {kind: 'marker', element: this, properties: this, owner, readRule, report}, isKept: true};
  }
}
