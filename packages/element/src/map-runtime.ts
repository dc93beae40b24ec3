import {type LatLng, type Point, wrapDegrees} from '@traffic-map/geo/mercator';
import {type Camera, View} from '@traffic-map/geo/view';
import type {ReactiveController, ReactiveControllerHost} from 'lit';
import {CameraController} from './camera/camera-controller.ts';
import {ScriptedMoves} from './camera/scripted-moves.ts';
import {UserMoves} from './camera/user-moves.ts';
import {ChildrenController} from './children/children-controller.ts';
import {Announcer} from './controls/announcer.ts';
import {CameraControls, type ControlSwitches} from './controls/camera-controls.ts';
import {StatusController} from './controls/status-controller.ts';
import {EngineCalls} from './engine/engine-calls.ts';
import {EngineLink} from './engine/engine-link.ts';
import {FeatureStateStore} from './engine/feature-state-store.ts';
import {ImageStore} from './engine/image-store.ts';
import {answerRequests, requestResolver} from './engine/request-transform.ts';
import {VideoPlayer} from './engine/video-player.ts';
import {FeaturePointer} from './gestures/feature-pointer.ts';
import type {GestureContext} from './gestures/gesture-context.ts';
import {listenToKeyboard} from './gestures/keyboard-gesture.ts';
import {PointerGestures} from './gestures/pointer-gestures.ts';
import {listenToWheel} from './gestures/wheel-gesture.ts';
import {type Configuration, ConfigurationController} from './configuration-controller.ts';
import {PresenceController} from './presence-controller.ts';
import {ProblemReporter} from './problem-reporter.ts';
import {TrafficController} from './traffic/traffic-controller.ts';
import {ViewportController} from './viewport-controller.ts';

type Host = ReactiveControllerHost & HTMLElement & Configuration & ControlSwitches & {cooperativeGestures: boolean};

export interface RuntimeOptions {
  /** Runs the element's pending update now. */
  update(): void;
  reflect(camera: Camera): void;
}

/** The controllers of one map, joined up. */
export class MapRuntime implements ReactiveController {
  /** Holds the canvas, and takes the gestures and the keyboard's focus. */
  readonly surface = document.createElement('div');
  readonly problems: ProblemReporter;
  readonly viewport: ViewportController;
  readonly camera: CameraController;
  readonly scriptedMoves: ScriptedMoves;
  readonly configuration: ConfigurationController;
  readonly children: ChildrenController;
  readonly traffic: TrafficController;
  readonly presence: PresenceController;
  readonly userMoves: UserMoves;
  readonly calls: EngineCalls;
  readonly images: ImageStore;
  readonly featureStates: FeatureStateStore;
  readonly status: StatusController;
  readonly controls: CameraControls;
  readonly announcer: Announcer;
  readonly #options: RuntimeOptions;
  readonly #link: EngineLink;
  readonly #reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  readonly #videos: VideoPlayer;
  readonly #pointers: PointerGestures;
  #onConnected = () => {};
  readonly #firstConnection = new Promise<void>(resolve => (this.#onConnected = resolve));

