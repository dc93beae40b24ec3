import type {Camera} from '@traffic-map/geo/view';
import {DEEPEST_NESTING} from '@traffic-map/io/limits';
import {messageOf, type Problem, type Report, toProblem} from '@traffic-map/io/map-error';
import type {MapCommand, MapNotice, Settings, StateCommand, Viewport} from '@traffic-map/render/page-messages';
import type {ReactiveController, ReactiveControllerHost} from 'lit';
import {toCloneable} from '../rules/plain-text.ts';
import {LazyStart} from './lazy-start.ts';
import {startFeedWorker} from './start-worker.ts';
import {joinPool, type Seat} from './worker-pool.ts';

const MOST_RESTARTS = 2;
/** Crashes further apart than this are not one fault that keeps coming back. */
const STABLE_MS = 60_000;

/** What the worker says, and what happens to the link itself. */
type LinkEvent = MapNotice | {type: 'opened'} | {type: 'closed'; problem: Problem} | {type: 'failed'; problem: Problem};
type EventOf<Type> = LinkEvent & {type: Type};

type State =
  | {kind: 'closed'}
  | {kind: 'held-back'}
  | {kind: 'seated'; seat: Seat}
  | {kind: 'open'; seat: Seat; canvas: HTMLCanvasElement}
  | {kind: 'failed'};

export interface LinkOptions {
  /** Takes the canvas. */
  surface: HTMLElement;
  report: Report;
  /** Applies whatever the page has assigned and the element has not yet acted on. */
  prepare(): void;
  opening(): {viewport: Viewport; camera: Camera; settings: Settings};
}

/**
 * One map's line to the render worker. It is open from when the element is first in sight until it leaves the document.
 * All state lives on the page and is sent again at each opening, so a map can be removed, put back, or lose its workers.
 */
export class EngineLink implements ReactiveController {
  /** For code that loads later: if that imported it, the build would move it away from the workers that it starts. */
  readonly startFeedWorker = startFeedWorker;
  readonly #host: HTMLElement;
  readonly #options: LinkOptions;
  readonly #listeners = new Map<string, ((event: LinkEvent) => void)[]>();
  readonly #mirrors: {command: () => StateCommand; stale: boolean}[] = [];
  readonly #lazyStart: LazyStart;
  #state: State = {kind: 'closed'};
  #flushQueued = false;
  #crashTimesMs: number[] = [];

