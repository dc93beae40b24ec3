import {IncidentListElement} from './incident-list-element.ts';
import type {Given} from './traffic-part.ts';

/** `<traffic-incidents>`: TomTom's live incidents, from tiles or from Incident Details. */
export class TrafficIncidentsElement extends IncidentListElement {
  static override properties = {mode: {}, detailsVersion: {attribute: 'details-version'}};

  declare mode?: Given<string>;
  declare detailsVersion?: Given<number>;
}
