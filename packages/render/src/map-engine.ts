import {type Camera, View} from '@traffic-map/geo/view';
import {MapError, toProblem} from '@traffic-map/io/map-error';
import {outcomeOf} from '@traffic-map/io/pending-calls';
import {retryAllNow} from '@traffic-map/io/retry';
import {vectorSourcesOf} from '@traffic-map/style/vector-sources';
import {TileReader} from '@traffic-map/tiles/data/tile-reader';
import {FrameClock} from './frame-clock.ts';
import type {Surface} from './gl/surface.ts';
import {ImageStore} from './images/image-store.ts';
import {OverlayIntake} from './overlay-intake.ts';
import type {PageLink} from './page-link.ts';
import type {MapCommand, Presence, Query, Settings, Viewport} from './page-messages.ts';
import {Scene, type SceneHost} from './scene.ts';
import {PictureSource} from './sources/picture-source.ts';
import {VectorSource} from './sources/vector-source.ts';
import {StyleLoader} from './style-loader.ts';
import {TileWorkers} from './tile-workers.ts';

/** While tiles arrive under a still camera, what is there is drawn this often, and not once for every tile. */
const PROGRESS_MS = 400;

/** Long enough for the sources to have asked for their first tiles. */
const OPENING_MS = 4;
/** A camera that moved will likely move again, so a frame that is only for fades waits this long for it. */
const NEXT_MOVE_MS = 40;

type Opening = Extract<MapCommand, {type: 'open'}> & {map: number};

/** One map in the render worker: it follows the page's commands, and decides when to draw and when it is idle. */
export class MapEngine {
  readonly workers: TileWorkers;
  readonly #page: PageLink;
  readonly #surface: Surface;
  readonly #host: SceneHost;
  readonly #style: StyleLoader;
  readonly #overlays: OverlayIntake;
  readonly #images: ImageStore;
  readonly #clock = new FrameClock(() => this.#frame());
  #scene: Scene;
  #viewport: Viewport;
  #camera: Camera;
  #settings: Settings;
  #presence: Presence = {isHidden: false, onlineSinceMs: 0};
  #serial = 0;
  #drawnSerial = 0;
  #version = 0;
  /** `now`: the camera or the size changed. `content`: the frame can wait for more to arrive. */
  #outdated: 'no' | 'content' | 'now' = 'content';
  #updateTimer?: ReturnType<typeof setTimeout>;
  #isIdle = false;
  #isClosed = false;
  #saidBusy = false;
  #idleCalls: number[] = [];
  #sourceCalls: number[] = [];

