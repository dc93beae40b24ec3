import {toProblem} from '@traffic-map/io/map-error';
import {FrameClock} from './frame-clock.ts';
import type {Surface} from './gl/surface.ts';
import type {PageLink} from './page-link.ts';
import type {FrameResult} from './painter.ts';

/**
 * While tiles arrive under a still camera, what is there is drawn once none has come for `quietMs`, and at least every
 * `longestMs`. Without a GPU such a frame takes the processor from the tiles that it waits for.
 */
const PROGRESS = {hardware: {quietMs: 150, longestMs: 400}, software: {quietMs: 800, longestMs: 2500}};
/** Long enough for the sources to have asked for their first tiles. */
const OPENING_MS = 4;
/** A camera that moved will likely move again, so a frame that is only for fades waits this long for it. */
const NEXT_MOVE_MS = 40;

export interface ScheduledMap {
  /** Follows the style and the camera, and asks for what they need. */
  update(): void;
  draw(): FrameResult & {hasMoved: boolean};
  /** Prepares for a frame whose data is not here yet. */
  rehearse(): void;
  /** Something that was asked for is still on its way. */
  isBusy(): boolean;
  /** Also true during a refresh or a retry. */
  isLoading(): boolean;
}

/** Decides when a map is updated, when it is drawn, and when it is idle. */
export class FrameScheduler {
  readonly #map: ScheduledMap;
  readonly #surface: Surface;
  readonly #page: PageLink;
  readonly #clock = new FrameClock(() => this.#frame());
  /** `now`: the camera or the size changed. `content`: the frame can wait for more to arrive. */
  #outdated: 'no' | 'content' | 'now' = 'content';
  #outdatedSinceMs = performance.now();
  #updateTimer?: ReturnType<typeof setTimeout>;
  /** `busy`: the page has been told that the map waits for something. */
  #state: 'changed' | 'busy' | 'idle' | 'closed' = 'changed';
  #isHidden = false;
  #idleCalls: number[] = [];

  constructor(map: ScheduledMap, surface: Surface, page: PageLink) {
    this.#map = map;
    this.#surface = surface;
    this.#page = page;
  }

  get isIdle(): boolean {
    return this.#state === 'idle';
  }

  changed(urgency: 'content' | 'now') {
    if (this.#state === 'closed') return;
    if (this.#outdated === 'no') this.#outdatedSinceMs = performance.now();
    const isUrgent = urgency === 'now' && this.#surface.isOpen;
    if (this.#outdated !== 'now') this.#outdated = isUrgent ? 'now' : 'content';
    if (this.isIdle) this.#state = 'changed';
    if (isUrgent) this.#clock.request();
    else this.#scheduleSoon();
  }

  /** Asks for a frame of an endless animation, which the map is idle in spite of. */
  animate() {
    if (this.#surface.isOpen && !this.#isHidden) this.#clock.request();
  }

  setHidden(isHidden: boolean) {
    const wasHidden = this.#isHidden;
    this.#isHidden = isHidden;
    // An animation that stopped out of sight goes on from its next frame.
    if (wasHidden) this.animate();
    // This may start a refresh, but changes nothing on screen.
    this.#scheduleSoon();
  }

  whenIdle(call: number) {
    this.#idleCalls.push(call);
    if (this.isIdle && this.#surface.isAlive) this.#answerIdleCalls();
    else this.#schedule();
  }

  update() {
    clearTimeout(this.#updateTimer);
    this.#updateTimer = undefined;
    this.#map.update();
    if (this.#state === 'busy' || !this.#map.isBusy()) return;
    this.#state = 'busy';
    this.#page.notify({type: 'busy'});
  }

  becomeIdle() {
    this.#state = 'idle';
    this.#page.notify({type: 'idle'});
    this.#answerIdleCalls();
  }

  dispose() {
    this.#state = 'closed';
    this.#clock.cancel();
    clearTimeout(this.#updateTimer);
  }

  /** The commands of one task come as many messages, and are acted on together. */
  #scheduleSoon() {
    this.#updateTimer ??= setTimeout(() => this.#schedule());
  }

  #schedule() {
    const [map, surface] = [this.#map, this.#surface];
    this.update();
    // Making the context blocks this thread for a while, so it waits until the first tiles have been asked for.
    if (!surface.isOpen) return void setTimeout(() => this.#open(), OPENING_MS);
    if (this.#outdated === 'no') return;
    const isLoading = map.isBusy() || (map.isLoading() && this.#idleCalls.length === 0);
    if (this.#outdated === 'now' || !isLoading) return this.#clock.request();

    map.rehearse();
    const {quietMs, longestMs} = PROGRESS[surface.gpu.isSoftware ? 'software' : 'hardware'];
    const leftMs = this.#outdatedSinceMs + longestMs - performance.now();
    this.#clock.requestAfterPause(Math.min(quietMs, leftMs), () => surface.isBehind);
  }

  #open() {
    if (this.#state === 'closed' || this.#surface.isOpen) return;
    this.update();
    try {
      this.#surface.open();
    } catch (error) {
      return this.#page.notify({type: 'problem', level: 'fatal', problem: toProblem(error, 'no-webgl2')});
    }
    this.#outdatedSinceMs = performance.now();
    this.#schedule();
  }

  #frame() {
    this.update();
    const {isFading, isAnimated, hasMoved} = this.#map.draw();
    this.#outdated = 'no';
    if (isAnimated) this.animate();
    if (isFading && hasMoved) this.#clock.requestWithin(NEXT_MOVE_MS);
    else if (isFading) this.#clock.request();
    else if (!this.#map.isBusy() && !this.isIdle && this.#surface.isAlive) this.becomeIdle();
  }

  #answerIdleCalls() {
    for (const call of this.#idleCalls.splice(0)) this.#page.notify({type: 'is-idle', call});
  }
}
