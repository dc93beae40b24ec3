import {type Bounds, visibleBounds} from '@traffic-map/geo/bounds';
import {USUAL_INTERVAL_MS} from '@traffic-map/io/poll-schedule';
import {type DetailsVersion, splitAtAntimeridian, withinAreaLimit} from '@traffic-map/traffic/tomtom/details-request';
import type {LayerContext} from '../traffic-layer.ts';
import type {IncidentPart} from '../traffic-part.ts';
import {DetailsClient} from './details-client.ts';
import type {ListHost, ListSource} from './list-source.ts';

/** Of the view's size, on each side. A small move then costs no call. */
const MARGIN = 0.25;
/** Calls are scarce, so one is made for a run of moves, and not one for each. */
const REST_MS = 300;

/** `<traffic-incidents mode="details">`: polls Incident Details for the view. */
export class DetailsSource implements ListSource {
  readonly #client: DetailsClient;
  #covered?: {box: Bounds; zoom: number; hasClusters: boolean};
  #answeredMs = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly host: ListHost,
    readonly context: LayerContext,
    readonly part: () => IncidentPart,
  ) {
    this.#client = new DetailsClient(host.map.resolve);
  }

  configure(): string | undefined {
    return this.#client.configure(this.part(), this.context.service());
  }

  async load(signal: AbortSignal) {
    const view = this.host.map.view();
    if (view.width === 0 || view.height === 0) return undefined;
    const {center, zoom} = view.camera;
    let box = visibleBounds(view);
    const queriesFor = (version: DetailsVersion) => {
      box = this.#limited(grown(visibleBounds(view), MARGIN), version, center);
      return splitAtAntimeridian(box).map(part => ({box: part, zoom}));
    };
    const answers = await this.#client.ask(
      queriesFor,
      Math.max(this.#answeredMs, Date.now() - USUAL_INTERVAL_MS),
      signal,
    );
    this.#answeredMs = Date.now();
    const incidents = answers.flatMap(answer => answer.incidents);
    this.#covered = {box, zoom, hasClusters: incidents.some(({properties}) => properties.clusterSize)};
    for (const {fault} of answers) if (fault) this.host.report(fault);
    this.host.show(incidents);
    return {freshForMs: answers[0]?.freshForMs};
  }

  followView() {
    if (this.#timer || this.#isCovered()) return;
    this.host.map.wait(
      new Promise<void>(resolve => {
        this.#timer = setTimeout(() => {
          this.#timer = undefined;
          if (!this.#isCovered()) this.host.reload();
          resolve();
        }, REST_MS);
      }),
    );
  }

  dispose() {
    this.#client.dispose();
  }

  #limited(box: Bounds, version: DetailsVersion, centre: {lat: number; lng: number}): Bounds {
    return version === '4' ? box : withinAreaLimit(box, centre);
  }

  #isCovered(): boolean {
    const view = this.host.map.view();
    const {center, zoom} = view.camera;
    if (!this.#covered || (this.#covered.hasClusters && Math.floor(zoom) !== Math.floor(this.#covered.zoom)))
      return false;
    // Of a view that is over the limit, the middle has to do.
    const seen = visibleBounds(view);
    const limited = this.#limited(seen, this.#client.version, center);
    const {west, south, east, north} = limited === seen ? seen : grown(limited, -MARGIN);
    const {box: had} = this.#covered;
    return west >= had.west && east <= had.east && south >= had.south && north <= had.north;
  }
}

function grown({west, south, east, north}: Bounds, share: number): Bounds {
  const [across, up] = [(east - west) * share, (north - south) * share];
  return {west: west - across, south: south - up, east: east + across, north: north + up};
}
