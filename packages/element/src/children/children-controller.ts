import {toProblem} from '@traffic-map/io/map-error';
import type {Overlay} from '@traffic-map/style/overlay';
import type {EngineLink} from '../engine/engine-link.ts';
import {fire} from '../events.ts';
import type {ProblemReporter} from '../problem-reporter.ts';
import {MarkupWatcher} from '../rules/markup-watcher.ts';
import type {TrafficController} from '../traffic/traffic-controller.ts';
import {type ChildContext, childrenOf, CONTRIBUTE, type Contribution, type MapChild} from './child-protocol.ts';

export interface ChildrenOptions {
  link: EngineLink;
  problems: ProblemReporter;
  traffic: TrafficController;
}

/** Turns the map's children into overlays, and fires the worker's news about an overlay on the child that made it. */
export class ChildrenController {
  /** Call when a child, or anything that children depend on, has changed. */
  readonly changed: () => void;
  readonly #host: HTMLElement;
  readonly #options: ChildrenOptions;
  readonly #records = new WeakMap<Element, {owner: string; reported: string[]}>();
  readonly #owners = new Map<string | undefined, Element>();
  readonly #watcher: MarkupWatcher;
  #sent = new Set<Overlay>();
  #lastChild = 0;

  constructor(host: HTMLElement, options: ChildrenOptions) {
    this.#host = host;
    this.#options = options;
    const {link, problems} = options;
    this.changed = link.mirror(() => ({type: 'overlays', overlays: this.#abridge(this.#collect())}));
    this.#watcher = new MarkupWatcher(host, this.changed);
    link.on('opened', () => this.#sent.clear());
    link.on('problem', ({level, problem, owner}) => {
      const element = this.#owners.get(owner);
      // The worker knows elements only by their owners' names.
      const message = problem.url && element ? `<${element.localName}> ${problem.message}` : problem.message;
      if (level === 'warning') problems.warn(problem);
      else if (level === 'error') problems.report({...problem, message}, element);
    });
    link.on('refreshed', ({owner}) => {
      const detail = {time: new Date().toISOString(), added: [], changed: [], removed: []};
      const element = this.#owners.get(owner);
      if (element && !options.traffic.hub?.owns(owner)) fire(element, 'traffic-update', detail);
    });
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
    this.#owners.clear();
    return this.#options.traffic.overlaysOf(Array.from(childrenOf(this.#host), child => this.#ask(child)));
  }

  #recordOf(element: Element) {
    const record = this.#records.get(element) ?? {owner: `${element.localName}-${++this.#lastChild}`, reported: []};
    this.#records.set(element, record);
    this.#owners.set(record.owner, element);
    return record;
  }

  #ask(element: MapChild): Contribution {
    const record = this.#recordOf(element);
    const {owner, reported} = record;
    record.reported = [];

    const report: ChildContext['report'] = problem => {
      const message = `<${element.localName}> ${problem.message}`;
      record.reported.push(message);
      if (!reported.includes(message)) this.#options.problems.report({...problem, message}, element);
    };
    try {
      return element[CONTRIBUTE]({owner, report, ownerOf: nested => this.#recordOf(nested).owner});
    } catch (error) {
      report(toProblem(error, 'bad-child'));
      return {};
    }
  }
}
