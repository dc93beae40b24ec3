import {toProblem} from '@traffic-map/io/map-error';
import type {Overlay} from '@traffic-map/style/overlay';
import {onlyNewProblems, type ProblemMemory} from '../attributes/new-problems.ts';
import type {EngineLink} from '../engine/engine-link.ts';
import {fireTrafficUpdate} from '../events.ts';
import type {ProblemReporter} from '../problem-reporter.ts';
import {MarkupWatcher} from '../rules/markup-watcher.ts';
import type {TrafficController} from '../traffic/traffic-controller.ts';
import {childrenOf, CONTRIBUTE, type Contribution, type MapChild} from './child-protocol.ts';

export interface ChildrenOptions {
  link: EngineLink;
  problems: ProblemReporter;
  traffic: TrafficController;
}

interface ChildRecord extends ProblemMemory {
  owner: string;
  kept?: Contribution;
}

/** Turns the map's children into overlays, and fires the worker's news about an overlay on the child that made it. */
export class ChildrenController {
  /** Call when a child, or anything that children depend on, has changed. */
  readonly changed: () => void;
  readonly #host: HTMLElement;
  readonly #options: ChildrenOptions;
  readonly #records = new WeakMap<Node, ChildRecord>();
  /** Made when it is needed, which is seldom. */
  #owners?: Map<string | undefined, Element>;
  readonly #watcher: MarkupWatcher;
  #sent = new Set<Overlay>();
  #lastChild = 0;

  constructor(host: HTMLElement, options: ChildrenOptions) {
    this.#host = host;
    this.#options = options;
    const {link, problems} = options;
    this.changed = link.mirror(() => ({type: 'overlays', overlays: this.#abridge(this.#collect())}));
    this.#watcher = new MarkupWatcher(host, this);
    link.on('opened', () => this.#sent.clear());
    link.on('problem', ({level, problem, owner}) => {
      const element = this.#elementOf(owner);
      if (level === 'warning') problems.warn(problem);
      if (level !== 'error') return;
      // The worker knows elements only by their owners' names.
      if (problem.url && element) problems.reporterFor(element)(problem);
      else problems.report(problem, element);
    });
    link.on('refreshed', ({owner}) => {
      const element = !options.traffic.hub?.owns(owner) && this.#elementOf(owner);
      if (element) fireTrafficUpdate(element);
    });
  }

  /** What the children around this node have contributed no longer holds. */
  outdate(node: Node | null) {
    for (; node && node !== this.#host; node = node.parentNode) {
      const record = this.#records.get(node);
      if (record) record.kept = undefined;
    }
  }

  /** Call before sending, to take in the changes of this task that have not been announced yet. */
  catchUp() {
    this.#watcher.catchUp();
  }

  /** An overlay that is the very object sent last time goes by its owner's name alone. */
  #abridge(overlays: Overlay[]): (Overlay | string)[] {
    const sent = this.#sent;
    this.#sent = new Set(overlays);
    return overlays.map(overlay => (sent.has(overlay) ? overlay.owner : overlay));
  }

  #collect(): Overlay[] {
    this.#owners = undefined;
    return this.#options.traffic.overlaysOf(Array.from(childrenOf(this.#host), child => this.#ask(child)));
  }

  #elementOf(owner?: string): Element | undefined {
    if (!owner) return undefined;
    this.#owners ??= new Map(
      Array.from(this.#host.querySelectorAll('*'), each => [this.#records.get(each)?.owner, each]),
    );
    return this.#owners.get(owner);
  }

  #recordOf(element: Element): ChildRecord {
    let record = this.#records.get(element);
    if (!record) this.#records.set(element, (record = {owner: `${element.localName}-${++this.#lastChild}`}));
    return record;
  }

  #ask(element: MapChild): Contribution {
    const record = this.#recordOf(element);
    const {owner, kept} = record;
    if (kept) return kept;
    const report = onlyNewProblems(record, this.#options.problems.reporterFor(element));
    try {
      const contribution = element[CONTRIBUTE]({owner, report, ownerOf: nested => this.#recordOf(nested).owner});
      if (contribution.isKept) record.kept = contribution;
      return contribution;
    } catch (error) {
      report(toProblem(error, 'bad-child'));
      return {};
    }
  }
}
