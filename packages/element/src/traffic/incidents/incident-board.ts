import type {LatLng} from '@traffic-map/geo/mercator';
import type {Incident} from '@traffic-map/traffic/incidents/incident';
import {placeInView, visibleIn} from '@traffic-map/traffic/incidents/incident-geometry';
import type {IncidentChanges} from '@traffic-map/traffic/incidents/incident-lists';
import {fireCancelable, fireTrafficUpdate} from '../../events.ts';
import {incidentContent} from '../interface/incident-content.ts';
import type {PopupTarget} from '../interface/popup.ts';
import type {LayerContext, Stop} from '../traffic-layer.ts';
import type {ShownIncidents} from '../traffic-part.ts';

/** Gets what more there is to know about an incident. Undefined if there is nothing. */
export type Describe = (incident: Incident) => Promise<Incident | undefined>;

interface Selection extends PopupTarget {
  /** The records of one situation, the selected one first. */
  records: Incident[];
  /** What `Describe` said, and the incident as it was then. */
  details?: {told: Incident; asked: Incident};
}

/** The incidents of one element, whatever their source: the list, its events, and the one that is selected. */
export class IncidentBoard implements ShownIncidents {
  #incidents = new Map<string, Incident>();
  #selection?: Selection;

  constructor(
    readonly element: HTMLElement,
    readonly context: LayerContext,
    readonly describe?: Describe,
  ) {}

  /** The same object until the list is replaced. */
  get byId(): Map<string, Incident> {
    return this.#incidents;
  }

  all(): Incident[] {
    return [...this.#incidents.values()];
  }

  /** One that has no place cannot be out of view. */
  inView(): Incident[] {
    const isVisible = visibleIn(this.context.map.view());
    return this.all().filter(({geometry}) => !geometry || isVisible(geometry));
  }

  *stops(): Iterable<Stop> {
    const isVisible = visibleIn(this.context.map.view());
    for (const [id, incident] of this.#incidents) {
      const position = isVisible(incident.geometry) && placeInView(incident.geometry, isVisible);
      if (position) yield {incident, position, select: () => this.select(id)};
    }
  }

  /** Takes the new list, by id. An open popup follows its incident, and closes once that has ended. */
  replace(incidents: Map<string, Incident>) {
    this.#incidents = incidents;
    const selection = this.#selection;
    if (!selection) return;
    const records = this.#recordsOf(selection.records[0]);
    const {lat, lng} = selection.position;
    if (records.length > 0) selection.records = records;
    // Out of view it may only be that its tile is no longer loaded.
    else if (visibleIn(this.context.map.view())({type: 'Point', coordinates: [lng, lat]})) this.deselect();
    this.context.popup.update();
  }

  announce(changes: IncidentChanges) {
    fireTrafficUpdate(this.element, changes);
  }

  /** Does what a click does: opens the popup of an incident, or zooms in on a cluster. */
  select(id: string, clicked?: LatLng): boolean {
    const incident = this.#incidents.get(id);
    const position = clicked ?? placeInView(incident?.geometry ?? null, visibleIn(this.context.map.view()));
    if (!incident || !position) return false;
    if (incident.properties.clusterSize) {
      this.context.zoomInOn(position);
      return true;
    }

    let tell: (told: Incident | Promise<Incident>) => void = () => {};
    const details = new Promise<Incident>(resolve => (tell = resolve));
    const opens = fireCancelable(this.element, 'incident-select', {incident, position, details});
    tell(opens ? this.#open(incident, position) : incident);
    return true;
  }

  deselect() {
    if (this.#selection) this.context.popup.close(this.#selection);
  }

  async #open(incident: Incident, position: LatLng): Promise<Incident> {
    const selection: Selection = {
      position,
      records: this.#recordsOf(incident),
      content: language => incidentContent([described(selection), ...selection.records.slice(1)], language),
      closed: () => this.#selection === selection && (this.#selection = undefined),
    };
    this.context.popup.open(selection);
    this.#selection = selection;
    const told = await this.describe?.(incident);
    selection.details = told && {told, asked: incident};
    this.context.popup.update();
    return described(selection);
  }

  #recordsOf({properties: {id, situationId}}: Incident): Incident[] {
    const own = this.#incidents.get(id);
    const others = situationId
      ? this.all().filter(each => each !== own && each.properties.situationId === situationId)
      : [];
    return own ? [own, ...others] : others;
  }
}

/** The details win over the tile, except where a later tile says something new. */
function described({records: [now], details}: Selection): Incident {
  if (!details) return now;
  const then = new Map(Object.entries(details.asked.properties));
  const news = Object.entries(now.properties).filter(([name, value]) => String(value) !== String(then.get(name)));
  const properties = {
    ...now.properties,
    ...details.told.properties,
    ...Object.fromEntries(news),
    id: now.properties.id,
  };
  return {...now, properties};
}
