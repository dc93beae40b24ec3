import {resolveUrl} from '@traffic-map/io/url';
import type {Basemap, Settings} from '@traffic-map/render/page-messages';
import {optionalText, type Reader, readLocale, readOrReport, readText} from './attributes/readers.ts';
import type {EngineLink} from './engine/engine-link.ts';
import {packLargeGeoJson} from './engine/pack-geojson.ts';
import type {TransformRequest} from './engine/request-transform.ts';
import type {ProblemReporter} from './problem-reporter.ts';

/** The element's properties that say what to load, as the page gave them. */
export interface Configuration {
  src?: string | null;
  mapStyle?: object | null;
  locale?: string | null;
  apiKey?: string | null;
  apiBase?: string | null;
  apiVersion?: string | null;
  trackingId?: string | null;
  staleAfter?: number | string | null;
  showTraffic: boolean;
  legendControl: boolean;
  transformRequest?: TransformRequest | null;
}

const TRAFFIC_PROPERTIES = [
  'apiKey',
  'apiBase',
  'apiVersion',
  'trackingId',
  'staleAfter',
  'showTraffic',
  'legendControl',
  'locale',
] as const;

export interface ConfigurationOptions {
  link: EngineLink;
  problems: ProblemReporter;
  reducedMotion: MediaQueryList;
  onTrafficChange(): void;
}

/** Checks the basemap and the locale when they change, and passes them on. */
export class ConfigurationController {
  readonly sendSettings: () => void;
  readonly #sendBasemap: () => void;
  readonly #host: HTMLElement & Configuration;
  readonly #options: ConfigurationOptions;
  #basemap: Basemap = {kind: 'none'};
  #locale?: string;
  #key?: string;
  #serviceBasemap?: Basemap;

  constructor(host: HTMLElement & Configuration, options: ConfigurationOptions) {
    this.#host = host;
    this.#options = options;
    this.sendSettings = options.link.mirror(() => ({type: 'settings', settings: this.settings}));
    this.#sendBasemap = options.link.mirror(() => ({type: 'basemap', basemap: this.#serviceBasemap ?? this.#basemap}));
  }

  get settings(): Settings {
    return {
      locale: this.#locale,
      reducedMotion: this.#options.reducedMotion.matches,
      transformsRequests: typeof this.#host.transformRequest === 'function',
    };
  }

  /** A map with a key and no style of its own shows TomTom's. */
  get wantsServiceBasemap(): boolean {
    return this.#key !== undefined && !this.#host.src && !this.#host.mapStyle;
  }

  showServiceBasemap(basemap: Basemap) {
    this.#serviceBasemap = basemap;
    this.#sendBasemap();
  }

  /** Takes the names of the properties that changed, in the order that they did. */
  follow(changed: PropertyKey[]) {
    const host = this.#host;
    const has = (...names: (keyof Configuration)[]) => names.some(name => changed.includes(name));
    if (has('apiKey')) {
      this.#key = optionalText(host.apiKey);
      if (this.#key) this.#options.problems.hideKey(this.#key);
    }
    if (has('locale')) this.#locale = this.#read('locale', host.locale, readLocale);
    if (has('locale', 'transformRequest')) this.sendSettings();
    const isNewBasemap = has('src', 'mapStyle');
    if (has(...TRAFFIC_PROPERTIES) || (isNewBasemap && this.#key)) this.#options.onTrafficChange();
    if (this.#serviceBasemap && !this.wantsServiceBasemap) {
      this.#serviceBasemap = undefined;
      this.#sendBasemap();
    }
    if (isNewBasemap) {
      void this.#setBasemap(this.#readBasemap(changed.indexOf('src') > changed.indexOf('mapStyle')));
    }
  }

  async #setBasemap(basemap: Basemap) {
    const coming: Basemap = {kind: 'coming'};
    const packing = basemap.kind === 'object' && packLargeGeoJson(basemap.style, () => this.#basemap === coming);
    this.#basemap = packing ? coming : basemap;
    this.#sendBasemap();
    if (!packing) return;
    // What cannot be packed goes as it is, and gets the errors that a small style would.
    const style = await packing.catch(() => basemap.style);
    if (this.#basemap !== coming) return;
    this.#basemap = {...basemap, style};
    this.#sendBasemap();
  }

  /** Of `src` and `mapStyle`, the one that was set last counts. */
  #readBasemap(isSrcNewer: boolean): Basemap {
    const {src, mapStyle, baseURI} = this.#host;
    if (mapStyle && !(src && isSrcNewer)) return {kind: 'object', style: mapStyle, baseUrl: baseURI};
    const url = this.#read('src', src || undefined, value => resolveUrl(readText(value), baseURI));
    return url ? {kind: 'url', url} : {kind: 'none'};
  }

  #read<Value>(name: string, value: unknown, read: Reader<Value>) {
    return readOrReport(name, value, read, this.#options.problems.report);
  }
}
