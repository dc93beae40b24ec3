/** Everything that the render worker and a tile worker say to each other. */
import type {Point} from '@traffic-map/geo/mercator';
import type {PlacedTile, TileId} from '@traffic-map/geo/tile-id';
import type {Camera} from '@traffic-map/geo/view';
import type {Problem} from '@traffic-map/io/map-error';
import type {Outcome} from '@traffic-map/io/pending-calls';
import type {RequestKind, ResourceRequest} from '@traffic-map/io/request';
import type {GeoJsonSource, LiveOptions, PlanLayer, PromoteId} from '@traffic-map/style/plan';
import type {Value} from '@traffic-map/style/value';
import type {Feature, Geometry} from 'geojson';
import type {TileOrigin} from '../data/tile-reader.ts';
import type {FeatureState, FeatureTarget} from '../feature-states.ts';
import type {FeatureValues} from '../feature-values.ts';
import type {GlyphMetrics, GlyphRequest, ImageMetrics, Label} from '../labels/label.ts';
import type {Cells} from '../meshes/cells.ts';
import type {PackedMesh} from '../meshes/pack-meshes.ts';

/** A drawn tile of a source, and the tile of data that it is sliced from. */
export interface TileAddress {
  source: string;
  tile: TileId;
  dataTile: TileId;
  promoteId?: PromoteId;
}

/** `version` counts the refreshes of the source. */
export type DataOrigin = {key: string; version: number} & ({kind: 'geojson'} | TileOrigin);

/** Layers are named by their `valuesKey`. */
export interface BuildJob extends TileAddress {
  /** Absent to build from the data that the tile already has. */
  origin?: DataOrigin;
  geometry: string[];
  values: string[];
}

/** Asks for the latest copy of a tile of a live source. */
export interface CheckJob extends TileAddress, Pick<LiveOptions, 'reading' | 'headers' | 'model'> {
  origin: DataOrigin & TileOrigin;
  /** A copy that another map has got since then will do. */
  newerThanMs: number;
  knownVersion?: number;
}

export interface TileCheck {
  /** Changes with the tile's bytes. A build from the origin with this version needs no download. */
  version: number;
  fetchedMs: number;
  freshForMs?: number;
  /** The state of traffic that it shows, if the server names it. */
  model?: string;
  /** It was answered with 404, and counts as empty. */
  isMissing?: boolean;
  /** Left out for the known version. */
  summary?: unknown;
}

export type Shapes = ({kind: 'mesh'; cells?: Cells} & PackedMesh) | {kind: 'labels'; labels: Label[]};

/** The lists answer those of the job. An entry is undefined where there is nothing to draw. */
export interface BuiltTile {
  geometry: (Shapes | undefined)[];
  values: (FeatureValues | undefined)[];
  /** Corrupt layers, which did not stop the others. */
  problems: Problem[];
  /** The refresh failed, so this was built from the old data. */
  staleBecause?: Problem;
  missingImages: string[];
  warnings?: Problem[];
}

export interface PickedTile extends TileAddress {
  placed: PlacedTile;
  /** The part of it that is shown, in tile units: left, top, right, bottom. */
  cell: number[];
  /** For a symbol layer, `rows` are the features whose labels were hit, in drawing order. */
  layers: {id: string; rows?: number[]}[];
}

export interface PickJob {
  camera: Camera;
  width: number;
  height: number;
  /** One point, or the corners of a box, on the screen. */
  area: Point[];
  filter?: Value;
  images: string[];
  layers: PlanLayer[];
  tiles: PickedTile[];
  /** By layer id: what a metre of height adds to a point in clip space, where the view's own camera does not hold. */
  heights?: Map<string, number[]>;
}

export interface PickedFeature {
  layer: string;
  /** Where its layer draws several. */
  sourceLayer?: string;
  /** Equal where one feature of the data is found through several slices or copies of the world. */
  identity: string;
  /** Among the features of its layer, the highest is on top. */
  rank: number;
  feature: Feature<Geometry, Record<string, unknown>>;
  state: FeatureState;
}

export interface TileCalls {
  'open-geojson': {asks: GeoJsonSource; answers: Problem | undefined};
  check: {asks: CheckJob; answers: TileCheck};
  build: {asks: BuildJob; answers: BuiltTile};
  pick: {asks: PickJob; answers: PickedFeature[]};
}

/** What a tile worker may ask of the render worker. */
export interface RenderCalls {
  'resolve-request': {asks: {url: string; kind: RequestKind}; answers: ResourceRequest};
  glyphs: {asks: GlyphRequest[]; answers: (GlyphMetrics | undefined)[][]};
}

export type Call<Calls extends {[Name in keyof Calls]: {asks: unknown}}> = {
  [Name in keyof Calls]: {type: Name; call: number; asks: Calls[Name]['asks']};
}[keyof Calls];

export interface Answer {
  type: 'answer';
  call: number;
  outcome: Outcome<unknown>;
}

export type TileCommand =
  | {type: 'layers'; added: PlanLayer[]; removed: string[]}
  | {type: 'images'; images: Map<string, ImageMetrics>}
  | {type: 'forget-glyphs'}
  | {type: 'transforms-requests'; transforms: boolean}
  | {type: 'set-feature-state'; target: FeatureTarget; state: FeatureState}
  | {type: 'remove-feature-state'; target: FeatureTarget; key?: string}
  | {type: 'release'; source: string; tile: TileId}
  | {type: 'close-geojson'; key: string}
  | {type: 'cancel'; call: number}
  | {type: 'close'};

export type ToTileWorker = (TileCommand | Call<TileCalls> | Answer) & {map: number};
export type FromTileWorker = (Call<RenderCalls> | Answer) & {map: number};
