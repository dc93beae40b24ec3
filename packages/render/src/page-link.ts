import type {Problem} from '@traffic-map/io/map-error';
import {PendingCalls} from '@traffic-map/io/pending-calls';
import type {RequestResolver, ResourceRequest} from '@traffic-map/io/request';
import type {MapNotice} from './page-messages.ts';

const MOST_REMEMBERED_WARNINGS = 1000;

/** One map's line to its page. It says nothing twice that the page needs to hear once. */
export class PageLink {
  transformsRequests = false;
  readonly requests = new PendingCalls<ResourceRequest>();
  readonly #warned = new Set<string>();
  readonly #announced = new Map<string, string>();

  constructor(readonly notify: (notice: MapNotice) => void) {}

  readonly resolve: RequestResolver = async (url, kind) => {
    if (!this.transformsRequests) return {url};
    return this.requests.start(call => this.notify({type: 'resolve-request', call, url, kind}));
  };

  readonly report = (problem: Problem, owner?: string) => {
    this.notify({type: 'problem', level: 'error', problem, owner});
  };

  readonly warn = (problem: Problem, owner?: string) => {
    if (this.#warned.has(problem.message) || this.#warned.size >= MOST_REMEMBERED_WARNINGS) return;
    this.#warned.add(problem.message);
    this.notify({type: 'problem', level: 'warning', problem, owner});
  };

  /** Sends a notice that describes a state, if that differs from what the page was last told. */
  announce(notice: MapNotice) {
    const text = JSON.stringify(notice);
    if (this.#announced.get(notice.type) !== text) this.notify(notice);
    this.#announced.set(notice.type, text);
  }
}