  constructor(host: Host, options: RuntimeOptions) {
    this.#options = options;
    const {surface} = this;
    const reducedMotion = this.#reducedMotion;
    Object.assign(surface, {className: 'surface', tabIndex: 0, role: 'application'});
    surface.ariaKeyShortcuts = 'ArrowLeft ArrowRight ArrowUp ArrowDown Plus -';
    this.announcer = new Announcer(host);
    const problems = (this.problems = new ProblemReporter(host));
    const {report} = problems;
    const resolve = requestResolver(host);

    const viewport = (this.viewport = new ViewportController(host, surface, before => {
      sendViewport();
      this.camera.followViewport(before);
      this.scriptedMoves.followViewport();
      this.traffic.hub?.followView();
    }));
    const link: EngineLink = new EngineLink(host, {
      surface,
      report,
      prepare: () => {
        options.update();
        this.children.catchUp();
      },
      opening: () => ({viewport: viewport.known, camera: this.camera.camera, settings: this.configuration.settings}),
    });
    this.#link = link;
    const sendViewport = link.mirror(() => ({type: 'viewport', viewport: viewport.known}));

    const onMove = () => this.controls.followCamera();
    const onRest = (camera: Camera) => {
      options.reflect(camera);
      this.announcer.followCamera(camera);
      this.traffic.hub?.followView();
    };
    this.camera = new CameraController(host, {link, viewport, reducedMotion, onMove, onRest});
    this.scriptedMoves = new ScriptedMoves(this.camera, viewport, report);
    const changed = () => this.children.changed();
    this.configuration = new ConfigurationController(host, {link, problems, reducedMotion, onTrafficChange: changed});
    const traffic = (this.traffic = new TrafficController({host, runtime: this, link, resolve, changed}));
    this.children = new ChildrenController(host, {link, problems, traffic});
    const sendPresence = link.mirror(() => ({type: 'presence', presence: this.presence.presence}));
    this.presence = new PresenceController(host, () => {
      sendPresence();
      traffic.hub?.followPresence();
      this.#videos.followPause();
    });
    this.calls = new EngineCalls(link);
    this.images = new ImageStore(link, report);
    this.featureStates = new FeatureStateStore(link, report);
    const isPaused = () => reducedMotion.matches || this.presence.presence.isHidden;
    this.#videos = new VideoPlayer({link, report, isPaused, resolve});
    this.status = new StatusController(host, link, this.camera, traffic);
    answerRequests(link, resolve);

    const moves = (this.userMoves = new UserMoves(this.camera));
    this.controls = new CameraControls(host, moves);
    this.#pointers = this.#listen(host, moves);
    host.addController(this);
  }

  /** The view at the element's size of this moment. */
  get view(): View {
    const {width, height} = this.viewport.current;
    return new View(this.camera.camera, width, height);
  }

  hostConnected() {
    this.#reducedMotion.addEventListener('change', this.#onMotionPreference);
    this.#onConnected();
  }

  hostDisconnected() {
    this.#reducedMotion.removeEventListener('change', this.#onMotionPreference);
    this.#pointers.cancel();
  }

  unproject(point: Point): LatLng {
    const {lat, lng} = this.view.unproject(point);
    return {lat, lng: wrapDegrees(lng)};
  }

  /** A map that is still held back has no picture to answer from, so it draws one first. */
  askStarted<Answer>(ask: () => Promise<Answer>): Promise<Answer> {
    return this.#link.wake() ? this.whenIdle().then(ask) : ask();
  }

  async whenIdle(): Promise<void> {
    await this.#firstConnection;
    this.#link.wake();
    await Promise.all([this.camera.whenAnimationEnds(), this.images.whenDecoded()]);
    // The worker may be done with a style before it hears that the style's own camera has moved the map.
    for (let serial = -1; serial !== this.camera.fileSerial || this.traffic.isWaiting;) {
      serial = this.camera.fileSerial;
      this.viewport.measure();
      await this.traffic.whenSettled();
      const {endedWaits} = this.traffic;
      await this.calls.whenIdle();
      // What ended meanwhile may have reached the worker after its answer had left.
      if (this.traffic.endedWaits !== endedWaits) await this.calls.whenIdle();
    }
    this.status.stopLoading();
    this.#options.update();
    this.camera.settle();
    this.problems.flush();
  }

  #listen(host: Host, moves: UserMoves): PointerGestures {
    const context: GestureContext = {
      surface: this.surface,
      moves,
      isCooperative: () => host.cooperativeGestures,
      hint: hint => this.status.hint(hint),
    };
    const pointers = new PointerGestures(context);
    listenToWheel(context);
    listenToKeyboard(context);
    new FeaturePointer(host, {
      surface: this.surface,
      featuresAt: ({x, y}) => this.calls.query({where: [x, y]}).catch(() => []),
      unproject: point => this.unproject(point),
      clicked: (...click) => this.traffic.hub?.click(...click),
      hovered: features => this.traffic.hub?.hover(features),
      hasDragged: () => pointers.hasDragged,
      isStill: () => this.status.status.hasPicture && !this.camera.isMoving,
    });
    return pointers;
  }

  readonly #onMotionPreference = () => {
    this.configuration.sendSettings();
    this.#videos.followPause();
  };
}
