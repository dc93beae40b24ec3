import {type Bounds, visibleBounds} from '@traffic-map/geo/bounds';
import type {LatLng, Point} from '@traffic-map/geo/mercator';
import type {Camera} from '@traffic-map/geo/view';
import type {Query, RenderedFeature, ScreenPoint} from '@traffic-map/render/page-messages';
import type {FeatureState, FeatureTarget} from '@traffic-map/tiles/feature-states';
import {LitElement, type PropertyDeclarations, type PropertyValues} from 'lit';
import {readArea, readPosition} from './attributes/positions.ts';
import {numberWithin, readOrReport} from './attributes/readers.ts';
import {DEFAULT_LIMITS} from './camera/camera-controller.ts';
import {type FitOptions, type MoveOptions, readCamera} from './camera/scripted-moves.ts';
import {CHILD_CHANGED, type MapParent} from './children/child-protocol.ts';
import {mapStyles} from './controls/map-styles.ts';
import {mapTemplate} from './controls/map-template.ts';
import {wordsFor} from './controls/translations.ts';
import type {ImageOptions} from './engine/image-store.ts';
import type {TransformRequest} from './engine/request-transform.ts';
import {MapRuntime} from './map-runtime.ts';

/** A number, or the text of an attribute. Null stands for an attribute that is absent. */
type Numeric = number | string | null | undefined;

const readZoomLimit = numberWithin(-2, 24);
/** The camera's properties act at once, and never make Lit render. */
const immediate = (attribute: string) => ({attribute, noAccessor: true});
const flag = (attribute: string) => ({attribute, type: Boolean, reflect: true});
const rounded = (value: number, digits: number) => String(Number(value.toFixed(digits)));

/** `<traffic-map>`: the public face of a map. The work is done by the controllers of its runtime. */
export class TrafficMapElement extends LitElement implements MapParent {
  static override styles = mapStyles;
  static override shadowRootOptions = {...LitElement.shadowRootOptions, delegatesFocus: true};
  static override properties: PropertyDeclarations = {
    center: immediate('center'),
    zoom: immediate('zoom'),
    bearing: immediate('bearing'),
    pitch: immediate('pitch'),
    minZoom: immediate('min-zoom'),
    maxZoom: immediate('max-zoom'),
    maxBounds: immediate('max-bounds'),
    src: {},
    // The same object may be assigned again after a change inside it.
    mapStyle: {attribute: false, hasChanged: (style, old) => Boolean(style || old)},
    transformRequest: {attribute: false},
    locale: {},
    loading: {},
    apiKey: {attribute: 'api-key'},
    apiBase: {attribute: 'api-base'},
    apiVersion: {attribute: 'api-version'},
    trackingId: {attribute: 'tracking-id'},
    staleAfter: {attribute: 'stale-after'},
    showTraffic: flag('show-traffic'),
    zoomControl: flag('zoom-control'),
    panControl: flag('pan-control'),
    zoomsliderControl: flag('zoomslider-control'),
    compassControl: flag('compass-control'),
    scaleControl: flag('scale-control'),
    legendControl: flag('legend-control'),
    cooperativeGestures: flag('cooperative-gestures'),
  };

  declare src?: string | null;
  declare mapStyle?: object | null;
  declare transformRequest?: TransformRequest | null;
  declare locale?: string | null;
  /** `lazy`: the map starts when it first comes near the window, or when a script waits for it. `eager`: at once. */
  declare loading?: 'lazy' | 'eager' | null;
  declare apiKey?: string | null;
  declare apiBase?: string | null;
  declare apiVersion?: string | null;
  /** Sent as `Tracking-ID`, which costs a preflight. An empty one stands for a random one. */
  declare trackingId?: string | null;
  /** In seconds, for the layers of `show-traffic`. */
  declare staleAfter?: Numeric;
  declare showTraffic: boolean;
  declare zoomControl: boolean;
  declare panControl: boolean;
  declare zoomsliderControl: boolean;
  declare compassControl: boolean;
  declare scaleControl: boolean;
  declare legendControl: boolean;
  declare cooperativeGestures: boolean;

