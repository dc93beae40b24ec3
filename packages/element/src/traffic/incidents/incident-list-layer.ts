import type {LatLng} from '@traffic-map/geo/mercator';
import {toProblem} from '@traffic-map/io/map-error';
import type {RenderedFeature} from '@traffic-map/render/page-messages';
import type {Overlay} from '@traffic-map/style/overlay';
import {drawnFeatures} from '@traffic-map/traffic/incidents/drawn-features';
import type {Category, Incident} from '@traffic-map/traffic/incidents/incident';
import {byId, changesBetween, hasCategory, isAnyChange} from '@traffic-map/traffic/incidents/incident-lists';
import {incidentLook} from '@traffic-map/traffic/incidents/incident-look';
import type {Steps} from '@traffic-map/traffic/steps';
import {TOMTOM_CREDIT} from '@traffic-map/traffic/tomtom/service';
import {withLook} from '@traffic-map/traffic/with-look';
import {DataAge} from '../data-age.ts';
import {anchorOf} from '../interface/popup.ts';
import {readCategories, readLiveOptions} from '../live-options.ts';
import {NO_FEATURES, packFeatures} from '../packed-features.ts';
import {Poller} from '../poller.ts';
import {SlicedWork} from '../sliced-work.ts';
import type {LayerContext, LegendEntry, TrafficLayer} from '../traffic-layer.ts';
import type {IncidentPart} from '../traffic-part.ts';
import {DetailsSource} from './details-source.ts';
import {IncidentBoard} from './incident-board.ts';
import type {ListHost, ListSource} from './list-source.ts';

/** The incidents of an element that gets them as a whole list: from Incident Details, or from a feed. */
export class IncidentListLayer implements TrafficLayer<IncidentPart> {
  readonly age = new DataAge();
  legend?: LegendEntry;
  readonly #context: LayerContext;
  readonly #board: IncidentBoard;
  readonly #poller: Poller;
  readonly #detach?: () => void;
  #part: IncidentPart;
  #source?: ListSource;
  #key?: string;
  #categories?: Category[];
  /** As the source gave them. Absent until it first has. */
  #given?: Incident[];
  readonly #drawing: SlicedWork;
  #drawn?: {incidents: Map<string, Incident>; data: unknown};
  #isDisposed = false;

  constructor(part: IncidentPart, context: LayerContext) {
    this.#part = part;
    this.#context = context;
    this.#board = new IncidentBoard(part.element, context);
    const {map, presence} = context;
    const report = context.reporterFor(part.element);
    this.#drawing = new SlicedWork(map, () => this.#draw());
    this.#poller = new Poller({
      load: async signal => this.#source?.load(signal),
      presence,
      report,
      wait: map.wait,
      ended: ({confirmedMs, isFailing}) => {
        Object.assign(this.age, {confirmedMs, isFailing});
        context.ageChanged();
      },
    });
    const host: ListHost = {map, report, show: incidents => this.#show(incidents), reload: () => this.#poller.reload()};
    if (part.openList) map.wait(this.#open(part.openList(host)).catch(error => report(toProblem(error, 'network'))));
    else this.#source = new DetailsSource(host, context, () => this.#part);
    this.#detach = part.attach?.(this.#board);
    context.needIcons();
  }

  overlay(part: IncidentPart): Overlay {
    const {owner, rule, element, report} = (this.#part = part);
    const key = this.#source?.configure(report);
    const isNew = key !== this.#key;
    this.#key = key;
    if (isNew) Object.assign(this.age, {confirmedMs: undefined, isFailing: false});
    const {refreshSeconds, palette, attribution} = readLiveOptions(part, this.#context.theme, this.age);
    const categories = readCategories(part);
    const isFilteredAnew = String(categories) !== String(this.#categories);
    this.#categories = categories;
    this.#poller.refreshSeconds = refreshSeconds;
    if (this.#given && (isNew || isFilteredAnew)) this.#show(isNew ? [] : this.#given);
    if (!isNew) this.#poller.follow();
    else if (key === undefined) this.#poller.stop();
    else this.#poller.start();

    const credit = attribution ?? (part.openList ? undefined : TOMTOM_CREDIT);
    const data = this.#drawn?.data ?? NO_FEATURES;
    this.legend = {kind: 'incidents', palette};
    return {
      owner,
      sources: {[owner]: {type: 'geojson', data, ...(credit && {attribution: credit})}},
      layers: [],
      rules: [withLook({...rule, source: owner}, incidentLook(palette), this.age.isStale)],
      baseUrl: element.baseURI,
    };
  }

  followView() {
    this.#source?.followView?.();
  }

  followPresence() {
    this.#poller.follow();
  }

  stops() {
    return this.#board.stops();
  }

  click(feature: RenderedFeature, clicked: LatLng) {
    this.#board.select(String(feature.properties.id), anchorOf(feature, clicked));
  }

  dispose() {
    this.#isDisposed = true;
    this.#poller.stop();
    this.#source?.dispose?.();
    this.#board.deselect();
    this.#detach?.();
  }

  async #open(opening: Promise<ListSource>) {
    this.#source = await opening;
    if (this.#isDisposed) this.#source.dispose?.();
  }

  #show(given: Incident[]) {
    if (this.#isDisposed) return;
    this.#given = given;
    this.#board.replace(byId(given.filter(({properties}) => hasCategory(properties, this.#categories))));
    this.#drawing.run();
  }

  *#draw(): Steps {
    const [before, incidents] = [this.#drawn, this.#board.byId];
    const changes = yield* changesBetween(before?.incidents ?? new Map(), incidents);
    // The new list is kept either way, so that the old one can be freed.
    if (before && !isAnyChange(changes)) return void (before.incidents = incidents);
    this.#drawn = {incidents, data: yield* packFeatures([...incidents.values()], drawnFeatures)};
    this.#context.changed();
    void this.#context.whenDrawn().then(() => this.#isDisposed || this.#board.announce(changes));
  }
}
