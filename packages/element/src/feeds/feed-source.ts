import {type Bounds, visibleBounds} from '@traffic-map/geo/bounds';
import {type Report, toProblem} from '@traffic-map/io/map-error';
import {begunBy, incidentsAt} from '@traffic-map/traffic/feeds/incidents-at';
import type {FeedNews, RoadsSetting} from '@traffic-map/traffic/feeds/live/feed-messages';
import type {Incident} from '@traffic-map/traffic/incidents/incident';
import type {ListHost, ListSource} from '../traffic/incidents/list-source.ts';
import {type FeedAttributes, readFeedAttributes} from './feed-attributes.ts';
import {type FeedListener, FeedWorkerLink} from './feed-worker-link.ts';
import type {IncidentFeedElement} from './incident-feed-element.ts';

/** The page's side of an `<incident-feed>`: it tells the worker what to load and where to look, and applies `time`. */
export class FeedSource implements ListSource, FeedListener {
  readonly #link: FeedWorkerLink;
  #attributes: FeedAttributes = {};
  /** Absent without a `src`. */
  #feed?: number;
  #snapshot?: {incidents: Incident[]; time?: string};
  #lookedAt?: string;

  constructor(
    readonly element: IncidentFeedElement,
    readonly host: ListHost,
  ) {
    this.#link = FeedWorkerLink.of(host.map);
  }

  configure(report: Report): string | undefined {
    const before = this.#attributes;
    const {settings, roads, timeMs} = (this.#attributes = readFeedAttributes(this.element, report));
    const key = JSON.stringify(settings);
    if (key !== JSON.stringify(before.settings)) {
      this.dispose();
      this.#feed = settings && this.#link.open(this);
    } else {
      if (JSON.stringify(roads) !== JSON.stringify(before.roads)) this.basemapChanged();
      if (timeMs !== before.timeMs) this.#show();
    }
    return key;
  }

  async load(signal: AbortSignal) {
    const [feed, {settings}] = [this.#feed, this.#attributes];
    if (feed === undefined || !settings) return undefined;
    const roads = await this.#roads();
    signal.throwIfAborted();
    signal.addEventListener('abort', () => this.#link.send({type: 'abort', feed}));
    const before = this.#snapshot;
    const answer = await this.#link.ask({type: 'load', feed, settings, roads, bounds: this.#look()});
    // In a feed that has not changed, a planned incident may have begun.
    if (this.#snapshot === before && this.#attributes.timeMs === undefined) this.#show();
    return answer;
  }

  followView() {
    const [feed, before] = [this.#feed, this.#lookedAt];
    if (feed === undefined || before === undefined) return;
    const bounds = this.#look();
    if (this.#lookedAt !== before) this.#await(this.#link.ask({type: 'view', feed, bounds}));
  }

  dispose() {
    if (this.#feed !== undefined) this.#link.close(this.#feed);
    this.#feed = this.#snapshot = this.#lookedAt = undefined;
  }

  hear(news: FeedNews) {
    if (news.type === 'problem') return this.host.report(news.problem);
    this.#snapshot = news;
    this.#show();
  }

  basemapChanged() {
    const feed = this.#feed;
    if (feed !== undefined) this.#await(this.#roads().then(roads => this.#link.ask({type: 'roads', feed, roads})));
  }

  mapOpened() {
    this.host.reload();
  }

  async #roads(): Promise<RoadsSetting> {
    return this.#attributes.roads ?? this.#link.vectorSources();
  }

  #look(): Bounds {
    const bounds = visibleBounds(this.host.map.view());
    this.#lookedAt = JSON.stringify(bounds);
    return bounds;
  }

  #await(work: Promise<unknown>) {
    this.host.map.wait(work.catch(error => this.host.report(toProblem(error, 'bad-feed'))));
  }

  #show() {
    if (!this.#snapshot) return;
    const {incidents, time = ''} = this.#snapshot;
    const {timeMs} = this.#attributes;
    // This machine's clock may be behind the feed's, which would hide every jam that has just begun.
    const nowMs = Math.max(Date.now(), Date.parse(time) || 0);
    this.host.show(timeMs === undefined ? begunBy(incidents, nowMs) : incidentsAt(incidents, timeMs));
  }
}
