import {ancestorAt, type PlacedTile, type TileId, tileKey} from '@traffic-map/geo/tile-id';
import {type Problem, toProblem} from '@traffic-map/io/map-error';
import {Retry} from '@traffic-map/io/retry';
import type {ShownTile} from '../shown-tile.ts';
import {coverWith, type ReadyTile} from './stand-ins.ts';

const MOST_LOADS = 12;
/** Further up than this, less than a pixel of an ancestor would fill the tile. */
const MOST_LEVELS_UP = 8;
/** Tiles out of view are kept up to both of these. */
const MOST_SPARE_TILES = 48;
const MOST_SPARE_BYTES = 32 * 1024 * 1024;

/** Labels have a lane of their own, so that nothing else waits for glyphs. */
export type Lane = 'content' | 'labels';
const LANES: Lane[] = ['content', 'labels'];

export type Job = (signal: AbortSignal) => Promise<void>;

export interface StoredTile {
  readonly id: TileId;
  readonly isDrawable: boolean;
  /** The source lacks it, so its ancestor is loaded to stand in for good. */
  readonly needsAncestor?: boolean;
  readonly bytes: number;
  /** What would bring this lane up to date, or nothing if it is. */
  nextJob(lane: Lane): Job | undefined;
  dispose(): void;
}

interface Slot<Tile> {
  tile: Tile;
  running: Map<Lane, AbortController>;
  /** The revision at which it last had nothing left to do. */
  settled: number;
  isCurrent: boolean;
  hasFailed: boolean;
  retry: Retry;
}

export interface StoreHooks<Tile> {
  create(id: TileId): Tile;
  changed(): void;
  failed(problem: Problem): void;
}

/** The tiles of one source: loads those wanted, nearest first, aborts the rest, and keeps a bounded number for later. */
export class TileStore<Tile extends StoredTile> {
  readonly #hooks: StoreHooks<Tile>;
  /** The least recently used comes first. */
  readonly #slots = new Map<string, Slot<Tile>>();
  #wanted: PlacedTile[] = [];
  #wantedSlots = new Set<Slot<Tile>>();
  #inUse = new Set<Tile>();
  #minZoom = 0;
  #revision = 1;

  constructor(hooks: StoreHooks<Tile>) {
    this.#hooks = hooks;
  }

