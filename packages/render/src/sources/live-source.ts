import {type TileId, tileKey} from '@traffic-map/geo/tile-id';
import {type Problem, toProblem} from '@traffic-map/io/map-error';
import {PollSchedule, USUAL_INTERVAL_MS} from '@traffic-map/io/poll-schedule';
import type {LiveOptions, PlanSource} from '@traffic-map/style/plan';
import type {DataOrigin, TileCheck} from '@traffic-map/tiles/worker/tile-messages';
import type {LiveState} from '../page-messages.ts';
import type {Demand} from './source.ts';
import type {Job, Lane} from './tile-store.ts';
import {VectorSource} from './vector-source.ts';
import {VectorTile} from './vector-tile.ts';

/** Tiles that fall due within this time, and within a quarter of their interval, are refreshed together. */
const LONGEST_GATHERING_MS = 2_000;
const LONGEST_FRAME_MS = 5_000;
const LONGEST_TIMER_MS = 60_000;
/** These are about the key or the service, so other tiles would fare no better. */
const STOPS_ALL_TILES = [401, 403, 405, 429, 596];

/** Vector tiles of traffic. Each is asked for again when it falls due, and built again only if it has changed. */
export class LiveSource extends VectorSource {
  /** Counts the refreshes. A tile is asked for at most once in each. */
  round = 0;
  demand?: Demand;
  /** Holds all tiles back after an answer that is not about one of them. */
  gate = new PollSchedule();
  /** The state of traffic that this round shows, where the service lets one be asked for. */
  model?: {id: string; sinceMs: number};
  /** What came before this is outdated, since the page has named another model. */
  outdatedMs = 0;
  #roundMs = Date.now();
  /** A round waits for the last one's frame. Otherwise, at a short interval, no frame would ever be a complete one. */
  #isRoundDrawn = true;
  #timer?: ReturnType<typeof setTimeout>;
  readonly #failures = new Set<string>();
  #told = {text: '', keys: new Set<string>()};

  get live(): LiveOptions | undefined {
    return liveOptionsOf(this.spec);
  }

  override adopt(spec: PlanSource): boolean {
    const [before, now] = [this.live, liveOptionsOf(spec)];
    if (now?.model && now.model !== before?.model) {
      this.outdatedMs = Date.now();
      this.model = {id: now.model, sinceMs: this.outdatedMs};
    }
    return now !== undefined && super.adopt(spec);
  }

