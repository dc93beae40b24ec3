import type {Point} from '@traffic-map/geo/mercator';
import {EXTENT} from '@traffic-map/geo/tile-id';
import {boundsOf, mapPoints, type Part, type Rect} from '../geometry/part.ts';

export const POINT = 1;
export const LINE = 2;
export const POLYGON = 3;
export type GeometryType = typeof POINT | typeof LINE | typeof POLYGON;

export class TileFeature {
  readonly bounds: Rect;
  /** Where this piece starts and ends on the whole line, from 0 to 1, if the source measures its lines. */
  span?: [start: number, end: number];
  /** Of that whole line, in tile units. */
  wholeLength?: number;
  /** The name of its layer, where that may not be the one asked for. GeoJSON without names has the empty one. */
  layer?: string;

  /** `parts` are in tile units: lines, rings that end on their first point, or one part for each point. */
  constructor(
    readonly type: GeometryType,
    readonly id: string | number | undefined,
    readonly properties: Record<string, unknown>,
    readonly parts: Part[],
  ) {
    this.bounds = boundsOf(parts);
  }

  /** The form that the `within` and `distance` expressions read. */
  get geometry(): Point[][] {
    return this.parts.map(part => mapPoints(part, (x, y) => ({x, y})));
  }
}

export interface DataLayer {
  features: TileFeature[];
  /** Polygons are cut exactly at the tile's border, so an edge that lies on it is not a real edge. */
  unbuffered: boolean;
}

export interface DataTile {
  /** Absent where the data is one layer without a name. */
  names?: string[];
  /** Throws if the layer is corrupt. `idProperty` replaces the features' own ids. */
  layer(name: string, idProperty?: string): DataLayer | undefined;
}

export const EMPTY_TILE: DataTile = {layer: () => undefined};

const merged = new WeakMap<DataTile, DataLayer>();

/** Every layer of a tile as one. */
export function allLayers(tile: DataTile, read: (name: string) => DataLayer | undefined): DataLayer | undefined {
  if (!tile.names) return read('');
  if (!merged.has(tile)) {
    const layers = tile.names.flatMap(name => {
      const layer = read(name);
      for (const feature of layer?.features ?? []) feature.layer = name;
      return layer ?? [];
    });
    merged.set(tile, {
      features: layers.flatMap(layer => layer.features),
      unbuffered: layers.every(layer => layer.unbuffered),
    });
  }
  return merged.get(tile);
}

export function liesWithinTile({bounds}: TileFeature): boolean {
  return bounds.left >= 0 && bounds.top >= 0 && bounds.right <= EXTENT && bounds.bottom <= EXTENT;
}

export function asFeatureId(value: unknown): string | number | undefined {
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'string' || typeof value === 'number' ? value : undefined;
}
