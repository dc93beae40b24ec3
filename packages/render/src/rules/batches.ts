/** Finds what a rule's layer has to draw in this frame. */
import {ancestorAt, EXTENT, type PlacedTile} from '@traffic-map/geo/tile-id';
import {drawingOf, orderOf} from '@traffic-map/style/rules/drawing';
import {subjectOf} from '@traffic-map/style/rules/read-parameter';
import type {RuleSlot} from '@traffic-map/style/rules/rule-plan';
import {type EvaluationScope, evaluate} from '@traffic-map/style/value';
import {POLYGON, TileFeature} from '@traffic-map/tiles/data/tile-feature';
import type {Run} from '@traffic-map/tiles/rules/runs';
import type {PaintedLayer} from '../paint.ts';
import {ShownTile} from '../shown-tile.ts';
import {PictureSource} from '../sources/picture-source.ts';
import {RasterSource, type RasterTile} from '../sources/raster-source.ts';
import type {SourceSet} from '../sources/source-set.ts';
import {VectorSource} from '../sources/vector-source.ts';
import type {LayerPart} from '../sources/layer-part.ts';

/** What a raster source has to be filtered and painted by. */
export const RASTER_FEATURE = new TileFeature(POLYGON, undefined, {}, [[0, 0, EXTENT, EXTENT]]);

/** A cell of the map, with the tile of each raster that covers it. */
export interface Patch {
  shown: ShownTile<unknown>;
  dataZoom: number;
  rasters: (ShownTile<RasterTile> | undefined)[];
}

/** One draw call. It has a `part` of a vector tile, or a `picture`, or else fills its cell. */
export interface Batch {
  painted: PaintedLayer;
  slot: RuleSlot;
  run: Run;
  patch?: Patch;
  part?: LayerPart;
  picture?: PictureSource;
}

export function batchesOf(painted: PaintedLayer, slot: RuleSlot, sources: SourceSet, zoom: number): Batch[] {
  const {layer} = painted;
  const source = sources.get(layer.source);
  const patchesOf = (shown: ShownTile<unknown>, dataZoom: number) =>
    withRasters({shown, dataZoom, rasters: []}, slot.rasters, sources);
  if (source instanceof VectorSource) {
    return source.shown().flatMap(shown => {
      const part = shown.tile.part(layer);
      const runs = (part?.mesh && part.values?.runs) || [];
      const patches = runs.length > 0 ? patchesOf(shown, shown.tile.holder?.address.dataTile.z ?? shown.placed.z) : [];
      return patches.flatMap(patch => runs.map(run => ({painted, slot, run, patch, part})));
    });
  }
  const scope = rasterScope(zoom);
  const subject = subjectOf(slot, scope, RASTER_FEATURE);
  const drawing = evaluate(layer.filter, scope, RASTER_FEATURE) ? drawingOf(slot, subject) : undefined;
  if (!drawing) return [];
  const run = {first: 0, end: 1, look: {order: orderOf(drawing, subject), isRaised: false}};
  if (source instanceof PictureSource) return [{painted, slot, run, picture: source}];
  const tiles = source instanceof RasterSource ? source.shown().filter(({tile}) => tile.texture) : [];
  return tiles.flatMap(shown => patchesOf(shown, shown.placed.z)).map(patch => ({painted, slot, run, patch}));
}

export function rasterScope(zoom: number): EvaluationScope {
  return {zoom: Math.floor(zoom), tileZoom: Math.floor(zoom)};
}

/** Cuts a patch up wherever a raster has finer tiles than it. */
function withRasters(whole: Patch, names: string[], sources: SourceSet): Patch[] {
  return names.reduce(
    (patches, name) => {
      const source = sources.get(name);
      const tiles = source instanceof RasterSource ? source.shown() : [];
      return patches.flatMap(patch => {
        const {shown, rasters} = patch;
        const finer = tiles.filter(({cell}) => cell.z > shown.cell.z && holds(shown.cell, cell));
        if (finer.length === 0)
          return {...patch, rasters: [...rasters, tiles.find(({cell}) => holds(cell, shown.cell))]};
        return finer.map(each => ({
          ...patch,
          shown: new ShownTile(shown.tile, shown.placed.z, each.cell),
          rasters: [...rasters, each],
        }));
      });
    },
    [whole],
  );
}

function holds(outer: PlacedTile, inner: PlacedTile): boolean {
  const {z, x, y} = ancestorAt(inner, outer.z);
  return outer.wrap === inner.wrap && z === outer.z && x === outer.x && y === outer.y;
}
