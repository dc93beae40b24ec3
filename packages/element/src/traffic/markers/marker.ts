import type {Rule} from '@traffic-map/style/overlay';
import {drawnFeatures} from '@traffic-map/traffic/incidents/drawn-features';
import {ICON_PREFIX} from '@traffic-map/traffic/incidents/drawn-points';
import {
  CATEGORIES,
  type Category,
  createIncident,
  type Incident,
  type Magnitude,
  MAGNITUDES,
} from '@traffic-map/traffic/incidents/incident';
import type {Feature} from 'geojson';
import {readPosition} from '../../attributes/positions.ts';
import {oneOf, optionalText, readOrReport, readText} from '../../attributes/readers.ts';
import type {MarkerPart} from '../traffic-part.ts';
import type {MarkerPlaces, Place} from './marker-places.ts';

const readCategory = oneOf(CATEGORIES);
const readMagnitude = oneOf(MAGNITUDES);

/** An `<incident-marker>` with its attributes read. A page may have thousands, so this is kept until one changes. */
export class Marker {
  readonly rule: Rule;
  readonly #id: string;
  readonly #openlr?: string;
  readonly #position?: Place;
  readonly #category?: Category;
  readonly #magnitude?: Magnitude;
  readonly label?: string;
  place?: Place;
  /** Made with the place, since the keyboard's ring asks all markers for theirs at once. */
  incident: Incident;

  constructor(readonly part: MarkerPart) {
    const {element, properties, owner, report} = part;
    const position = readOrReport('position', properties.position, readPosition, report);
    this.rule = part.readRule();
    this.#id = element.id || owner;
    this.#position = position && {
      geometry: {type: 'Point', coordinates: [position.lng, position.lat]},
      located: 'coordinates',
    };
    this.#openlr = readOrReport('openlr', properties.openlr, readText, report) || undefined;
    this.#category = readOrReport('category', properties.category || undefined, readCategory, report);
    this.#magnitude = readOrReport('magnitude', properties.magnitude || undefined, readMagnitude, report);
    this.label = optionalText(properties.label);
    this.place = this.#position;
    this.incident = this.#describe();
  }

  /** It has no category. */
  get isPin(): boolean {
    return !this.#category;
  }

  /** `position` wins over `openlr`. */
  locate(places: MarkerPlaces): Place | undefined {
    const place = this.#position ?? (this.#openlr ? places.get(this.#openlr, this.part.report) : undefined);
    if (place === this.place) return place;
    this.place = place;
    this.incident = this.#describe();
    return place;
  }

  features(ruleProperties?: object): Feature[] {
    const {label, isPin} = this;
    const marker = this.part.owner;
    if (!this.#position) {
      return drawnFeatures(this.incident).map(({properties, ...feature}) => {
        const role = isPin && ['start', 'standalone'].includes(properties?.role) ? 'pin' : properties?.role;
        return {...feature, properties: {...properties, role, marker, label, ...ruleProperties}};
      });
    }
    // The same as above, but written out: objects of one shape are made and stringified several times faster.
    const [id, category, magnitude] = [this.#id, this.#category ?? 'unknown', this.#magnitude];
    const role = isPin ? 'pin' : 'standalone';
    const properties = {
      id,
      category,
      magnitude,
      located: 'coordinates',
      role,
      icon: ICON_PREFIX + category,
      marker,
      label,
    };
    return [
      {type: 'Feature', id, geometry: this.#position.geometry, properties: Object.assign(properties, ruleProperties)},
    ];
  }

  #describe(): Incident {
    const {geometry = null, located = 'none'} = this.place ?? {};
    const category = this.#category ?? 'unknown';
    return createIncident(geometry, {
      id: this.#id,
      category,
      magnitude: this.#magnitude,
      located,
      openlr: this.#openlr,
    });
  }
}
