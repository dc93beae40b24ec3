/** The traffic of one map. This file and all that it imports is loaded when a map first needs it. */
import type {LatLng} from '@traffic-map/geo/mercator';
import type {Report} from '@traffic-map/io/map-error';
import type {RequestResolver} from '@traffic-map/io/request';
import type {RenderedFeature} from '@traffic-map/render/page-messages';
import type {Overlay} from '@traffic-map/style/overlay';
import type {Service} from '@traffic-map/traffic/tomtom/service';
import {nothing, type ReactiveControllerHost} from 'lit';
import {onlyNewProblems, type ProblemMemory} from '../attributes/new-problems.ts';
import {readLocale} from '../attributes/readers.ts';
import type {Contribution} from '../children/child-protocol.ts';
import type {Configuration} from '../configuration-controller.ts';
import type {EngineLink} from '../engine/engine-link.ts';
import type {MapRuntime} from '../map-runtime.ts';
import {AgeWatch} from './age-watch.ts';
import {addIcons} from './icons.ts';
import {announceNewIncidents} from './interface/incident-news.ts';
import {IncidentStepper} from './interface/incident-stepper.ts';
import {legend} from './interface/legend.ts';
import {Popup} from './interface/popup.ts';
import {trafficStyles} from './interface/traffic-styles.ts';
import {languageFor} from './interface/words.ts';
import {LayerSet} from './layer-set.ts';
import {MARKERS} from './markers/marker-layer.ts';
import {readService} from './read-service.ts';
import {ServiceBasemap} from './service-basemap.ts';
import {Theme} from './theme.ts';
import type {LayerContext, Stop} from './traffic-layer.ts';

const CLUSTER_ZOOM_STEP = 2;

export interface HubOptions {
  host: ReactiveControllerHost & HTMLElement & Configuration;
  runtime: MapRuntime;
  link: EngineLink;
  resolve: RequestResolver;
  /** Makes the map ask for its overlays again. */
  changed(): void;
  wait(work: Promise<unknown>, resends?: boolean): void;
}

export class TrafficHub {
  readonly theme: Theme;
  readonly popup: Popup;
  readonly #options: HubOptions;
  readonly #layers: LayerSet;
  readonly #ages: AgeWatch;
  readonly #basemap: ServiceBasemap;
  #service?: Service;
  /** What was wrong with the map's own attributes the last time. */
  readonly #ownProblems: ProblemMemory = {};
  #hasIcons = false;