  readonly #runtime = new MapRuntime(this, {
    update: () => this.isConnected && this.performUpdate(),
    reflect: camera => this.#reflect(camera),
  });
  #isReflecting = false;

  constructor() {
    super();
    this.showTraffic = this.legendControl = this.cooperativeGestures = false;
    this.zoomControl = this.panControl = this.zoomsliderControl = this.compassControl = this.scaleControl = false;
  }

  get center(): LatLng {
    return this.#runtime.camera.camera.center;
  }
  set center(value: LatLng | string | null | undefined) {
    this.#choose('center', value);
  }

  get zoom(): number {
    return this.#runtime.camera.camera.zoom;
  }
  set zoom(value: Numeric) {
    this.#choose('zoom', value);
  }

  get bearing(): number {
    return this.#runtime.camera.camera.bearing;
  }
  set bearing(value: Numeric) {
    this.#choose('bearing', value);
  }

  get pitch(): number {
    return this.#runtime.camera.camera.pitch;
  }
  set pitch(value: Numeric) {
    this.#choose('pitch', value);
  }

  get minZoom(): number {
    return this.#runtime.camera.limits.minZoom;
  }
  set minZoom(value: Numeric) {
    const minZoom = readOrReport('min-zoom', value, readZoomLimit, this.#runtime.problems.report);
    this.#runtime.camera.setLimits({minZoom: minZoom ?? DEFAULT_LIMITS.minZoom});
  }

  get maxZoom(): number {
    return this.#runtime.camera.limits.maxZoom;
  }
  set maxZoom(value: Numeric) {
    const maxZoom = readOrReport('max-zoom', value, readZoomLimit, this.#runtime.problems.report);
    this.#runtime.camera.setLimits({maxZoom: maxZoom ?? DEFAULT_LIMITS.maxZoom});
  }

  get maxBounds(): Bounds | undefined {
    return this.#runtime.camera.limits.maxBounds;
  }
  set maxBounds(value: Bounds | LatLng[] | string | null | undefined) {
    const maxBounds = readOrReport('max-bounds', value, readArea, this.#runtime.problems.report);
    this.#runtime.camera.setLimits({maxBounds});
  }

  jumpTo(camera: Partial<Camera> = {}) {
    this.#runtime.scriptedMoves.jumpTo(camera);
  }

  easeTo(options: MoveOptions = {}) {
    this.#runtime.scriptedMoves.glideTo('easeTo', options);
  }

  flyTo(options: MoveOptions = {}) {
    this.#runtime.scriptedMoves.glideTo('flyTo', options);
  }

  /** Jumps, or flies if given a `duration`. */
  fitBounds(bounds: Bounds | LatLng[], options: FitOptions = {}) {
    this.#runtime.scriptedMoves.fitBounds(bounds, options);
  }

  /** Ends an animation where it is. */
  stop() {
    this.#runtime.camera.stop();
  }

  getBounds(): Bounds {
    return visibleBounds(this.#runtime.view);
  }

  /** To CSS pixels from the map's top left. */
  project(position: LatLng): Point {
    return this.#runtime.project(readPosition(position));
  }

  unproject(point: Point | ScreenPoint): LatLng {
    return this.#runtime.unproject(Array.isArray(point) ? {x: point[0], y: point[1]} : point);
  }

  /** Resolves once everything asked for before the call is on screen, or has failed. */
  whenIdle(): Promise<void> {
    return this.#runtime.whenIdle();
  }

  /** The picture as it is now, without controls. */
  toBlob(type?: string, quality?: number): Promise<Blob> {
    this.#runtime.viewport.measure();
    return this.#runtime.askStarted(() => this.#runtime.calls.snapshot(type, quality));
  }

  queryRenderedFeatures(
    where?: Query['where'] | Point | null,
    {layers, filter}: Omit<Query, 'where'> = {},
  ): Promise<RenderedFeature[]> {
    const place: Query['where'] = where && 'x' in where ? [where.x, where.y] : (where ?? undefined);
    return this.#runtime.askStarted(() => this.#runtime.calls.query({where: place, layers, filter}));
  }

  addImage(id: string, image: ImageBitmapSource, options?: ImageOptions) {
    this.#runtime.images.add(id, image, options);
  }

  removeImage(id: string) {
    this.#runtime.images.remove(id);
  }

  setFeatureState(target: FeatureTarget, state: FeatureState) {
    this.#runtime.featureStates.set(target, state);
  }

  removeFeatureState(target: FeatureTarget, key?: string) {
    this.#runtime.featureStates.remove(target, key);
  }

  [CHILD_CHANGED]() {
    this.#runtime.children.changed();
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null) {
    if (!this.#isReflecting) super.attributeChangedCallback(name, old, value);
  }

  /** The surface is there from the moment of connection, so that the map can be measured at once. */
  protected override createRenderRoot() {
    const root = super.createRenderRoot();
    root.prepend(this.#runtime.surface, this.#runtime.announcer.region);
    return root;
  }

  protected override willUpdate(changed: PropertyValues) {
    this.#runtime.configuration.follow([...changed.keys()]);
  }

  protected override render() {
    const {surface, configuration, controls, status, traffic} = this.#runtime;
    const {locale} = configuration.settings;
    const {language, words} = wordsFor(locale ?? this.closest('[lang]')?.getAttribute('lang') ?? '');
    this.#runtime.announcer.speak(language, words);
    const label = this.ariaLabel ?? words.map;
    if (surface.ariaLabel !== label) surface.ariaLabel = label;
    surface.classList.toggle('cooperative', Boolean(this.cooperativeGestures));
    return mapTemplate({
      status: status.status,
      language,
      words,
      traffic: traffic.hub?.render(),
      ...controls.render(words, locale),
    });
  }

  #choose(part: keyof Camera, value: unknown) {
    const {camera, problems} = this.#runtime;
    if (value === null || value === undefined) camera.unchoose(part);
    else camera.choose(readCamera({[part]: value}, problems.report));
  }

  #reflect({center, zoom, bearing, pitch}: Camera) {
    const texts = {
      center: `${rounded(center.lat, 8)}, ${rounded(center.lng, 8)}`,
      zoom: rounded(zoom, 4),
      bearing: rounded(bearing, 3),
      pitch: rounded(pitch, 3),
    };
    this.#isReflecting = true;
    for (const [name, text] of Object.entries(texts))
      if (this.getAttribute(name) !== text) this.setAttribute(name, text);
    this.#isReflecting = false;
  }
}
