/** The draw plan: what every style dialect compiles to, and all that the workers know. It is plain data. */
import type {Box} from '@traffic-map/geo/tile-id';
import type {Camera} from '@traffic-map/geo/view';
import type {DrawStyle, RuleSlot, TextureSpec} from './rules/rule-plan.ts';
import type {Value, Values} from './value.ts';

export const LAYER_TYPES = [
  'background',
  'fill',
  'line',
  'circle',
  'symbol',
  'fill-extrusion',
  'heatmap',
  'raster',
  'hillshade',
] as const;
export type LayerType = (typeof LAYER_TYPES)[number];

/** The source layer that stands for all of a source's layers. */
export const ALL_LAYERS = '*';

export interface Transition {
  durationMs: number;
  delayMs: number;
}

export interface PlanLayer {
  id: string;
  /** What the page knows it by, where that is not its id. */
  name?: string;
  type: LayerType;
  /** Empty for a background. */
  source: string;
  /** Empty for GeoJSON. */
  sourceLayer: string;
  /** The layer draws from `minZoom` up to, but not at, `maxZoom`. */
  minZoom: number;
  maxZoom: number;
  filter?: Value;
  layout: Values;
  paint: Values;
  /** By paint property, where it differs from the plan's. */
  transitions: Record<string, Partial<Transition>>;
  /** Equal for layers that can share their meshes. No paint value is part of it. */
  geometryKey: string;
  /** Equal for layers that can also share their per-feature values. */
  valuesKey: string;
  paintsByFeature: boolean;
  readsState: boolean;
  /** Its source's tiles are this many levels deeper than the zoom that they are drawn at. */
  zoomShift?: number;
  /** Only a layer from a scene or from an element's rule has it. */
  rule?: RuleSlot;
  /** The code that a thread must load before it can evaluate the layer's values. */
  needs?: 'rules' | 'functions';
}

/** What a source or its TileJSON says about a set of tiles. */
export interface TilesetOptions {
  tiles?: string[];
  scheme?: 'xyz' | 'tms';
  minZoom?: number;
  maxZoom?: number;
  bounds?: Box;
  tileSize?: number;
  attribution?: string;
}

/** The property that holds the feature id, for all source layers or by source layer. */
export type PromoteId = string | Record<string, string>;

/** What a scene says about reading the data of a source. */
export interface TileReading {
  /** The tiles are GeoJSON or TopoJSON. */
  isJson: boolean;
  headers?: Record<string, string>;
  /** The properties whose texts hold JSON. */
  jsonProperties?: true | string[];
  /** Each polygon feature gets a point for its label. */
  hasCentroids: boolean;
  isPixelated: boolean;
}

interface SourceBase {
  /** Only in a scene: how many levels deeper than the whole zoom its tiles are loaded. It may be negative. */
  zoomShift?: number;
  /** The only levels that it has tiles for. */
  levels?: number[];
  reading?: TileReading;
  /** Equal for sources with the same content. */
  key: string;
  /** The child element that added it. */
  owner?: string;
  attribution?: string;
}

export interface TiledSource extends SourceBase {
  type: 'vector' | 'raster' | 'raster-dem';
  /** A TileJSON or a PMTiles archive. `options` win over what it says. */
  url?: string;
  options: TilesetOptions;
  promoteId?: PromoteId;
  /** Metres for one step of red, green and blue, and the metres to subtract. */
  elevationCoding: [red: number, green: number, blue: number, shift: number];
  refreshSeconds?: number;
  live?: LiveOptions;
}

/** Makes a vector source one of traffic, whose tiles are polled. */
export interface LiveOptions {
  /** Tells the reader of traffic tiles what to make of them. */
  reading: string;
  headers?: Record<string, string>;
  /** Without it the server sets the pace. 0 is for never. */
  refreshSeconds?: number;
  /** Whether a tile's URL takes a Traffic Model ID, as `t`. */
  takesModel?: boolean;
  /** A new one loads the tiles again, in that state of traffic. */
  model?: string;
}

/** Large GeoJSON of the page's own, as text. `key` is equal for equal text. */
export interface PackedGeoJson {
  packed: Blob | ArrayBuffer;
  key: string;
}

export interface GeoJsonSource extends SourceBase {
  type: 'geojson';
  /** A URL, the data itself, or a `PackedGeoJson`. */
  data: unknown;
  maxZoom: number;
  /** For data from a URL. */
  refreshSeconds?: number;
  bufferPixels: number;
  tolerancePixels: number;
  filter?: Value;
  lineMetrics: boolean;
  generateId: boolean;
  promoteId?: string;
  cluster?: {
    radiusPixels: number;
    maxZoom: number;
    minPoints: number;
    properties: Record<string, {map: Value; reduce: Value}>;
  };
}

export interface PictureSource extends SourceBase {
  type: 'image' | 'video';
  urls: string[];
  /** `[lng, lat]`, clockwise from the top left. */
  corners: number[][];
}

export type PlanSource = TiledSource | GeoJsonSource | PictureSource;

export interface SpriteSheet {
  /** Goes before the names of its images. */
  prefix: string;
  url: string;
  /** For a scene's texture, `url` is the picture's own. */
  texture?: TextureSpec;
}

export interface FontFile {
  /** As `text-font` names it. */
  name: string;
  url: string;
  unicodeRange?: string;
}

export interface Plan {
  sources: Map<string, PlanSource>;
  /** From the bottom up. Hidden layers are left out. */
  layers: PlanLayer[];
  sprites: SpriteSheet[];
  glyphs?: string;
  fonts: FontFile[];
  light: Values;
  /** By property of the light, where it differs from `transition`. */
  lightTransitions?: Record<string, Partial<Transition>>;
  transition: Transition;
  camera: Partial<Camera>;
  /** The styles of child elements, whose faults are reported even while nothing is drawn with them. */
  styles?: DrawStyle[];
}

export function layerName({id, name, rule}: PlanLayer): string {
  return rule?.name ?? name ?? id;
}

/** Whether a tile of this zoom needs the layer at any zoom that the tile is shown at. */
export function drawsInTile(layer: PlanLayer, tileZoom: number): boolean {
  const zoom = tileZoom - (layer.zoomShift ?? 0);
  return layer.minZoom < zoom + 1 && layer.maxZoom > zoom;
}

export function drawsAt(layer: PlanLayer, zoom: number): boolean {
  return layer.minZoom <= zoom && zoom < layer.maxZoom;
}
