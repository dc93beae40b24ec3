import {type CameraLimits, limitCamera, lowestZoom} from '@traffic-map/geo/camera-limits';
import {type Camera, View} from '@traffic-map/geo/view';
import type {Viewport} from '@traffic-map/render/page-messages';
import type {ReactiveController, ReactiveControllerHost} from 'lit';
import type {EngineLink} from '../engine/engine-link.ts';
import {type Cause, fire} from '../events.ts';
import {hasArea, type ViewportController} from '../viewport-controller.ts';
import {CameraAnimation, type Motion} from './camera-animation.ts';
import {RestTimer} from './rest-timer.ts';

export const DEFAULT_LIMITS: CameraLimits = {minZoom: 0, maxZoom: 22};

export interface CameraOptions {
  link: EngineLink;
  viewport: ViewportController;
  reducedMotion: MediaQueryList;
  onMove(): void;
  /** Called before `change` fires. */
  onRest(camera: Camera): void;
}

/** Owns the camera: where it is, who put it there, and when it has been drawn and has come to rest. */
export class CameraController implements ReactiveController {
  readonly #host: HTMLElement;
  readonly #options: CameraOptions;
  readonly #send: () => void;
  readonly #restTimer = new RestTimer(() => this.settle());
  // Both are kept as they were asked for: a centre that is out of reach at one zoom may not be at the next.
  #fallback: Camera = {center: {lat: 0, lng: 0}, zoom: 0, bearing: 0, pitch: 0};
  #chosen: Partial<Camera> = {};
  #limits = DEFAULT_LIMITS;
  #animation?: CameraAnimation;
  #isConnected = false;
  #isHeld = false;
  /** From the first move until the camera rests. */
  #run?: {from: Camera; cause: Cause};
  #serials = {latest: 0, jump: 0, file: 0, drawn: 0};

