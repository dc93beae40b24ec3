interface Entry<Value> {
  latest?: {value: Value; fetchedMs: number};
  running?: {result: Promise<{value: Value; fetchedMs: number}>; abort: AbortController; waiting: number};
  users: number;
}

export interface Shared<Value> {
  value: Value;
  /** By `Date.now`. */
  fetchedMs: number;
  /** Gives it up. A download is remembered only while someone holds it. */
  end(): void;
}

/** Lets those who poll the same thing make do with each other's requests. */
export class SharedDownloads<Value> {
  readonly #entries = new Map<string, Entry<Value>>();

  /** The latest value if it came after `newerThanMs`, or else that of the download under way, or of a new one. */
  async get(
    key: string,
    newerThanMs: number,
    signal: AbortSignal,
    load: (signal: AbortSignal, earlier?: Value) => Promise<Value>,
  ): Promise<Shared<Value>> {
    signal.throwIfAborted();
    const entry = this.#entries.get(key) ?? {users: 0};
    this.#entries.set(key, entry);
    entry.users++;
    let hasEnded = false;
    const end = () => {
      if (!hasEnded && --entry.users === 0) this.#entries.delete(key);
      hasEnded = true;
    };
    const {latest} = entry;
    if (latest && latest.fetchedMs > newerThanMs && latest.fetchedMs <= Date.now()) return {...latest, end};

    const running = (entry.running ??= start(entry, load));
    const leave = () => {
      if (--running.waiting > 0) return;
      running.abort.abort();
      if (entry.running === running) entry.running = undefined;
    };
    running.waiting++;
    signal.addEventListener('abort', leave);
    try {
      const result = await running.result;
      signal.throwIfAborted();
      return {...result, end};
    } catch (error) {
      end();
      throw error;
    } finally {
      signal.removeEventListener('abort', leave);
    }
  }
}

function start<Value>(entry: Entry<Value>, load: (signal: AbortSignal, earlier?: Value) => Promise<Value>) {
  const abort = new AbortController();
  const result = load(abort.signal, entry.latest?.value)
    .then(value => (entry.latest = {value, fetchedMs: Date.now()}))
    .finally(() => entry.running?.abort === abort && (entry.running = undefined));
  return {result, abort, waiting: 0};
}