  override update(demand: Demand | undefined) {
    clearTimeout(this.#timer);
    this.demand = demand;
    super.update(demand);
    if (!demand || demand.isHidden || !this.store.isCurrent) return;
    const nowMs = Date.now();
    const dues = this.#wanted.map(tile => tile.dueMs(nowMs));
    const first = Math.min(...dues);
    const last = first + Math.min(LONGEST_GATHERING_MS, Math.max(0, first - this.#roundMs) / 4);
    const drawnMs = this.#isRoundDrawn ? 0 : this.#roundMs + LONGEST_FRAME_MS;
    const waitMs = Math.max(first, drawnMs, ...dues.filter(due => due <= last)) - nowMs;
    if (waitMs > 0) {
      // Timers stand still while a machine sleeps, so a long wait is looked at again now and then.
      this.#timer = setTimeout(() => this.update(this.demand), Math.min(LONGEST_TIMER_MS, waitMs));
      return;
    }
    this.round++;
    this.#roundMs = nowMs;
    this.#isRoundDrawn = false;
    // During an outage, old tiles of other places are better than none.
    this.store.outdate({aborts: false, keepsSpare: this.#wanted.some(tile => tile.isFailing)});
    this.#failures.clear();
    super.update(demand);
  }

  /** Tiles fail alike, so each kind of failure is reported once a round. */
  fail(problem: Problem, askedMs: number) {
    const isNewToGate = this.gate.retryMs() <= askedMs;
    if (isNewToGate && STOPS_ALL_TILES.includes(problem.status ?? 0)) this.gate.failed(problem, Date.now());
    const kind = `${problem.code} ${problem.status}`;
    if (!this.#failures.has(kind)) this.host.report(problem, this.spec.owner);
    this.#failures.add(kind);
  }

  /** What is on screen, if it is complete and differs from what the page was last told. */
  takeState(): LiveState | undefined {
    if (!this.store.isCurrent || (this.demand && !this.opened)) return undefined;
    if (!this.#isRoundDrawn) {
      this.#isRoundDrawn = true;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.update(this.demand));
    }
    const tiles = new Map(
      this.shown().flatMap(({tile}) => (tile instanceof LiveTile && tile.copy ? [[tile.copy.key, tile.copy]] : [])),
    );
    const copies = [...tiles.values()];
    const oldest = copies.toSorted((a, b) => a.fetchedMs - b.fetchedMs).at(0);
    const state = {
      source: this.name,
      fetchedMs: oldest?.fetchedMs,
      model: oldest?.model,
      isFailing: this.#wanted.some(tile => tile.isFailing),
      isMissing: copies.every(copy => copy.isMissing),
    };
    const {text, keys} = this.#told;
    this.#told = {text: JSON.stringify([state, [...tiles.keys()].sort()]), keys: new Set(tiles.keys())};
    if (text === this.#told.text) return undefined;
    return {...state, tiles: copies.map(({key, summary}) => (keys.has(key) ? {key} : {key, summary}))};
  }

  override dispose() {
    clearTimeout(this.#timer);
    super.dispose();
  }

  protected override createTile(id: TileId): VectorTile {
    return new LiveTile(id, this);
  }

  protected override async open(signal: AbortSignal) {
    const opened = await super.open(signal);
    if (opened.origin.key !== this.opened?.origin.key) {
      this.gate = new PollSchedule();
      this.#failures.clear();
    }
    return opened;
  }

  get #wanted(): LiveTile[] {
    return this.store.wanted.filter(tile => tile instanceof LiveTile);
  }
}

function liveOptionsOf(spec: PlanSource): LiveOptions | undefined {
  return spec.type === 'vector' ? spec.live : undefined;
}

class LiveTile extends VectorTile {
  copy?: TileCheck & {key: string; origin: DataOrigin};
  readonly #source: LiveSource;
  #schedule = new PollSchedule();
  #asked?: {round: number; originKey: string};

  constructor(id: TileId, source: LiveSource) {
    super(id, source);
    this.#source = source;
  }

  get isFailing(): boolean {
    return this.#schedule.isFailing || !this.copy;
  }

  dueMs(nowMs: number): number {
    const {live, demand, gate, outdatedMs} = this.#source;
    const isOutdated = !this.#schedule.isFailing && (this.copy?.fetchedMs ?? 0) <= outdatedMs;
    const own = isOutdated ? 0 : this.#schedule.dueMs(nowMs, live?.refreshSeconds, demand?.onlineSinceMs);
    return Math.max(own, gate.retryMs());
  }

  override nextJob(lane: Lane): Job | undefined {
    const {opened, live, round} = this.#source;
    const origin = opened?.origin;
    if (lane !== 'content' || !live || !origin || origin.kind === 'geojson') return super.nextJob(lane);
    if (this.#asked && this.#asked.originKey !== origin.key) {
      this.#schedule = new PollSchedule();
      this.#asked = undefined;
    }
    const nowMs = Date.now();
    if (this.#asked?.round === round || this.dueMs(nowMs) > nowMs) return super.nextJob(lane);

    return async signal => {
      await this.#check(origin, live, signal);
      this.#asked = {round, originKey: origin.key};
      await super.nextJob(lane)?.(signal);
    };
  }

  override dispose() {
    super.dispose();
    this.#source.host.workers.broadcast({type: 'release', source: this.#source.name, tile: this.id});
    this.copy = undefined;
  }

  protected override get origin(): DataOrigin | undefined {
    const origin = this.copy?.origin;
    return origin?.key === super.origin?.key ? origin : undefined;
  }

  async #check(origin: Exclude<DataOrigin, {kind: 'geojson'}>, live: LiveOptions, signal: AbortSignal) {
    const source = this.#source;
    const askedMs = Date.now();
    const own = this.origin && this.copy;
    const intervalMs = (live.refreshSeconds ?? 0) * 1000 || USUAL_INTERVAL_MS;
    // A tile that comes into view joins the state of traffic that its neighbours show.
    const joins = !own || own.fetchedMs <= source.outdatedMs;
    const isModelYoung = askedMs - (source.model?.sinceMs ?? 0) < Math.min(intervalMs, USUAL_INTERVAL_MS);
    const model = joins && isModelYoung ? source.model : undefined;
    const address = source.addressOf(this.id);
    const job = {
      ...address,
      origin,
      reading: live.reading,
      headers: live.headers,
      model: model?.id,
      knownVersion: own?.version,
      newerThanMs: Math.max(own?.fetchedMs ?? 0, askedMs - intervalMs, source.outdatedMs),
    };
    try {
      const check = await source.host.workers.call(source.workerFor(address.dataTile), 'check', job, signal);
      const {version, summary = own?.summary, model: id = model?.id} = check;
      const key = `${tileKey(address.dataTile)} ${origin.key} ${version}`;
      this.copy = {...check, summary, model: id, key, origin: {...origin, version}};
      this.#schedule.succeeded(model?.sinceMs ?? check.fetchedMs, check.freshForMs);
      if (source.gate.retryMs() <= askedMs) source.gate.succeeded(askedMs);
      if (live.takesModel && id && !model) source.model = {id, sinceMs: check.fetchedMs};
    } catch (error) {
      signal.throwIfAborted();
      const problem = toProblem(error, 'bad-tile');
      // Data from elsewhere must not pass for this source's.
      if (!own) this.dispose();
      this.#schedule.failed(problem, Date.now());
      source.fail(problem, askedMs);
    }
  }
}
