import {toProblem} from '@traffic-map/io/map-error';
import type {Overlay} from '@traffic-map/style/overlay';
import {flowOverlay} from '@traffic-map/traffic/flow/flow-overlay';
import {pinOverlay} from '@traffic-map/traffic/pin-overlay';
import type {Service} from '@traffic-map/traffic/tomtom/service';
import type {EngineLink} from '../engine/engine-link.ts';
import {fire} from '../events.ts';
import type {ProblemReporter} from '../problem-reporter.ts';
import {MarkupWatcher} from '../rules/markup-watcher.ts';
import {type ChildContext, childrenOf, CONTRIBUTE, type Contribution} from './child-protocol.ts';

const DEFAULT_FLOW = 'show-traffic-flow';
const PINS = 'incident-markers';

export interface ChildrenOptions {
  link: EngineLink;
  problems: ProblemReporter;
  service(): Service | undefined;
}

/** Turns the map's children into overlays, and fires the worker's news about an overlay on the child that made it. */
export class ChildrenController {
  /** Call when a child, or anything that children depend on, has changed. */
  readonly changed: () => void;
  readonly #host: HTMLElement & {showTraffic: boolean};
  readonly #options: ChildrenOptions;
  readonly #records = new WeakMap<Element, {owner: string; reported: string[]}>();
  readonly #owners = new Map<string | undefined, Element>();
  readonly #watcher: MarkupWatcher;
  #sent = new Set<Overlay>();
  #lastChild = 0;

  constructor(host: HTMLElement & {showTraffic: boolean}, options: ChildrenOptions) {
    this.#host = host;
    this.#options = options;
    this.#records.set(host, {owner: DEFAULT_FLOW, reported: []});
    const {link, problems} = options;
    this.changed = link.mirror(() => ({type: 'overlays', overlays: this.#abridge(this.#collect())}));
    this.#watcher = new MarkupWatcher(host, this.changed);
    link.on('opened', () => this.#sent.clear());
    link.on('problem', ({level, problem, owner}) => {
      if (level === 'warning') problems.warn(problem);
      else if (level === 'error') problems.report(problem, this.#owners.get(owner));
    });
    link.on('refreshed', ({owner}) => {
      const detail = {time: new Date().toISOString(), added: [], changed: [], removed: []};
      const element = this.#owners.get(owner);
      if (element) fire(element, 'traffic-update', detail);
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
    const service = this.#options.service();
    const parts = [...childrenOf(this.#host)].map(child =>
      this.#ask(child, service, context => child[CONTRIBUTE](context)),
    );
    const needsFlow = this.#host.showTraffic && !parts.some(part => part.replaces === 'flow');
    const own = this.#ask(this.#host, service, ({owner}) =>
      needsFlow && service ? {overlay: flowOverlay(owner, service)} : {},
    );
    const pins = parts.flatMap(part => part.pin ?? []);
    return [...[own, ...parts].flatMap(part => part.overlay ?? []), ...(pins.length ? [pinOverlay(PINS, pins)] : [])];
  }

  #recordOf(element: Element) {
    const record = this.#records.get(element) ?? {owner: `${element.localName}-${++this.#lastChild}`, reported: []};
    this.#records.set(element, record);
    this.#owners.set(record.owner, element);
    return record;
  }

  #ask(element: Element, service: Service | undefined, contribute: (context: ChildContext) => Contribution) {
    const record = this.#recordOf(element);
    const {owner, reported} = record;
    record.reported = [];

    const report: ChildContext['report'] = problem => {
      const message = `<${element.localName}> ${problem.message}`;
      record.reported.push(message);
      if (!reported.includes(message)) this.#options.problems.report({...problem, message}, element);
    };
    try {
      return contribute({owner, service, report, ownerOf: nested => this.#recordOf(nested).owner});
    } catch (error) {
      report(toProblem(error, 'bad-child'));
      return {};
    }
  }
}
