import {RADIANS, type LatLng} from '@traffic-map/geo/mercator';
import {TILE_PIXELS} from '@traffic-map/geo/tile-id';
import {type Report, toProblem} from '@traffic-map/io/map-error';
import {PollSchedule, USUAL_INTERVAL_MS} from '@traffic-map/io/poll-schedule';
import type {Incident} from '@traffic-map/traffic/incidents/incident';
import {startOf} from '@traffic-map/traffic/incidents/incident-geometry';
import {splitAtAntimeridian, withinAreaLimit} from '@traffic-map/traffic/tomtom/details-request';
import type {DetailsClient} from './details-client.ts';

/** A tile places an incident to within a pixel or so. */
const REACH_PIXELS = 4;
const LEAST_REACH_DEGREES = 0.001;
/** An id is good for two minutes, of which one may have gone when it came. */
const MODEL_LIFE_MS = 60_000;
/** At this zoom version 4 clusters nothing that could be told apart. */
const UNCLUSTERED_ZOOM = 21;

export interface LookupHost {
  client: DetailsClient;
  report: Report;
  zoom(): number;
  /** The Traffic Model ID of the tiles on screen, and when they came. */
  tiles(): {model?: string; fetchedMs?: number};
  /** Loads the tiles again in this state of traffic. */
  followModel(model: string): void;
}

/** Asks Incident Details about one incident of a tile, when its popup opens. */
export class IncidentLookup {
  readonly #schedule = new PollSchedule();
  readonly #abort = new AbortController();
  readonly #recent = new Map<string, {askedMs: number; told: Promise<Incident | undefined>}>();

  constructor(readonly host: LookupHost) {}

  /** A failure is reported, and the popup then has what the tile says. */
  describe(incident: Incident, onlineSinceMs: number): Promise<Incident | undefined> {
    const {id} = incident.properties;
    const askedMs = Date.now();
    for (const [old, each] of this.#recent) if (askedMs - each.askedMs > USUAL_INTERVAL_MS) this.#recent.delete(old);
    const kept = this.#recent.get(id);
    if (kept || this.#schedule.retryMs(onlineSinceMs) > askedMs) return kept?.told ?? Promise.resolve(undefined);
    const told = this.#ask(incident).catch(error => {
      if (this.#abort.signal.aborted) return undefined;
      const problem = toProblem(error, 'bad-details');
      this.#recent.delete(id);
      this.#schedule.failed(problem, Date.now());
      this.host.report(problem);
      return undefined;
    });
    this.#recent.set(id, {askedMs, told});
    return told;
  }

  dispose() {
    this.#abort.abort();
    this.host.client.dispose();
  }

  async #ask(incident: Incident): Promise<Incident | undefined> {
    const start = startOf(incident.geometry);
    if (!start) return undefined;
    const {lat, lng} = start;
    const across = Math.max(LEAST_REACH_DEGREES, (REACH_PIXELS * 360) / TILE_PIXELS / 2 ** this.host.zoom());
    const up = across * Math.cos(lat * RADIANS);
    const around = withinAreaLimit({west: lng - across, south: lat - up, east: lng + across, north: lat + up}, start);
    const queries = splitAtAntimeridian(around).map(box => ({box, zoom: UNCLUSTERED_ZOOM}));

    const {client} = this.host;
    const {signal} = this.#abort;
    const tiles = this.host.tiles();
    let model = Date.now() - (tiles.fetchedMs ?? 0) < MODEL_LIFE_MS ? tiles.model : undefined;
    if (!model && client.service?.version === 'v4') {
      // Details work without it, so its failure is no news.
      model = await client.currentModel(queries[0], signal).catch(() => undefined);
      if (model) this.host.followModel(model);
    }
    const answers = await client.ask(
      () => queries.map(query => ({...query, model})),
      Date.now() - USUAL_INTERVAL_MS,
      signal,
    );
    this.#schedule.succeeded(Date.now());
    return sameIncident(
      incident,
      answers.flatMap(answer => answer.incidents),
      start,
      across,
    );
  }
}

/** By its id. Old tiles have none, and version 4 spells ids its own way: then the nearest start of the same category. */
function sameIncident({properties}: Incident, told: Incident[], start: LatLng, reach: number): Incident | undefined {
  const distanceTo = ({geometry}: Incident) => {
    const other = startOf(geometry);
    return other ? Math.hypot(other.lng - start.lng, other.lat - start.lat) : Infinity;
  };
  const isAlike = (other: Incident) => other.properties.category === properties.category && distanceTo(other) <= reach;
  return (
    told.find(other => other.properties.id === properties.id) ??
    told.filter(isAlike).sort((a, b) => distanceTo(a) - distanceTo(b))[0]
  );
}
