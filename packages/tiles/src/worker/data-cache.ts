import type {DataTile} from '../data/tile-feature.ts';

/** How many tiles that nothing shows any more are kept, in case a style or the camera comes back to them. */
const SPARE_TILES = 12;

interface Entry {
  data: Promise<DataTile>;
  abort: AbortController;
  isLoaded: boolean;
  users: number;
}

export interface Lease {
  data: Promise<DataTile>;
  end(): void;
}

/** Shares each decoded tile between the slices and builds that need it. A download that loses them all is aborted. */
export class DataCache {
  /** The least recently used comes first. */
  #entries = new Map<string, Entry>();

  lease(key: string, load: (signal: AbortSignal) => Promise<DataTile>): Lease {
    const entry = this.#entries.get(key) ?? this.#start(key, load);
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    entry.users++;
    let hasEnded = false;
    return {
      data: entry.data,
      end: () => {
        if (hasEnded) return;
        hasEnded = true;
        entry.users--;
        this.#trim();
      },
    };
  }

  clear() {
    for (const entry of this.#entries.values()) entry.abort.abort();
    this.#entries.clear();
  }

  #start(key: string, load: (signal: AbortSignal) => Promise<DataTile>): Entry {
    const abort = new AbortController();
    const entry: Entry = {data: load(abort.signal), abort, isLoaded: false, users: 0};
    entry.data.then(
      () => (entry.isLoaded = true),
      () => this.#entries.get(key) === entry && this.#entries.delete(key),
    );
    return entry;
  }

  #trim() {
    let spare = 0;
    for (const [key, entry] of [...this.#entries].reverse()) {
      if (entry.users > 0 || (entry.isLoaded && ++spare <= SPARE_TILES)) continue;
      entry.abort.abort();
      this.#entries.delete(key);
    }
  }
}
