/** Everything that the page and the render worker say to each other. */
import type {Camera} from '@traffic-map/geo/view';
import type {Problem} from '@traffic-map/io/map-error';
import type {Outcome} from '@traffic-map/io/pending-calls';
import type {RequestKind, ResourceRequest} from '@traffic-map/io/request';
import type {Overlay} from '@traffic-map/style/overlay';
import type {VectorSourceInUse} from '@traffic-map/style/vector-sources';
import type {FeatureState, FeatureTarget} from '@traffic-map/tiles/feature-states';
import type {Feature, Geometry} from 'geojson';

/** `url` and `baseUrl` are absolute. Relative URLs in a style object resolve against `baseUrl`. */
export type Basemap =
  | {kind: 'none'}
  /** The page is getting one ready. The last one stays, and the map is not idle. */
  | {kind: 'coming'}
  | {kind: 'url'; url: string}
  | {kind: 'object'; style: unknown; baseUrl: string};

export interface Viewport {
  /** In CSS pixels. A map with no area loads no tiles and draws nothing. */
  width: number;
  height: number;
  pixelRatio: number;
}

export interface Settings {
  /** A BCP 47 tag. Without one, labels keep the language that the style gives them. */
  locale?: string;
  reducedMotion: boolean;
  /** Whether the page wants a `resolve-request` message before each download. */
  transformsRequests: boolean;
}

export interface Presence {
  /** Nothing is polled while the tab is hidden, or the map is out of sight. */
  isHidden: boolean;
  /** When the network last came back, by `Date.now`. */
  onlineSinceMs: number;
}

/** What is on screen of a live source. */
export interface LiveState {
  source: string;
  /** When the oldest tile came, and its Traffic Model ID. Absent while there is no tile. */
  fetchedMs?: number;
  model?: string;
  isFailing: boolean;
  /** Every tile was answered with 404. */
  isMissing: boolean;
  /** A key changes with the tile's content. The summary is left out for a key that the last state had. */
  tiles: {key: string; summary?: unknown}[];
}

export type ScreenPoint = [x: number, y: number];

export interface Query {
  /** A point, two corners of a box, or else the whole view. */
  where?: ScreenPoint | [ScreenPoint, ScreenPoint];
  layers?: string[];
  filter?: unknown;
}

export interface RenderedFeature extends Feature<Geometry, Record<string, unknown>> {
  layer: {id: string; type: string};
  source: string;
  sourceLayer?: string;
  state: FeatureState;
}

/** Each replaces one piece of a map's state. */
export type StateCommand =
  | {type: 'viewport'; viewport: Viewport}
  /** Always answered by a `rendered` whose `serial` is this one or a later one. */
  | {type: 'camera'; camera: Camera; serial: number}
  | {type: 'settings'; settings: Settings}
  | {type: 'presence'; presence: Presence}
  | {type: 'basemap'; basemap: Basemap}
  /** An owner's name stands for its overlay of the last list, unchanged. */
  | {type: 'overlays'; overlays: (Overlay | string)[]};

/** Commands take effect in the order sent, and the commands of one task are drawn together. */
export type MapCommand =
  | {type: 'open'; canvas: OffscreenCanvas; viewport: Viewport; camera: Camera; settings: Settings}
  | {type: 'close'}
  /** What one task has changed. Apart, a new style could meet the rules that were meant for the old one. */
  | {type: 'together'; commands: StateCommand[]}
  | StateCommand
  | {type: 'add-image'; id: string; image: ImageBitmap; sdf: boolean; pixelRatio: number}
  | {type: 'remove-image'; id: string}
  | {type: 'set-feature-state'; target: FeatureTarget; state: FeatureState}
  | {type: 'remove-feature-state'; target: FeatureTarget; key?: string}
  /** The current frame of a video source, after a `play-videos`. Absent if the video failed. */
  | {type: 'video-frame'; source: string; frame?: ImageBitmap}
  | {type: 'when-idle'; call: number}
  /** Answered once the basemap that is loading has been read. */
  | {type: 'list-sources'; call: number}
  | {type: 'snapshot'; call: number; mimeType?: string; quality?: number}
  | {type: 'query'; call: number; query: Query}
  | {type: 'request-resolved'; call: number; outcome: Outcome<ResourceRequest>};

export type MapNotice =
  /** A basemap was read. `camera` has what the file itself sets. Sent before the answer to any `when-idle`. */
  | {type: 'basemap-read'; camera: Partial<Camera>}
  /** Untrusted HTML, from the sources in use. */
  | {type: 'attributions'; attributions: string[]}
  | {type: 'rendered'; serial: number; camera: Camera}
  /** `busy` when something starts to load; `idle` each time a full picture is on screen. */
  | {type: 'busy' | 'idle'}
  /** A refresh of an overlay's source is on screen. */
  | {type: 'refreshed'; owner: string}
  | {type: 'live-state'; state: LiveState}
  /** Errors become `map-error` events; warnings are only logged. A fatal one means that this map cannot draw. */
  | {type: 'problem'; level: 'warning' | 'error' | 'fatal'; problem: Problem; owner?: string}
  /** The video sources in use, all of them each time. Only the page can decode video. */
  | {type: 'play-videos'; videos: {source: string; urls: string[]}[]}
  | {type: 'resolve-request'; call: number; url: string; kind: RequestKind}
  /** The canvas has lost its context and has not got it back, so only a new canvas helps. */
  | {type: 'canvas-lost'}
  | {type: 'is-idle'; call: number}
  | {type: 'sources-listed'; call: number; sources: VectorSourceInUse[]}
  | {type: 'snapshot-taken'; call: number; outcome: Outcome<Blob>}
  | {type: 'query-answered'; call: number; outcome: Outcome<RenderedFeature[]>};

/** `start` comes first, with one port for each tile worker. Each tile worker gets the other end as its only message. */
export type ToRenderWorker = {type: 'start'; tileWorkers: MessagePort[]} | (MapCommand & {map: number});
export type FromRenderWorker = MapNotice & {map: number};