  constructor(host: ReactiveControllerHost & HTMLElement, options: CameraOptions) {
    this.#host = host;
    this.#options = options;
    host.addController(this);
    const {link} = options;
    this.#send = link.mirror(() => ({type: 'camera', camera: this.camera, serial: this.#serials.latest}));
    link.on('basemap-read', ({camera}) => this.#takeFileCamera(camera));
    link.on('rendered', ({serial}) => this.#onRendered(serial));
    link.on('closed', () => this.#finishAnimation());
  }

  get camera(): Camera {
    return this.limit({...this.#fallback, ...this.#chosen});
  }

  get view(): View {
    const {width, height} = this.#options.viewport.known;
    return new View(this.camera, width, height);
  }

  /** Where the user has already sent the camera, so that quick steps add up. */
  get destination(): Camera {
    const motion = this.#animation?.motion;
    return motion?.cause === 'user' ? this.limit(motion.path(1)) : this.camera;
  }

  get limits(): CameraLimits {
    return this.#limits;
  }

  get lowestZoom(): number {
    return lowestZoom(this.#limits, this.#options.viewport.known);
  }

  get isMoving(): boolean {
    return this.#run !== undefined;
  }

  get isMotionReduced(): boolean {
    return this.#options.reducedMotion.matches;
  }

  /** Changes each time that a style file's own camera moves the map. */
  get fileSerial(): number {
    return this.#serials.file;
  }

  get awaitsFileCamera(): boolean {
    return this.#serials.drawn < this.#serials.file;
  }

  hostConnected() {
    this.#isConnected = true;
  }

  hostDisconnected() {
    this.#isConnected = false;
  }

  limit(camera: Camera): Camera {
    return limitCamera(camera, this.#limits, this.#options.viewport.known);
  }

  setLimits(limits: Partial<CameraLimits>) {
    this.#moveIfChanged(() => (this.#limits = {...this.#limits, ...limits}));
    this.#options.onMove();
  }

  /** The limits depend on the size. */
  followViewport(before: Viewport) {
    const from = limitCamera({...this.#fallback, ...this.#chosen}, this.#limits, before);
    if (hasArea(before) && !isSame(from, this.camera)) this.#moved(from, 'script');
    else this.#send();
    this.#options.onMove();
  }

  /** Stops any animation. After a script's jump, only a frame with that camera counts as `map-render`. */
  jump(changes: Partial<Camera>, cause: Cause) {
    this.stop();
    if (cause === 'script') this.#serials.jump = this.#serials.latest + 1;
    this.#move(changes, cause);
  }

  /** Sets a part as its attribute does. A value that a framework merely hands back moves nothing. */
  choose(changes: Partial<Camera>) {
    const camera = this.#isConnected ? this.camera : undefined;
    if (camera && isSame(camera, {...camera, ...changes})) this.#chosen = {...this.#chosen, ...changes};
    else this.jump(changes, 'script');
  }

  /** Leaves a part where it is, and free for the next style file to set. */
  unchoose(part: keyof Camera) {
    this.#fallback = {...this.#fallback, ...this.#chosen};
    Reflect.deleteProperty(this.#chosen, part);
  }

  animate(motion: Motion) {
    const isSeen = this.#isConnected && hasArea(this.#options.viewport.known);
    if (!isSeen || this.isMotionReduced || motion.durationMs <= 0) return this.jump(motion.path(1), motion.cause);
    this.stop();
    this.#animation = new CameraAnimation(motion, (camera, isLast) => {
      if (isLast) this.#animation = undefined;
      this.#move(camera, motion.cause);
    });
  }

  stop() {
    if (!this.#animation) return;
    this.#animation.stop();
    this.#animation = undefined;
    this.#restTimer.postpone(false);
  }

  async whenAnimationEnds(): Promise<void> {
    await this.#animation?.ended;
  }

  /** A camera that the user holds is not at rest, even while it stands still. */
  hold(isHeld: boolean) {
    this.#isHeld = isHeld;
    if (isHeld) this.stop();
    else if (this.#run) this.#restTimer.postpone(false);
  }

  /** Ends the run of moves now, unless it is still going on. */
  settle() {
    const run = this.#run;
    if (!run || this.#isHeld || this.#animation) return;
    this.#run = undefined;
    this.#restTimer.cancel();
    const {camera} = this;
    // From here on the map is where it is seen to be: lifting a limit later must not make it spring.
    if (this.#chosen.zoom !== undefined) {
      this.#chosen = {...this.#chosen, zoom: camera.zoom, ...(this.#chosen.center && {center: camera.center})};
    }
    this.#options.onRest(camera);
    if (!isSame(run.from, camera)) fire(this.#host, 'change', {...camera, cause: run.cause});
  }

  #finishAnimation() {
    const motion = this.#animation?.motion;
    if (motion) this.jump(motion.path(1), motion.cause);
  }

  #move(changes: Partial<Camera>, cause: Cause) {
    const from = this.#isConnected ? (this.#run?.from ?? this.camera) : undefined;
    this.#chosen = {...this.#chosen, ...changes};
    this.#moved(from, cause);
  }

  #moveIfChanged(change: () => void): boolean {
    const from = this.#isConnected ? this.camera : undefined;
    change();
    if (from && isSame(from, this.camera)) return false;
    this.#moved(from, 'script');
    return true;
  }

  /** Without `from` the map is not on a page, where nobody sees it move. */
  #moved(from: Camera | undefined, cause: Cause) {
    this.#serials.latest++;
    this.#send();
    if (!from) return;
    this.#run = {from: this.#run?.from ?? from, cause};
    this.#restTimer.postpone(this.#options.link.isOpen);
    this.#options.onMove();
    fire(this.#host, 'map-move', {...this.camera, cause});
  }

  #takeFileCamera(camera: Partial<Camera>) {
    const {center, zoom, bearing, pitch} = this.#fallback;
    const fallback = {
      center: camera.center ?? center,
      zoom: camera.zoom ?? zoom,
      bearing: camera.bearing ?? bearing,
      pitch: camera.pitch ?? pitch,
    };
    if (this.#moveIfChanged(() => (this.#fallback = fallback))) this.#serials.file = this.#serials.latest;
  }

  #onRendered(serial: number) {
    const serials = this.#serials;
    if (this.#run && serial > serials.drawn) this.#restTimer.postpone(serial < serials.latest);
    serials.drawn = serial;
    if (serial >= serials.jump) fire(this.#host, 'map-render', null);
  }
}

function isSame(a: Camera, b: Camera): boolean {
  const isSameCenter = a.center.lat === b.center.lat && a.center.lng === b.center.lng;
  return isSameCenter && a.zoom === b.zoom && a.bearing === b.bearing && a.pitch === b.pitch;
}