  constructor(opening: Opening, surface: Surface, tileWorkers: MessagePort[], page: PageLink) {
    this.#surface = surface;
    surface.onReplaced = () => this.#rebuild();
    surface.onCanvasLost = () => page.notify({type: 'canvas-lost'});
    this.#page = page;
    this.#viewport = opening.viewport;
    this.#camera = opening.camera;
    this.#settings = opening.settings;
    const {resolve, report, warn} = page;
    this.workers = new TileWorkers(opening.map, tileWorkers, {
      'resolve-request': ({url, kind}) => resolve(url, kind),
      glyphs: requests => this.#scene.glyphs(requests),
    });
    this.#host = {
      resolve,
      report,
      warn,
      surface,
      workers: this.workers,
      reader: new TileReader(resolve),
      changed: () => this.#changed('content'),
      animate: () => this.#surface.isOpen && !this.#presence.isHidden && this.#clock.request(),
      missImage: name => this.#images.require(name),
      nextVersion: () => ++this.#version,
    };
    this.#images = new ImageStore(this.#host);
    this.#overlays = new OverlayIntake({...this.#host, warn, take: overlays => this.#style.setOverlays(overlays)});
    this.#style = new StyleLoader({
      ...this.#host,
      warn,
      basemapRead: camera => page.notify({type: 'basemap-read', camera}),
    });
    this.#scene = new Scene(this.#images, this.#host);
    this.receive({type: 'settings', settings: opening.settings});
  }

  receive(command: Exclude<MapCommand, {type: 'open' | 'close'}>): void {
    switch (command.type) {
      case 'together':
        return command.commands.forEach(each => this.receive(each));
      case 'camera':
        this.#camera = command.camera;
        this.#serial = command.serial;
        return this.#changed('now');
      case 'viewport':
        this.#viewport = command.viewport;
        return this.#changed('now');
      case 'settings':
        this.#settings = command.settings;
        this.#page.transformsRequests = command.settings.transformsRequests;
        this.workers.broadcast({type: 'transforms-requests', transforms: command.settings.transformsRequests});
        this.#style.setLocale(command.settings.locale);
        return this.#changed('content');
      case 'presence':
        if (command.presence.onlineSinceMs > this.#presence.onlineSinceMs) retryAllNow();
        // An animation that stopped out of sight goes on from its next frame.
        if (this.#presence.isHidden && !command.presence.isHidden && this.#surface.isOpen) this.#clock.request();
        this.#presence = command.presence;
        // This may start a refresh, but changes nothing on screen.
        return void (this.#updateTimer ??= setTimeout(() => this.#schedule()));
      case 'basemap':
        void this.#style.setBasemap(command.basemap);
        return this.#changed('content');
      case 'overlays':
        // The page waits to hear that the map is idle, but the same list again needs no frame.
        if (this.#isIdle && this.#overlays.has(command.overlays)) return this.#becomeIdle();
        this.#overlays.receive(command.overlays);
        return this.#changed('content');
      case 'add-image':
        return this.#images.add(command.id, command.image, command);
      case 'remove-image':
        return this.#images.remove(command.id);
      case 'set-feature-state':
      case 'remove-feature-state': {
        this.workers.broadcast(command);
        const source = this.#scene.sources.get(command.target.source);
        if (source instanceof VectorSource) source.stateChanged();
        return this.#changed('content');
      }
      case 'video-frame': {
        this.#update();
        const source = this.#scene.sources.get(command.source);
        return source instanceof PictureSource ? source.show(command.frame) : command.frame?.close();
      }
      case 'when-idle':
        this.#idleCalls.push(command.call);
        return this.#isIdle && this.#surface.isAlive ? this.#answerIdleCalls() : this.#schedule();
      case 'list-sources':
        this.#sourceCalls.push(command.call);
        return this.#answerSourceCalls();
      case 'snapshot':
        return void this.#snapshot(command);
      case 'query':
        return void this.#query(command.call, command.query);
      case 'request-resolved':
        return this.#page.requests.settle(command.call, command.outcome);
    }
  }

  dispose() {
    this.#scene.dispose();
    this.#overlays.dispose();
    this.#style.dispose();
    this.#images.dispose();
    this.workers.close();
    this.#clock.cancel();
    clearTimeout(this.#updateTimer);
    this.#surface.dispose();
    this.#isClosed = true;
  }

  get #view(): View | undefined {
    const {width, height} = this.#viewport;
    return width > 0 && height > 0 ? new View(this.#camera, width, height) : undefined;
  }

  get #isBusy(): boolean {
    return this.#overlays.isBusy || this.#style.isBusy || this.#scene.isBusy;
  }

  /** The old context is gone, and with it every buffer and texture. */
  #rebuild() {
    this.#scene.dispose();
    this.#scene = new Scene(this.#images, this.#host);
    this.#changed('content');
  }

  #changed(urgency: 'content' | 'now') {
    if (this.#isClosed) return;
    if (this.#outdated !== 'now') this.#outdated = urgency;
    this.#isIdle = false;
    if (urgency === 'now' && this.#surface.isOpen) this.#clock.request();
    // The commands of one task come as many messages, and are acted on together.
    else this.#updateTimer ??= setTimeout(() => this.#schedule());
  }

  #update() {
    clearTimeout(this.#updateTimer);
    this.#updateTimer = undefined;
    const view = this.#view;
    const {sources} = this.#scene;
    this.#scene.update(
      this.#style.plan,
      view && {view, pixelRatio: this.#viewport.pixelRatio, ...this.#presence},
      !this.#settings.reducedMotion,
      this.#style.ruleCode,
    );
    this.#page.announce({type: 'attributions', attributions: sources.attributions});
    this.#page.announce({type: 'play-videos', videos: sources.videos});
    if (this.#isBusy && !this.#saidBusy) this.#page.notify({type: 'busy'});
    this.#saidBusy ||= this.#isBusy;
    this.#answerSourceCalls();
  }

  #answerSourceCalls() {
    if (this.#overlays.isBusy || this.#style.isBusy) return;
    for (const call of this.#sourceCalls.splice(0)) {
      this.#page.notify({type: 'sources-listed', call, sources: vectorSourcesOf(this.#style.plan)});
    }
  }

  #schedule() {
    this.#update();
    // Making the context blocks this thread for a while, so it waits until the first tiles have been asked for.
    if (!this.#surface.isOpen) return void setTimeout(() => this.#open(), OPENING_MS);
    if (this.#outdated === 'no') return;
    const isLoading = this.#isBusy || (this.#scene.sources.isLoading && this.#idleCalls.length === 0);
    if (this.#outdated === 'content' && isLoading) this.#clock.requestWithin(PROGRESS_MS, () => this.#surface.isBehind);
    else this.#clock.request();
  }

  #open() {
    if (this.#isClosed || this.#surface.isOpen) return;
    this.#update();
    try {
      this.#surface.open();
    } catch (error) {
      return this.#page.notify({type: 'problem', level: 'fatal', problem: toProblem(error, 'no-webgl2')});
    }
    this.#schedule();
  }

  #frame() {
    this.#update();

    let isFading = false;
    try {
      isFading = this.#draw() ?? false;
      if (this.#view) this.#surface.present();
    } catch (error) {
      if (this.#surface.isAlive) this.#page.report(toProblem(error, 'draw', 'Drawing failed'));
    }
    this.#outdated = 'no';
    this.#page.notify({type: 'rendered', serial: this.#serial, camera: this.#camera});
    for (const notice of this.#scene.sources.takeNotices()) this.#page.notify(notice);
    const hasMoved = this.#serial !== this.#drawnSerial;
    this.#drawnSerial = this.#serial;
    if (isFading && hasMoved) this.#clock.requestWithin(NEXT_MOVE_MS);
    else if (isFading) this.#clock.request();
    else if (!this.#isBusy && !this.#isIdle && this.#surface.isAlive) this.#becomeIdle();
  }

  /** Answers whether something is still fading, or undefined if the map has no area. */
  #draw(): boolean | undefined {
    const view = this.#view;
    if (!view) return undefined;
    const pixelRatio = Math.min(
      this.#viewport.pixelRatio,
      this.#surface.gpu.largestTexture / Math.max(view.width, view.height),
    );
    const [width, height] = [view.width, view.height].map(pixels => Math.max(1, Math.round(pixels * pixelRatio)));
    const animates = !this.#settings.reducedMotion;
    return this.#scene.draw({view, canvas: {width, height}, pixelRatio, nowMs: performance.now(), animates});
  }

  #becomeIdle() {
    this.#isIdle = true;
    this.#saidBusy = false;
    this.#page.notify({type: 'idle'});
    this.#answerIdleCalls();
  }

  #answerIdleCalls() {
    for (const call of this.#idleCalls.splice(0)) this.#page.notify({type: 'is-idle', call});
  }

  async #snapshot({call, mimeType, quality}: Extract<MapCommand, {type: 'snapshot'}>) {
    const outcome = await outcomeOf('snapshot', () => {
      this.#update();
      if (this.#draw() === undefined) throw new MapError('snapshot', 'toBlob(): the map has no width or no height.');
      return this.#surface.gpu.canvas.convertToBlob({type: mimeType, quality});
    });
    this.#page.notify({type: 'snapshot-taken', call, outcome});
  }

  async #query(call: number, query: Query) {
    const outcome = await outcomeOf('bad-query', async () => {
      const {queryScene} = await import('./query.ts');
      const view = this.#view;
      return view ? queryScene(this.#scene, view, query) : [];
    });
    this.#page.notify({type: 'query-answered', call, outcome});
  }
}