  /** Whether a wanted tile has yet to load or fail. Refreshes and retries do not count. */
  get isBusy(): boolean {
    return [...this.#wantedSlots].some(slot => slot.settled !== this.#revision);
  }

  get isCurrent(): boolean {
    return [...this.#wantedSlots].every(slot => slot.isCurrent);
  }

  get wanted(): Tile[] {
    return Array.from(this.#wantedSlots, slot => slot.tile);
  }

  /** The tiles may have new work, which the map then waits for. */
  revise() {
    this.#revision++;
    for (const slot of this.#slots.values()) slot.isCurrent = false;
  }

  /** There is newer data. What is on screen stays until it is replaced; the rest would only come back outdated. */
  outdate({aborts, keepsSpare}: {aborts: boolean; keepsSpare?: boolean}) {
    for (const [key, slot] of this.#slots) {
      if (!keepsSpare && !this.#inUse.has(slot.tile)) this.#remove(key, slot);
      if (aborts) abortAll(slot);
      slot.retry.cancel();
      slot.isCurrent = slot.hasFailed = false;
    }
  }

  update(wanted: PlacedTile[], minZoom = this.#minZoom) {
    this.#minZoom = minZoom;
    const coarsest = Math.max(minZoom, (wanted[0]?.z ?? 0) - MOST_LEVELS_UP);
    const before = this.#wantedSlots;
    this.#wanted = wanted;
    this.#wantedSlots = new Set(wanted.map(id => this.#touch(id)));
    for (const {
      tile: {id, needsAncestor},
    } of this.#wantedSlots) {
      if (needsAncestor && id.z > coarsest) this.#wantedSlots.add(this.#touch(ancestorAt(id, id.z - 1)));
    }
    let loads = [...this.#wantedSlots].filter(slot => slot.running.has('content')).length;
    for (const slot of this.#wantedSlots) {
      if (slot.isCurrent) continue;
      const isLoading = slot.running.has('content');
      if (!isLoading && loads >= MOST_LOADS) continue;
      this.#advance(slot);
      if (!isLoading && slot.running.has('content')) loads++;
    }
    // New requests go first, so that a download which both need is not dropped in between.
    for (const slot of before) if (!this.#wantedSlots.has(slot)) abortAll(slot);
    this.#inUse = new Set([...this.#wantedSlots].map(slot => slot.tile));
    for (const {tile} of this.shown()) this.#inUse.add(this.#touch(tile.id).tile);
    this.#evict();
  }

  ready(holds: (tile: Tile) => boolean = tile => tile.isDrawable): ReadyTile<Tile> {
    return id => {
      const tile = this.#slots.get(tileKey(id))?.tile;
      return tile && holds(tile) ? tile : undefined;
    };
  }

  shown(holds?: (tile: Tile) => boolean): ShownTile<Tile>[] {
    let deepest = 0;
    for (const {tile} of this.#slots.values()) deepest = Math.max(deepest, tile.id.z);
    return coverWith(this.#wanted, this.ready(holds), deepest);
  }

  dispose() {
    for (const [key, slot] of this.#slots) this.#remove(key, slot);
  }

  #touch({z, x, y}: TileId): Slot<Tile> {
    const key = tileKey({z, x, y});
    const slot = this.#slots.get(key) ?? {
      tile: this.#hooks.create({z, x, y}),
      running: new Map(),
      settled: 0,
      isCurrent: false,
      retry: new Retry(),
      hasFailed: false,
    };
    this.#slots.delete(key);
    this.#slots.set(key, slot);
    return slot;
  }

  #advance(slot: Slot<Tile>) {
    for (const lane of LANES) {
      const job = slot.hasFailed || slot.running.has(lane) ? undefined : slot.tile.nextJob(lane);
      if (job) void this.#run(slot, lane, job);
    }
    if (slot.running.size > 0) return;
    slot.settled = this.#revision;
    slot.isCurrent = true;
  }

  async #run(slot: Slot<Tile>, lane: Lane, job: Job) {
    const abort = new AbortController();
    slot.running.set(lane, abort);
    try {
      await job(abort.signal);
      slot.retry.failures = 0;
    } catch (error) {
      if (!abort.signal.aborted) this.#fail(slot, toProblem(error, 'bad-tile'));
    }
    if (abort.signal.aborted) return;
    slot.running.delete(lane);
    this.#hooks.changed();
  }

  #fail(slot: Slot<Tile>, problem: Problem) {
    slot.hasFailed = true;
    this.#hooks.failed(problem);
    slot.retry.after(problem, () => {
      slot.isCurrent = slot.hasFailed = false;
      this.update(this.#wanted);
    });
  }

  #evict() {
    let tiles = 0;
    let bytes = 0;
    for (const [key, slot] of [...this.#slots].reverse()) {
      if (this.#inUse.has(slot.tile)) continue;
      const isKept =
        (slot.tile.isDrawable || slot.tile.needsAncestor) &&
        ++tiles <= MOST_SPARE_TILES &&
        (bytes += slot.tile.bytes) <= MOST_SPARE_BYTES;
      if (!isKept) this.#remove(key, slot);
    }
  }

  #remove(key: string, slot: Slot<Tile>) {
    abortAll(slot);
    slot.retry.cancel();
    slot.tile.dispose();
    this.#slots.delete(key);
  }
}

function abortAll({running}: Slot<unknown>) {
  for (const abort of running.values()) abort.abort();
  running.clear();
}
