import type {Point} from '@traffic-map/geo/mercator';
import {EXTENT, type PlacedTile, type TileId, tileKey} from '@traffic-map/geo/tile-id';
import {View} from '@traffic-map/geo/view';
import {cached} from '@traffic-map/io/cached';
import {contentKey} from '@traffic-map/style/content-key';
import type {PlanLayer} from '@traffic-map/style/plan';
import {evaluate} from '@traffic-map/style/value';
import {liesWithinTile, type TileFeature} from '../data/tile-feature.ts';
import type {FeatureState, FeatureStates} from '../feature-states.ts';
import {boundsOf, type Rect} from '../geometry/part.ts';
import {Slice} from '../geometry/slice.ts';
import {Selection} from '../selection.ts';
import type {MapData} from '../worker/map-data.ts';
import type {PickedFeature, PickedTile, PickJob} from '../worker/tile-messages.ts';
import {HIT_TESTS, type PaintOf} from './hit-tests.ts';
import {groundOf, Probe} from './probe.ts';
import {toGeoJson} from './to-geojson.ts';

/** The features that these tiles draw in an area of the screen. */
export function pick(job: PickJob, data: MapData, statesOf: (source: string) => FeatureStates): PickedFeature[] {
  const view = new View(job.camera, job.width, job.height);
  const layers = new Map(job.layers.map(layer => [layer.id, layer]));
  const serials = new Map<object, string>();

  /** The pieces of a GeoJSON feature share their properties. Those of a tiled one have only its id in common. */
  function identityOf(feature: TileFeature, tile: TileId): string {
    if (feature.id !== undefined && !liesWithinTile(feature)) return contentKey([feature.id, feature.properties]);
    return cached(serials, feature.properties, () => `${tileKey(tile)} ${serials.size}`);
  }

  function pickLayer(tile: PickedTile, layer: PlanLayer, rows?: number[]): PickedFeature[] {
    const dataLayer = data.layer(tile, layer.sourceLayer);
    if (!dataLayer) return [];
    const selection = new Selection(layer, dataLayer, new Slice(tile.tile, tile.dataTile), job.images);
    const stateOf = (feature: TileFeature) => statesOf(tile.source).get(feature.layer ?? layer.sourceLayer, feature.id);
    const hits = rows?.map((row, order) => ({row, rank: order})) ?? findHits(selection, tile, view, job, stateOf);
    return hits.flatMap(({row, rank}) => {
      const feature = selection.features.at(row);
      if (!feature || (job.filter && !evaluate(job.filter, selection.scope, feature))) return [];
      if (evaluate(layer.layout.interactive, selection.scope, feature) === false) return [];
      const geoJson = toGeoJson(feature, tile.dataTile);
      return {
        layer: layer.id,
        sourceLayer: feature.layer,
        identity: identityOf(feature, tile.dataTile),
        rank,
        feature: geoJson,
        state: stateOf(feature) ?? {},
      };
    });
  }

  return job.tiles.flatMap(tile =>
    tile.layers.flatMap(({id, rows}) => {
      const layer = layers.get(id);
      return layer ? pickLayer(tile, layer, rows) : [];
    }),
  );
}

function findHits(
  selection: Selection,
  {placed, cell}: PickedTile,
  view: View,
  {area, heights}: PickJob,
  stateOf: (feature: TileFeature) => FeatureState | undefined,
): {row: number; rank: number}[] {
  const {layer, features, slice} = selection;
  const scope = {...selection.scope, zoom: view.camera.zoom};
  function paintOf(feature?: TileFeature, state?: FeatureState): PaintOf {
    const results = new Map<string, unknown>();
    return name => cached(results, name, () => evaluate(layer.paint[name], scope, feature, state));
  }
  const shared = paintOf();
  const translation = {pixels: shared(`${layer.type}-translate`), anchor: shared(`${layer.type}-translate-anchor`)};
  const probe = new Probe(view, area, {placed, slice, cell, height: heights?.get(layer.id)}, translation);
  const paintAt = selection.byClass(Object.values(layer.paint), paintOf);
  const isLeftToNeighbour = neighbourTest(area, view, placed, slice);
  return features.flatMap((feature, row) => {
    if (isLeftToNeighbour(feature.bounds)) return [];
    const state = layer.readsState ? stateOf(feature) : undefined;
    const hit = HIT_TESTS[layer.type]?.(feature, state ? paintOf(feature, state) : paintAt(row), probe) ?? false;
    return hit === false ? [] : {row, rank: hit === true ? row : -hit};
  });
}

/** What lies only in a tile's buffer is found in the neighbour that it belongs to, if the area reaches that one too. */
function neighbourTest(area: Point[], view: View, placed: PlacedTile, slice: Slice): (bounds: Rect) => boolean {
  const asked = slice.toData(boundsOf([groundOf(area, view, placed)]));
  return ({left, top, right, bottom}) =>
    Math.min(left, asked.right) > EXTENT ||
    Math.min(top, asked.bottom) > EXTENT ||
    Math.max(right, asked.left) < 0 ||
    Math.max(bottom, asked.top) < 0;
}