  constructor(options: HubOptions) {
    this.#options = options;
    const {host, runtime, link, changed} = options;
    const {problems, configuration} = runtime;
    const requestUpdate = () => host.requestUpdate();
    const root = host.shadowRoot;
    if (root && trafficStyles.styleSheet)
      root.adoptedStyleSheets = [...root.adoptedStyleSheets, trafficStyles.styleSheet];
    this.theme = new Theme(host, changed);
    this.popup = new Popup({requestUpdate, view: () => runtime.camera.view, surface: runtime.surface});
    const context = this.#createContext();
    this.#layers = new LayerSet(context);
    this.#basemap = new ServiceBasemap(context, basemap => configuration.showServiceBasemap(basemap), problems.report);
    this.#ages = new AgeWatch({
      ages: () => this.#layers.all.flatMap(layer => layer.age ?? []),
      isHidden: () => context.presence().isHidden,
      restyle: changed,
      requestUpdate,
    });

    link.on('rendered', ({camera}) => this.popup.followFrame(camera));
    link.on('live-state', ({state}) => {
      const layer = this.#layers.get(state.source);
      if (layer?.age) Object.assign(layer.age, {confirmedMs: state.fetchedMs, isFailing: state.isFailing});
      this.#ages.follow();
      layer?.followTiles?.(state);
    });
    host.addEventListener('keydown', event => event.key === 'Escape' && this.popup.close());

    const {announcer, surface} = runtime;
    const spoken = {host, announcer, view: () => runtime.camera.view, language: () => this.#language};
    announceNewIncidents(spoken);
    new IncidentStepper({...spoken, surface, popup: this.popup, stops: () => this.stops()});
  }

  overlaysOf(parts: Contribution[]): Overlay[] {
    const {host, runtime} = this.#options;
    const {configuration, problems} = runtime;
    const report = onlyNewProblems(this.#ownProblems, problems.report);
    this.#service = readService(host, this.#locale, report);
    this.#basemap.follow(configuration.wantsServiceBasemap ? this.#service : undefined, this.theme.scheme);
    const overlays = this.#layers.overlaysOf([...this.#defaultParts(parts, report), ...parts]);
    this.#ages.follow();
    if (host.legendControl) host.requestUpdate();
    return overlays;
  }

  /** Whether the source is one of traffic. */
  owns(source: string): boolean {
    return this.#layers.get(source) !== undefined;
  }

  /** The incidents and markers in view, layer by layer. */
  *stops(): Iterable<Stop> {
    for (const layer of [...this.#layers.all, this.#layers.get(MARKERS)]) yield* layer?.stops?.() ?? [];
  }

  followView() {
    for (const layer of this.#layers.all) layer.followView?.();
  }

  followPresence() {
    this.theme.followConnection();
    this.#ages.follow();
    this.#basemap.followPresence();
    for (const layer of this.#layers.all) layer.followPresence?.();
  }

  /** `features` are those under the pointer, topmost first. A click on none of ours closes the popup. */
  click(features: RenderedFeature[], position: LatLng, event: MouseEvent) {
    const feature = this.#clickable(features);
    if (feature) this.#layers.get(feature.source)?.click?.(feature, position, event);
    else this.popup.close();
  }

  hover(features: RenderedFeature[]) {
    this.#options.runtime.surface.classList.toggle('clickable', this.#clickable(features) !== undefined);
  }

  render() {
    const language = this.#language;
    const entries = this.#layers.all.flatMap(layer => layer.legend ?? []);
    return {
      age: this.#ages.render(language),
      legend: this.#options.host.legendControl ? legend(entries, language) : nothing,
      popup: this.popup.render(language),
    };
  }

  get #language() {
    return languageFor(this.#locale ?? navigator.language);
  }

  /** The map's own, or else that of the page around it. */
  get #locale(): string | undefined {
    const {host, runtime} = this.#options;
    try {
      return runtime.configuration.settings.locale ?? readLocale(host.closest('[lang]')?.getAttribute('lang') ?? '');
    } catch {
      return undefined;
    }
  }

  #clickable(features: RenderedFeature[]): RenderedFeature | undefined {
    return features.find(({source}) => this.#layers.get(source)?.click);
  }

  /** What `show-traffic` stands for, less what the map has a child for. */
  #defaultParts(parts: Contribution[], report: Report): Contribution[] {
    const {host} = this.#options;
    return (['flow', 'incidents'] as const).flatMap(kind => {
      const isReplaced = parts.some(
        ({traffic}) => traffic?.kind === kind && !('openList' in traffic && traffic.openList),
      );
      if (!host.showTraffic || isReplaced) return [];
      const owner = `show-traffic-${kind}`;
      return {
        traffic: {kind, element: host, properties: {staleAfter: host.staleAfter}, owner, rule: {id: owner}, report},
      };
    });
  }

  #createContext(): LayerContext {
    const {host, runtime, link, resolve, changed, wait} = this.#options;
    return {
      map: {element: host, link, resolve, wait, view: () => runtime.view},
      theme: this.theme,
      popup: this.popup,
      service: () => this.#service,
      presence: () => runtime.presence.presence,
      changed,
      ageChanged: () => this.#ages.follow(),
      // Not within the call, which may come while the overlays are being collected.
      whenDrawn: () => Promise.resolve().then(() => runtime.calls.whenIdle()),
      reporterFor: element => runtime.problems.reporterFor(element),
      needIcons: () => {
        if (this.#hasIcons) return;
        this.#hasIcons = true;
        addIcons(runtime.images);
        wait(runtime.images.whenDecoded(), false);
      },
      zoomInOn: center => runtime.userMoves.zoomInOn(center, CLUSTER_ZOOM_STEP),
    };
  }
}
