import {childrenOf, type PlacedTile, type TileId, touchesBox} from '@traffic-map/geo/tile-id';
import {type Problem, toProblem} from '@traffic-map/io/map-error';
import {Retry} from '@traffic-map/io/retry';
import {contentKey} from '@traffic-map/style/content-key';
import type {GeoJsonSource, PlanLayer, PlanSource, TiledSource as TiledSpec} from '@traffic-map/style/plan';
import type {TileRange} from '@traffic-map/tiles/data/tile-reader';
import type {DataOrigin} from '@traffic-map/tiles/worker/tile-messages';
import type {ShownTile} from '../shown-tile.ts';
import type {Stamp} from '../stills/stills.ts';
import type {Demand, Source, SourceHost} from './source.ts';
import {type StoredTile, TileStore} from './tile-store.ts';

const SHORTEST_REFRESH_MS = 100;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const MOST_REMEMBERED_PROBLEMS = 1000;

export interface OpenSource extends TileRange {
  origin: DataOrigin;
  attribution?: string;
}

/** What vector and raster sources share: finding out which tiles there are, refreshing them, and reporting failures. */
export abstract class TiledSource<Tile extends StoredTile, Spec extends TiledSpec | GeoJsonSource> implements Source {
  /** Stays as it was while a new definition opens, so that the old tiles stay on screen. */
  opened?: OpenSource;
  readonly store = new TileStore<Tile>({
    create: id => this.createTile(id),
    changed: () => this.host.changed(),
    failed: problem => this.report(problem),
  });
  #state: {kind: 'closed' | 'open'} | {kind: 'opening' | 'reopening'; abort: AbortController} | {kind: 'failed'} = {
    kind: 'closed',
  };
  readonly #retry = new Retry();
  #timer?: ReturnType<typeof setTimeout>;
  #hasDemand = false;
  /** `overdue`: its time came while the last one was still loading, or while nobody saw this source. */
  #refresh: 'waiting' | 'overdue' = 'waiting';
  #hasNews = false;
  readonly #reported = new Set<string>();

  constructor(
    public name: string,
    public spec: Spec,
    readonly host: SourceHost,
  ) {}

  abstract shown(): ShownTile<Tile>[];
  /** What a layer draws from a tile, as objects that are replaced when it changes. */
  protected abstract contentOf(tile: Tile, layer: PlanLayer): unknown[];
  protected abstract createTile(id: TileId): Tile;
  protected abstract open(signal: AbortSignal, isRefresh?: boolean): Promise<OpenSource>;
  /** The tiles that cover the view, before the source's own limits. */
  protected abstract cover(demand: Demand, range: TileRange): PlacedTile[];

  get attribution(): string | undefined {
    return this.spec.attribution ?? this.opened?.attribution;
  }

  get isBusy(): boolean {
    const isFirstTry = this.#state.kind === 'opening' && this.#retry.failures === 0;
    return this.#hasDemand && (isFirstTry || this.store.isBusy);
  }

  adopt(spec: PlanSource): boolean {
    if (!this.#isOwnType(spec)) return false;
    if (spec.key !== this.spec.key) {
      this.#close();
      this.#retry.reset();
    }
    this.spec = spec;
    return true;
  }

  update(demand: Demand | undefined) {
    this.#hasDemand = demand !== undefined;
    if (demand && this.#state.kind === 'closed') void this.#open();
    const {opened} = this;
    if (demand && !demand.isHidden && opened && this.#refresh === 'overdue' && this.store.isCurrent)
      this.#startRefresh(opened);
    this.store.update(
      demand && opened ? this.cover(demand, opened).flatMap(tile => available(tile, opened)) : [],
      opened?.minZoom,
    );
  }

  stamp(layer: PlanLayer, stamp: Stamp) {
    for (const {tile, cell} of this.shown())
      stamp.push(cell.z, cell.x, cell.y, cell.wrap, ...this.contentOf(tile, layer));
  }

  /** A tile has got data that it did not have. */
  noteNews() {
    this.#hasNews = true;
  }

  /** True once for each refresh that brought something and has ended. */
  takeNews(): boolean {
    const hasEnded = this.#hasNews && this.store.isCurrent;
    if (hasEnded) this.#hasNews = false;
    return hasEnded;
  }

  /** Slices and retries fail alike, so a problem is reported once until the next refresh. */
  report(problem: Problem) {
    if (this.#reported.has(problem.message)) return;
    if (this.#reported.size >= MOST_REMEMBERED_PROBLEMS) this.#reported.clear();
    this.#reported.add(problem.message);
    // The page names the element that a source belongs to.
    const place = this.name === this.spec.owner ? '' : `Source "${this.name}": `;
    this.host.report({...problem, message: place + problem.message}, this.spec.owner);
  }

  dispose() {
    this.#close();
    this.store.dispose();
  }

  protected async openTileset(spec: TiledSpec, signal: AbortSignal): Promise<OpenSource> {
    const {origin, ...range} = await this.host.reader.describe(spec, signal);
    const key = contentKey([origin, spec.elevationCoding, spec.live?.reading, spec.live?.headers]);
    const kept = this.opened?.origin.key === key ? this.opened.origin.version : undefined;
    return {...range, origin: {...origin, key, version: kept ?? (spec.refreshSeconds ? this.host.nextVersion() : 0)}};
  }

  #isOwnType(spec: PlanSource): spec is Spec {
    return spec.type === this.spec.type;
  }

  async #open() {
    const abort = new AbortController();
    this.#state = {kind: 'opening', abort};
    let opened: OpenSource | undefined;
    try {
      opened = await this.open(abort.signal);
    } catch (error) {
      if (!abort.signal.aborted) this.#failToOpen(toProblem(error, 'bad-source'));
    }
    if (abort.signal.aborted) return;
    const isSameData = opened?.origin.key === this.opened?.origin.key;
    this.#state = {kind: opened ? 'open' : 'failed'};
    this.opened = opened;
    if (opened) this.#scheduleRefresh();
    if (!isSameData) this.store.outdate({aborts: true});
    if (this.#retry.failures === 0) this.store.revise();
    this.host.changed();
  }

  #failToOpen(problem: Problem) {
    this.report(problem);
    this.#retry.after(problem, () => void this.#open());
  }

  #close() {
    if ('abort' in this.#state) this.#state.abort.abort();
    this.#state = {kind: 'closed'};
    this.#reported.clear();
    clearTimeout(this.#timer);
    this.#retry.cancel();
  }

  #scheduleRefresh() {
    const seconds = 'refreshSeconds' in this.spec ? this.spec.refreshSeconds : undefined;
    this.#refresh = 'waiting';
    if (!seconds) return;
    this.#timer = setTimeout(
      () => {
        this.#refresh = 'overdue';
        this.host.changed();
      },
      Math.min(LONGEST_TIMER_MS, Math.max(SHORTEST_REFRESH_MS, seconds * 1000)),
    );
  }

  /** GeoJSON is one file, so it is refreshed whole. If that fails, the old data stays until the next time. */
  async #reopen() {
    const abort = new AbortController();
    this.#state = {kind: 'reopening', abort};
    this.#refresh = 'waiting';
    try {
      const opened = await this.open(abort.signal, true);
      if (abort.signal.aborted) return;
      this.opened = opened;
      this.store.outdate({aborts: true});
      this.host.changed();
    } catch (error) {
      if (abort.signal.aborted) return;
      this.report(toProblem(error, 'bad-source'));
    }
    this.#state = {kind: 'open'};
    this.#scheduleRefresh();
  }

  #startRefresh(opened: OpenSource) {
    if (this.spec.type === 'geojson') return void this.#reopen();
    opened.origin = {...opened.origin, version: this.host.nextVersion()};
    this.#reported.clear();
    this.store.outdate({aborts: false});
    this.#scheduleRefresh();
  }
}

/** In the distance, a tile one level coarser than the source has is made up of its children. */
function available(tile: PlacedTile, {minZoom, bounds}: TileRange): PlacedTile[] {
  const tiles =
    tile.z >= minZoom
      ? [tile]
      : tile.z === minZoom - 1
        ? childrenOf(tile).map(child => ({...child, wrap: tile.wrap}))
        : [];
  return bounds ? tiles.filter(each => touchesBox(each, bounds)) : tiles;
}
