import {type Bounds, visibleBounds} from '@traffic-map/geo/bounds';
import type {LatLng, Point} from '@traffic-map/geo/mercator';
import type {Camera} from '@traffic-map/geo/view';
import type {Query, RenderedFeature, ScreenPoint} from '@traffic-map/render/page-messages';
import type {FeatureState, FeatureTarget} from '@traffic-map/tiles/feature-states';
import {LitElement, type PropertyDeclarations, type PropertyValues} from 'lit';
import {readArea, readPosition} from './attributes/positions.ts';
import {numberWithin, readOrReport} from './attributes/readers.ts';
import {DEFAULT_LIMITS} from './camera/camera-controller.ts';
import {projectNearest} from './camera/project-nearest.ts';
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

/**
 * A map, which draws its basemap and its children.
 *
 * @slot top-start - That corner, in the page's reading direction.
 * @slot top-end - That corner, in the page's reading direction.
 * @slot bottom-start - That corner, in the page's reading direction.
 * @slot bottom-end - That corner, in the page's reading direction.
 * @slot poster - Covers the map until `map-load`.
 * @slot popup - Replaces what the popup says about an incident.
 * @csspart canvas - The picture.
 * @csspart attribution - The credits, of which only text and http(s) links are kept.
 * @csspart control - Each control, which is also `zoom-control`, `pan-control`, `compass-control` or `legend`.
 * @csspart button - Each button of a control, which is also `zoom-in`, `zoom-out`, `pan-up`, `pan-down`, `pan-left`,
 * `pan-right` or `compass`.
 * @csspart zoomslider - The zoom slider.
 * @csspart scale - The scale bar.
 * @csspart status - The `loading` indicator, which shows after 0.7 to 3.5 s, and the `age` of traffic, which may be `stale`.
 * @csspart hint - How to move a map that has `cooperative-gestures`.
 * @csspart message - Why the map cannot draw.
 * @csspart popup - The popup, which holds `popup-content` and `popup-close`.
 * @csspart incident - One record in the popup, with its `road-number`.
 * @csspart incident-focus - The ring around the incident that has the keyboard's focus.
 * @cssproperty --traffic-map-background - The colours of controls.
 * @cssproperty --traffic-map-color - The colours of controls.
 * @cssproperty --traffic-map-border-color - The colours of controls.
 * @cssproperty --traffic-map-accent-color - The focus ring and the slider.
 * @cssproperty --traffic-map-radius - Corners and text.
 * @cssproperty --traffic-map-font-family - Corners and text.
 * @cssproperty --traffic-map-cursor - The cursor over the map.
 * @cssproperty --traffic-map-popup-width - The popup's greatest width.
 * @cssproperty --traffic-map-flow-free - That colour of the flow.
 * @cssproperty --traffic-map-flow-slow - That colour of the flow.
 * @cssproperty --traffic-map-flow-queuing - That colour of the flow.
 * @cssproperty --traffic-map-flow-stopped - That colour of the flow.
 * @cssproperty --traffic-map-flow-closed - That colour of the flow.
 * @cssproperty --traffic-map-flow-unknown - That colour of the flow.
 * @cssproperty --traffic-map-incident-unknown - The colour of incidents of that magnitude.
 * @cssproperty --traffic-map-incident-minor - The colour of incidents of that magnitude.
 * @cssproperty --traffic-map-incident-moderate - The colour of incidents of that magnitude.
 * @cssproperty --traffic-map-incident-major - The colour of incidents of that magnitude.
 * @cssproperty --traffic-map-incident-undefined - The colour of incidents of that magnitude.
 * @cssproperty --traffic-map-pin - The colour of a plain marker.
 */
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

  /**
   * The URL of a style JSON or a YAML scene. With a key and neither this nor `mapStyle`, the map shows TomTom's
   * basemap.
   */
  declare src?: string | null;
  /** A style or scene as an object. Of this and `src`, the one set last counts. A new one changes only what differs. */
  declare mapStyle?: object | null;
  /** A function, which may be async, that can change each request. Set it in the task that gives the map its style. */
  declare transformRequest?: TransformRequest | null;
  /**
   * A BCP 47 tag. Controls speak ar, de, en, es, fr, it, ja, ko, nl, pl, pt, ru, tr and zh; the translations are
   * model-written. The scale is in miles for the regions US, GB, LR and MM.
   * @default The nearest `lang`
   */
  declare locale?: string | null;
  /**
   * `lazy` starts the map when it first comes near the window, or when a script waits for it. `eager` starts it at
   * once.
   * @default `lazy`
   */
  declare loading?: 'lazy' | 'eager' | null;
  /** A TomTom key. It is sent only to `api-base`, and blanked in errors. */
  declare apiKey?: string | null;
  /**
   * A proxy or a simulator, which may do without a key. While it is malformed, nothing is asked of any service.
   * @default `https://api.tomtom.com`
   */
  declare apiBase?: string | null;
  /** `orbis`, `orbis-2` or `v4`. @default `orbis` */
  declare apiVersion?: string | null;
  /** Sent as `Tracking-ID`, which costs a preflight. An empty one stands for a random one. */
  declare trackingId?: string | null;
  /** In seconds, for the layers of `show-traffic`. */
  declare staleAfter?: Numeric;
  /** Short for a default `<traffic-flow>` and `<traffic-incidents>`, each unless the map has one. */
  declare showTraffic: boolean;
  /** Shows that control. */
  declare zoomControl: boolean;
  /** Shows that control. */
  declare panControl: boolean;
  /** Shows that control. */
  declare zoomsliderControl: boolean;
  /** Shows that control. */
  declare compassControl: boolean;
  /** Shows that control. */
  declare scaleControl: boolean;
  /** Shows that control. */
  declare legendControl: boolean;
  /** Leaves the wheel and one finger to the page, for scrolling. */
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

  /**
   * The camera. Pitch goes to 85. The attributes are rewritten when it comes to rest; the properties are always
   * current.
   * @default The style's, else 0
   */
  get center(): LatLng {
    return this.#runtime.camera.camera.center;
  }
  set center(value: LatLng | string | null | undefined) {
    this.#choose('center', value);
  }

  /**
   * The camera. Pitch goes to 85. The attributes are rewritten when it comes to rest; the properties are always
   * current.
   * @default The style's, else 0
   */
  get zoom(): number {
    return this.#runtime.camera.camera.zoom;
  }
  set zoom(value: Numeric) {
    this.#choose('zoom', value);
  }

  /**
   * The camera. Pitch goes to 85. The attributes are rewritten when it comes to rest; the properties are always
   * current.
   * @default The style's, else 0
   */
  get bearing(): number {
    return this.#runtime.camera.camera.bearing;
  }
  set bearing(value: Numeric) {
    this.#choose('bearing', value);
  }

  /**
   * The camera. Pitch goes to 85. The attributes are rewritten when it comes to rest; the properties are always
   * current.
   * @default The style's, else 0
   */
  get pitch(): number {
    return this.#runtime.camera.camera.pitch;
  }
  set pitch(value: Numeric) {
    this.#choose('pitch', value);
  }

  /** From -2 to 24. The map also stays close enough for the world to fill its height. @default 0 */
  get minZoom(): number {
    return this.#runtime.camera.limits.minZoom;
  }
  set minZoom(value: Numeric) {
    const minZoom = readOrReport('min-zoom', value, readZoomLimit, this.#runtime.problems.report);
    this.#runtime.camera.setLimits({minZoom: minZoom ?? DEFAULT_LIMITS.minZoom});
  }

  /** From -2 to 24. @default 22 */
  get maxZoom(): number {
    return this.#runtime.camera.limits.maxZoom;
  }
  set maxZoom(value: Numeric) {
    const maxZoom = readOrReport('max-zoom', value, readZoomLimit, this.#runtime.problems.report);
    this.#runtime.camera.setLimits({maxZoom: maxZoom ?? DEFAULT_LIMITS.maxZoom});
  }

  /**
   * `"south, west, north, east"`. The upright, untilted view stays inside. West may lie east of east, across the
   * antimeridian.
   */
  get maxBounds(): Bounds | undefined {
    return this.#runtime.camera.limits.maxBounds;
  }
  set maxBounds(value: Bounds | LatLng[] | string | null | undefined) {
    const maxBounds = readOrReport('max-bounds', value, readArea, this.#runtime.problems.report);
    this.#runtime.camera.setLimits({maxBounds});
  }

  /** Moves at once to `{center, zoom, bearing, pitch}`. Any part may be left out. */
  jumpTo(camera: Partial<Camera> = {}) {
    this.#runtime.scriptedMoves.jumpTo(camera);
  }

  /**
   * Moves directly, or up and over. Takes a camera, `duration` in ms and an `easing` function, and jumps under reduced
   * motion.
   */
  easeTo(options: MoveOptions = {}) {
    this.#runtime.scriptedMoves.glideTo('easeTo', options);
  }

  /**
   * Moves directly, or up and over. Takes a camera, `duration` in ms and an `easing` function, and jumps under reduced
   * motion.
   */
  flyTo(options: MoveOptions = {}) {
    this.#runtime.scriptedMoves.glideTo('flyTo', options);
  }

  /**
   * Takes `{south, west, north, east}` or a list of positions, and `{padding, maxZoom, bearing, pitch, duration}`.
   * `padding` is a number or `{top, right, bottom, left}`. Jumps unless given a `duration`. A hidden map fits them when
   * it is shown.
   */
  fitBounds(bounds: Bounds | LatLng[], options: FitOptions = {}) {
    this.#runtime.scriptedMoves.fitBounds(bounds, options);
  }

  /** Ends an animation where it is. */
  stop() {
    this.#runtime.camera.stop();
  }

  /** `{south, west, north, east}` around the view. Longitudes pass ±180 across the antimeridian. */
  getBounds(): Bounds {
    return visibleBounds(this.#runtime.view);
  }

  /** To `{x, y}` in CSS pixels from the map's top left. */
  project(position: LatLng): Point {
    return projectNearest(this.#runtime.view, readPosition(position));
  }

  /** From `{x, y}` or `[x, y]` to a position. */
  unproject(point: Point | ScreenPoint): LatLng {
    return this.#runtime.unproject(Array.isArray(point) ? {x: point[0], y: point[1]} : point);
  }

  /**
   * Resolves once everything asked for before the call, camera animations included, is on screen or has failed. It
   * waits for a new map to be put on a page, and does not wait for one that is hidden, removed or unable to draw.
   */
  whenIdle(): Promise<void> {
    return this.#runtime.whenIdle();
  }

  /** A promise of the picture as it is now, without controls. */
  toBlob(type?: string, quality?: number): Promise<Blob> {
    this.#runtime.viewport.measure();
    return this.#runtime.askStarted(() => this.#runtime.calls.snapshot(type, quality));
  }

  /**
   * A promise of the features at a point, in a box of two points, or in the whole view, topmost first. The options are
   * `{layers, filter}`.
   */
  queryRenderedFeatures(
    where?: Query['where'] | Point | null,
    {layers, filter}: Omit<Query, 'where'> = {},
  ): Promise<RenderedFeature[]> {
    const place: Query['where'] = where && 'x' in where ? [where.x, where.y] : (where ?? undefined);
    return this.#runtime.askStarted(() => this.#runtime.calls.query({where: place, layers, filter}));
  }

  /** `image` is any `ImageBitmapSource`. The options are `{sdf, pixelRatio}`. */
  addImage(id: string, image: ImageBitmapSource, options?: ImageOptions) {
    this.#runtime.images.add(id, image, options);
  }

  /** Removes an added image, or one of a sprite. */
  removeImage(id: string) {
    this.#runtime.images.remove(id);
  }

  /** State for the `feature-state` expression. `target` is `{source, sourceLayer, id}`. */
  setFeatureState(target: FeatureTarget, state: FeatureState) {
    this.#runtime.featureStates.set(target, state);
  }

  /** Removes one key of the state, or all of it. */
  removeFeatureState(target: FeatureTarget, key?: string) {
    this.#runtime.featureStates.remove(target, key);
  }

  [CHILD_CHANGED](child: Element) {
    this.#runtime.children.outdate(child);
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