  constructor(host: ReactiveControllerHost & HTMLElement, options: LinkOptions) {
    this.#host = host;
    this.#options = options;
    this.#lazyStart = new LazyStart(host, () => this.wake());
    host.addController(this);
    this.on('canvas-lost', () => this.#reopen({code: 'context-lost', message: 'The WebGL context was lost.'}));
    this.on('problem', ({level, problem}) => level === 'fatal' && this.#fail(problem));
  }

  get isOpen(): boolean {
    return this.#state.kind === 'open';
  }

  hostConnected() {
    if (this.#state.kind === 'closed') {
      if (this.#lazyStart.holdsBack()) this.#state = {kind: 'held-back'};
      else this.#takeSeat();
    }
    this.#queueFlush();
  }

  hostUpdate() {
    if (this.#lazyStart.isEager) this.wake();
  }

  /** Starts a map that is held back, and answers whether it was. */
  wake(): boolean {
    if (this.#state.kind !== 'held-back' || !this.#host.isConnected) return false;
    this.#lazyStart.release();
    this.#takeSeat();
    this.#queueFlush();
    return true;
  }

  hostDisconnected() {
    // A move in the DOM is a removal and an insertion in one task.
    setTimeout(() => {
      if (!this.#host.isConnected) this.#close({code: 'not-connected', message: 'The map is not in a document.'});
    });
  }

  on<Type extends LinkEvent['type']>(type: Type, listener: (event: EventOf<Type>) => void) {
    const isWanted = (event: LinkEvent): event is EventOf<Type> => event.type === type;
    this.#listeners.set(type, [...(this.#listeners.get(type) ?? []), event => isWanted(event) && listener(event)]);
  }

  /** Keeps the worker's copy of one piece of state current. Call the result when it changes: one task sends it once. */
  mirror(command: () => StateCommand): () => void {
    const mirror = {command, stale: true};
    this.#mirrors.push(mirror);
    return () => {
      mirror.stale = true;
      this.#queueFlush();
    };
  }

  /** Sends at once, or not at all while the link is not open. False if the command cannot be copied, which is reported. */
  send(command: MapCommand, transfer?: Transferable[]): boolean {
    if (this.#state.kind !== 'open') return true;
    try {
      post(this.#state.seat, command, transfer);
      return true;
    } catch (error) {
      const reason = isOverflow(error) ? `it is nested deeper than the limit of ${DEEPEST_NESTING} levels` : error;
      this.#options.report(toProblem(reason, 'bad-argument', `The ${command.type} is not plain data`));
      return false;
    }
  }

  /** Sends everything that has changed. */
  flush() {
    this.#options.prepare();
    this.#flushQueued = false;
    if (this.#state.kind === 'seated' && this.#host.isConnected) this.#open(this.#state.seat);
    if (this.#state.kind !== 'open') return;
    const {seat} = this.#state;
    const commands = this.#mirrors.flatMap(mirror => {
      if (!mirror.stale) return [];
      mirror.stale = false;
      return mirror.command();
    });
    try {
      if (commands.length > 0) post(seat, {type: 'together', commands});
    } catch {
      // One that cannot be copied must not hold up the others.
      for (const command of commands) this.send(command);
    }
  }

  #queueFlush() {
    if (this.#flushQueued) return;
    this.#flushQueued = true;
    queueMicrotask(() => this.#flushQueued && this.flush());
  }

  #emit(event: LinkEvent) {
    for (const listener of this.#listeners.get(event.type) ?? []) listener(event);
  }

  #takeSeat() {
    if (!('transferControlToOffscreen' in HTMLCanvasElement.prototype)) {
      return this.#fail({code: 'no-offscreen-canvas', message: 'This browser has no OffscreenCanvas to draw on.'});
    }
    try {
      const seat = joinPool({
        receive: notice => this.#emit(notice),
        lose: (...loss) => this.#lose(...loss),
        renew: this.#renew,
      });
      this.#state = {kind: 'seated', seat};
    } catch (error) {
      this.#lose(messageOf(error), false);
    }
  }

  #open(seat: Seat) {
    // A canvas can be handed over only once.
    const canvas = document.createElement('canvas');
    canvas.part.add('canvas');
    this.#options.surface.append(canvas);
    const offscreen = canvas.transferControlToOffscreen();
    this.#state = {kind: 'open', seat, canvas};
    this.send({type: 'open', canvas: offscreen, ...this.#options.opening()}, [offscreen]);
    for (const mirror of this.#mirrors) mirror.stale = true;
    this.#emit({type: 'opened'});
  }

  #close(problem: Problem) {
    const state = this.#state;
    this.send({type: 'close'});
    this.#lazyStart.release();
    removeEventListener('online', this.#renew);
    this.#state = {kind: 'closed'};
    if ('canvas' in state) state.canvas.remove();
    if ('seat' in state) state.seat.leave();
    this.#emit({type: 'closed', problem});
  }

  #lose(reason: string, crashed: boolean) {
    const problem = {code: 'worker-failed', message: `A worker of the map failed: ${reason}.`};
    const nowMs = performance.now();
    this.#crashTimesMs = [...this.#crashTimesMs.filter(timeMs => timeMs > nowMs - STABLE_MS), nowMs];
    if (!crashed || this.#crashTimesMs.length > MOST_RESTARTS) {
      this.#fail(problem);
      return addEventListener('online', this.#renew);
    }
    this.#options.report(problem);
    this.#reopen(problem);
  }

  readonly #renew = () => this.#reopen({code: 'network', message: 'The map is starting anew.'});

  /** A map that has started is not held back again, since a script may be waiting for it. */
  #reopen(problem: Problem) {
    this.#close(problem);
    if (!this.#host.isConnected) return;
    this.#takeSeat();
    this.#queueFlush();
  }

  #fail(problem: Problem) {
    this.#close(problem);
    this.#state = {kind: 'failed'};
    this.#options.report(problem);
    this.#emit({type: 'failed', problem});
  }
}

const isOverflow = (error: unknown) => /call stack|recursion/.test(messageOf(error));

function post(seat: Seat, command: MapCommand, transfer?: Transferable[]) {
  try {
    seat.post(command, transfer);
  } catch (error) {
    // Frameworks wrap their state in proxies, which cannot be cloned but can be read. A scene may hold functions.
    if (transfer || 'image' in command) throw error;
    seat.post(
      command.type === 'together' ? {...command, commands: command.commands.map(cloneable)} : toCloneable(command),
    );
  }
}

/** Only what needs it is copied by way of JSON, which would lose packed data. */
function cloneable(command: StateCommand): StateCommand {
  try {
    return structuredClone(command);
  } catch {
    return toCloneable(command);
  }
}
