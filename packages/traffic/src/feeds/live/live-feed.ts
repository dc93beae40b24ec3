import type {Bounds} from '@traffic-map/geo/bounds';
import {decodeText} from '@traffic-map/io/decode-text';
import {download, cannotRead} from '@traffic-map/io/download';
import {METADATA_LIMIT} from '@traffic-map/io/limits';
import {MapError, type Problem, toProblem} from '@traffic-map/io/map-error';
import type {RequestResolver} from '@traffic-map/io/request';
import type {RoadNetwork} from '@traffic-map/openlr/roads/graph';
import type {FeedRecord} from '../feed-record.ts';
import {Locator} from '../locate/locator.ts';
import type {RelayIndex} from '../relay-index.ts';
import {readFeed} from '../snapshot.ts';
import {downloadTmc} from '../tmc/download-tmc.ts';
import type {TmcTable} from '../tmc/tmc-table.ts';
import {ChangedDownload} from './changed-download.ts';
import type {FeedAnswer, FeedNews, FeedSettings} from './feed-messages.ts';
import {readRelayTiles, relayIndexIn, relayTileUrls} from './relay-tiles.ts';
import {ViewFirstMatching} from './view-first-matching.ts';

const MOST_PROBLEMS_A_SNAPSHOT = 20;
const MOST_PROBLEMS_REMEMBERED = 1000;

type Content =
  | {kind: 'none'}
  | {kind: 'file'; records: FeedRecord[]; time?: string}
  | {kind: 'relay'; index: RelayIndex; shown?: string};

/** One `<incident-feed>` in the worker: it polls, reads and locates, and tells the page each whole list. */
export class LiveFeed {
  #download = new ChangedDownload();
  #content: Content = {kind: 'none'};
  #proto?: string;
  #tmc?: TmcTable;
  #roads?: RoadNetwork;
  #locator?: Locator;
  #matching?: ViewFirstMatching;
  #roadsFailed = false;
  #loading = new AbortController();
  #loadingTiles = new AbortController();
  #reported = new Set<string>();
  #problemsLeft = MOST_PROBLEMS_A_SNAPSHOT;

  constructor(
    readonly settings: FeedSettings,
    public bounds: Bounds,
    readonly resolve: RequestResolver,
    readonly tell: (news: FeedNews) => void,
  ) {}

  async load(roads: RoadNetwork | undefined): Promise<FeedAnswer> {
    this.#loading.abort();
    const {signal} = (this.#loading = new AbortController());
    this.#useRoads(roads);
    this.#problemsLeft = MOST_PROBLEMS_A_SNAPSHOT;
    const request = await this.resolve(this.settings.src, 'source');
    const [{bytes, freshForMs, keep}] = await Promise.all([
      this.#download.poll(request, signal),
      this.#loadAids(signal),
    ]);
    const content = bytes ? await this.#read(bytes) : this.#content;
    signal.throwIfAborted();
    this.#content = content;
    keep();
    if (content.kind === 'relay') content.shown = undefined;
    else if (bytes || this.#roadsFailed || !this.#locator) this.#startMatching();
    await this.look(this.bounds);
    if (content.kind === 'relay' && content.index.staleSince) {
      // As a failure, so that the map does not pass old incidents off as live.
      throw new MapError('stale-relay', `the relay has not reached its feed since ${content.index.staleSince}`, {
        status: 503,
      });
    }
    return {freshForMs};
  }

  async setRoads(roads: RoadNetwork | undefined) {
    this.#useRoads(roads);
    if (this.#locator || this.#content.kind !== 'file') return;
    this.#startMatching();
    await this.look(this.bounds);
  }

  async look(bounds: Bounds) {
    this.bounds = bounds;
    const content = this.#content;
    if (content.kind !== 'relay') return this.#matching?.look(bounds);
    this.#matching?.stop();
    const urls = relayTileUrls(content.index, this.settings.src, bounds);
    this.#loadingTiles.abort();
    if (urls.join() === content.shown) return;
    const {signal} = (this.#loadingTiles = new AbortController());
    try {
      const {records, problems} = await readRelayTiles(urls, this.resolve, signal);
      signal.throwIfAborted();
      content.shown = urls.join();
      problems.forEach(this.#report);
      this.tell({type: 'incidents', incidents: await new Locator().locate(records), time: content.index.time});
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  abort() {
    this.#loading.abort();
    this.#loadingTiles.abort();
  }

  close() {
    this.abort();
    this.#matching?.stop();
  }

  #useRoads(roads: RoadNetwork | undefined) {
    if (roads !== this.#roads) this.#locator = undefined;
    this.#roads = roads;
  }

  /** Without its schema the feed cannot be read. Without its table it only loses some places. */
  async #loadAids(signal: AbortSignal) {
    const {proto, tmc} = this.settings;
    if (proto)
      this.#proto ??= decodeText(await download(await this.resolve(proto, 'source'), {limit: METADATA_LIMIT, signal}));
    if (!tmc || this.#tmc) return;
    try {
      this.#tmc = await downloadTmc(tmc, this.resolve);
      this.#locator = undefined;
    } catch (error) {
      this.#report(toProblem(error, 'bad-tmc', 'tmc'));
    }
  }

  async #read(bytes: Uint8Array): Promise<Content> {
    const index = relayIndexIn(bytes);
    if (index) return {kind: 'relay', index};
    const {src, format} = this.settings;
    const reading = readFeed(bytes, {format, proto: this.#proto});
    const {records, problems, time} = await reading.catch(error => Promise.reject(cannotRead(error, src, 'bad-feed')));
    problems.forEach(this.#report);
    return {kind: 'file', records, time};
  }

  #startMatching() {
    if (this.#content.kind !== 'file') return;
    const {records, time} = this.#content;
    const report = (problem: Problem) => {
      this.#roadsFailed ||= problem.code !== 'not-in-table';
      this.#report(problem);
    };
    this.#roadsFailed = false;
    this.#locator ??= new Locator({roads: this.#roads, tmc: this.#tmc, report});
    this.#matching?.stop();
    this.#matching = new ViewFirstMatching(records, this.#locator, incidents =>
      this.tell({type: 'incidents', incidents, time}),
    );
  }

  /** A bad record stays in a feed for many snapshots, and is reported once. */
  #report = (problem: Problem) => {
    const key = problem.message.replace(/ at line \d+/g, '');
    if (this.#reported.has(key) || this.#problemsLeft < 0) return;
    if (this.#reported.size > MOST_PROBLEMS_REMEMBERED) this.#reported.clear();
    this.#reported.add(key);
    const more = {code: problem.code, message: 'the feed has more problems; "traffic-map convert" lists them'};
    this.tell({type: 'problem', problem: this.#problemsLeft-- > 0 ? problem : more});
  };
}
