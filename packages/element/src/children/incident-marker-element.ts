import type {LatLng} from '@traffic-map/geo/mercator';
import {readPosition} from '../attributes/positions.ts';
import {readOrReport} from '../attributes/readers.ts';
import {type ChildContext, CONTRIBUTE, type Contribution} from './child-protocol.ts';
import {MapChildElement} from './map-child-element.ts';

/** `<incident-marker>`: a pin of the page's own, drawn by the map. */
export class IncidentMarkerElement extends MapChildElement {
  static override properties = {position: {}};

  declare position?: LatLng | string | null;

  [CONTRIBUTE]({report}: ChildContext): Contribution {
    const position = readOrReport('position', this.position, readPosition, report);
    return position && !this.hidden ? {pin: {position, properties: this.id ? {id: this.id} : {}}} : {};
  }
}
