import {type Camera, View} from '@traffic-map/geo/view';
import {MapError, toProblem} from '@traffic-map/io/map-error';
import {outcomeOf} from '@traffic-map/io/pending-calls';
import {retryAllNow} from '@traffic-map/io/retry';
import {vectorSourcesOf} from '@traffic-map/style/vector-sources';
import {TileReader} from '@traffic-map/tiles/data/tile-reader';
import {FrameScheduler} from './frame-scheduler.ts';
import type {Surface} from './gl/surface.ts';
import {ImageStore} from './images/image-store.ts';
import {OverlayIntake} from './overlay-intake.ts';
import type {PageLink} from './page-link.ts';
import type {MapCommand, Presence, Query, Settings, Viewport} from './page-messages.ts';
import {Scene, type SceneHost, type SceneSetting} from './scene.ts';
import {PictureSource} from './sources/picture-source.ts';
import {VectorSource} from './sources/vector-source.ts';
import {StyleLoader} from './style-loader.ts';
import {TileWorkers} from './tile-workers.ts';

const AT_REST = {isFading: false, isAnimated: false};

type Opening = Extract<MapCommand, {type: 'open'}> & {map: number};

/** One map in the render worker: it carries out the page's commands. */
export class MapEngine {
  readonly workers: TileWorkers;
  readonly #page: PageLink;
  readonly #surface: Surface;
  readonly #host: SceneHost;
  readonly #style: StyleLoader;
  readonly #overlays: OverlayIntake;
  readonly #images: ImageStore;
  readonly #scheduler: FrameScheduler;
  #scene: Scene;
  #viewport: Viewport;
  #camera: Camera;
  #settings: Settings;
  #presence: Presence = {isHidden: false, onlineSinceMs: 0};
  #serial = 0;
  #drawnSerial = 0;
  #version = 0;
  #sourceCalls: number[] = [];

  constructor(opening: Opening, surface: Surface, tileWorkers: MessagePort[], page: PageLink) {
    this.#surface = surface;
    surface.onReplaced = () => this.#rebuild();
    surface.onCanvasLost = () => page.notify({type: 'canvas-lost'});
    this.#page = page;
    this.#viewport = opening.viewport;
    this.#camera = opening.camera;
    this.#settings = opening.settings;
    this.#scheduler = new FrameScheduler(
      {
        update: () => this.#update(),
        draw: () => this.#frame(),
        rehearse: () => this.#rehearse(),
        isBusy: () => this.#overlays.isBusy || this.#style.isBusy || this.#scene.isBusy,
        isLoading: () => this.#scene.sources.isLoading,
      },
      surface,
      page,
    );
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
      changed: () => this.#scheduler.changed('content'),
      animate: () => this.#scheduler.animate(),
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
        return this.#scheduler.changed('now');
      case 'viewport':
        this.#viewport = command.viewport;
        return this.#scheduler.changed('now');
      case 'settings':
        this.#settings = command.settings;
        this.#page.transformsRequests = command.settings.transformsRequests;
        this.workers.broadcast({type: 'transforms-requests', transforms: command.settings.transformsRequests});
        this.#style.setLocale(command.settings.locale);
        return this.#scheduler.changed('content');
      case 'presence':
        if (command.presence.onlineSinceMs > this.#presence.onlineSinceMs) retryAllNow();
        this.#presence = command.presence;
        return this.#scheduler.setHidden(command.presence.isHidden);
      case 'basemap':
        void this.#style.setBasemap(command.basemap);
        return this.#scheduler.changed('content');
      case 'overlays':
        // The page waits to hear that the map is idle, but the same list again needs no frame.
        if (this.#scheduler.isIdle && this.#overlays.has(command.overlays)) return this.#scheduler.becomeIdle();
        this.#overlays.receive(command.overlays);
        return this.#scheduler.changed('content');
      case 'add-image':
        return this.#images.add(command.id, command.image, command);
      case 'remove-image':
        return this.#images.remove(command.id);
      case 'set-feature-state':
      case 'remove-feature-state': {
        this.workers.broadcast(command);
        const source = this.#scene.sources.get(command.target.source);
        if (source instanceof VectorSource) source.stateChanged();
        return this.#scheduler.changed('content');
      }
      case 'video-frame': {
        this.#scheduler.update();
        const source = this.#scene.sources.get(command.source);
        return source instanceof PictureSource ? source.show(command.frame) : command.frame?.close();
      }
      case 'when-idle':
        return this.#scheduler.whenIdle(command.call);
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
    this.#scheduler.dispose();
    this.#surface.dispose();
  }

  get #view(): View | undefined {
    const {width, height} = this.#viewport;
    return width > 0 && height > 0 ? new View(this.#camera, width, height) : undefined;
  }

  /** The old context is gone, and with it every buffer and texture. */
  #rebuild() {
    this.#scene.dispose();
    this.#scene = new Scene(this.#images, this.#host);
    this.#scheduler.changed('content');
  }

  #update() {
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
    this.#answerSourceCalls();
  }

  #answerSourceCalls() {
    if (this.#overlays.isBusy || this.#style.isBusy) return;
    for (const call of this.#sourceCalls.splice(0)) {
      this.#page.notify({type: 'sources-listed', call, sources: vectorSourcesOf(this.#style.plan)});
    }
  }

  #frame() {
    let result = AT_REST;
    try {
      const setting = this.#setting();
      if (setting) result = this.#scene.draw(setting);
      if (setting) this.#surface.present();
    } catch (error) {
      if (this.#surface.isAlive) this.#page.report(toProblem(error, 'draw', 'Drawing failed'));
    }
    this.#page.notify({type: 'rendered', serial: this.#serial, camera: this.#camera});
    for (const notice of this.#scene.sources.takeNotices()) this.#page.notify(notice);
    const hasMoved = this.#serial !== this.#drawnSerial;
    this.#drawnSerial = this.#serial;
    return {isFading: result.isFading, isAnimated: result.isAnimated, hasMoved};
  }

  #rehearse() {
    try {
      const setting = this.#setting();
      if (setting) this.#scene.rehearse(setting);
    } catch {
      // The frame meets the same fault, and reports it.
    }
  }

  /** Undefined if the map has no area. */
  #setting(): SceneSetting | undefined {
    const view = this.#view;
    if (!view) return undefined;
    const pixelRatio = Math.min(
      this.#viewport.pixelRatio,
      this.#surface.gpu.largestTexture / Math.max(view.width, view.height),
    );
    const [width, height] = [view.width, view.height].map(pixels => Math.max(1, Math.round(pixels * pixelRatio)));
    const animates = !this.#settings.reducedMotion;
    return {view, canvas: {width, height}, pixelRatio, nowMs: performance.now(), animates};
  }

  async #snapshot({call, mimeType, quality}: Extract<MapCommand, {type: 'snapshot'}>) {
    const outcome = await outcomeOf('snapshot', () => {
      this.#scheduler.update();
      const setting = this.#setting();
      if (!setting) throw new MapError('snapshot', 'toBlob(): the map has no width or no height.');
      this.#scene.draw(setting);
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
