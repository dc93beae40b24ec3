import {toProblem} from '@traffic-map/io/map-error';
import type {Overlay} from '@traffic-map/style/overlay';
import type {Contribution} from '../children/child-protocol.ts';
import type {HubOptions, TrafficHub} from './traffic-hub.ts';

/** All that a map knows of traffic until it has some: whether to load the code for it, and what to wait for. */
export class TrafficController {
  hub?: TrafficHub;
  /** Counts the waits that have ended, each with a message to the worker. */
  endedWaits = 0;
  readonly #options: Omit<HubOptions, 'wait'>;
  readonly #awaited = new Set<Promise<unknown>>();
  #isLoading = false;

  constructor(options: Omit<HubOptions, 'wait'>) {
    this.#options = options;
  }

  /** Whether the picture still lacks something that the worker has not been told about. */
  get isWaiting(): boolean {
    return this.#awaited.size > 0;
  }

  /** Takes in what the page has changed, and waits for whatever that has set loading. */
  async whenSettled() {
    const {hub} = this;
    hub?.theme.follow();
    hub?.followView();
    this.#options.link.flush();
    while (this.isWaiting) await Promise.all(this.#awaited);
  }

  overlaysOf(parts: Contribution[]): Overlay[] {
    if (this.hub) return this.hub.overlaysOf(parts);
    const {host, runtime} = this.#options;
    const isNeeded = host.showTraffic || host.legendControl || runtime.configuration.wantsServiceBasemap;
    if (!this.#isLoading && (isNeeded || parts.some(part => part.traffic))) this.#wait(this.#load());
    return parts.flatMap(part => part.overlay ?? []);
  }

  async #load() {
    this.#isLoading = true;
    try {
      const {TrafficHub} = await import('./traffic-hub.ts');
      this.hub = new TrafficHub({...this.#options, wait: this.#wait});
    } catch (error) {
      this.#options.runtime.problems.report(toProblem(error, 'network', 'The code for traffic did not load'));
      const again = () => {
        this.#isLoading = false;
        this.#options.changed();
      };
      addEventListener('online', again, {once: true});
    }
  }

  /**
   * The overlays are sent again afterwards, which also makes the worker say again that it is idle. That can be saved
   * where the work itself ends with a message to the worker.
   */
  readonly #wait = (work: Promise<unknown>, resends = true) => {
    const end = () => {
      this.#awaited.delete(ended);
      this.endedWaits++;
      if (resends) this.#options.changed();
      this.#options.link.flush();
    };
    const ended: Promise<void> = work.then(end, end);
    this.#awaited.add(ended);
  };
}
