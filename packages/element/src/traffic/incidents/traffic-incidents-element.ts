import type {Given} from '../traffic-part.ts';
import {IncidentListElement} from './incident-list-element.ts';

/**
 * `<traffic-incidents>`: TomTom's live incidents, from tiles or from Incident Details.
 * @fires traffic-update, incident-select, map-error
 */
export class TrafficIncidentsElement extends IncidentListElement {
  static override properties = {mode: {}, detailsVersion: {attribute: 'details-version'}};

  /** `tiles` or `details`. @default `tiles` */
  declare mode?: Given<string>;
  /** `4` or `5`: the version of Incident Details to ask. */
  declare detailsVersion?: Given<number>;
}
