import type {Point} from '@traffic-map/geo/mercator';
import type {View} from '@traffic-map/geo/view';
import {MapError, messageOf} from '@traffic-map/io/map-error';
import {compileFilter} from '@traffic-map/style/json/compile-value';
import {ALL_LAYERS, drawsAt, layerName, type PlanLayer} from '@traffic-map/style/plan';
import {boundsOf, overlaps} from '@traffic-map/tiles/geometry/part';
import type {PickedTile} from '@traffic-map/tiles/worker/tile-messages';
import type {Query, RenderedFeature} from './page-messages.ts';
import type {Scene} from './scene.ts';
import type {ShownTile} from './shown-tile.ts';
import {VectorSource} from './sources/vector-source.ts';
import type {VectorTile} from './sources/vector-tile.ts';

/** What is drawn in an area, topmost first. The tile workers hold the features, so they do the testing. */
export async function queryScene(scene: Scene, view: View, query: Query): Promise<RenderedFeature[]> {
  const area = areaOf(query, view);
  const filter = query.filter === undefined ? undefined : readFilter(query.filter);
  const layers = (scene.plan?.layers ?? []).filter(
    layer =>
      drawsAt(layer, view.camera.zoom) &&
      layer.rule?.isInteractive !== false &&
      (query.layers?.includes(layerName(layer)) ?? true),
  );

  const tilesByWorker = new Map<number, Map<ShownTile<VectorTile>, PickedTile>>();
  for (const layer of layers) {
    for (const {shown, rows} of tilesToTest(scene, view, layer, area)) {
      if (!shown.tile.holder) continue;
      const {worker, address} = shown.tile.holder;
      const tiles = tilesByWorker.get(worker) ?? new Map<ShownTile<VectorTile>, PickedTile>();
      const tile = tiles.get(shown) ?? {...address, placed: shown.placed, cell: shown.cellUnits, layers: []};
      tilesByWorker.set(worker, tiles.set(shown, tile));
      tile.layers.push({id: layer.id, rows});
    }
  }

  const {camera, width, height} = view;
  const heights = new Map(
    layers.flatMap(({id, rule}) => (rule && scene.rules ? [[id, scene.rules.heightStep(view, rule)]] : [])),
  );
  const answers = await Promise.all(
    [...tilesByWorker].map(([worker, byShown]) => {
      const tiles = [...byShown.values()];
      const asked = new Set(tiles.flatMap(tile => tile.layers.map(({id}) => id)));
      const images = scene.images.names;
      return scene.host.workers.call(worker, 'pick', {
        camera,
        width,
        height,
        area,
        filter,
        images,
        tiles,
        heights,
        layers: layers.filter(({id}) => asked.has(id)),
      });
    }),
  );

  const picked = answers.flat().sort((a, b) => b.rank - a.rank);
  // A rule is several layers of the plan, and gives each feature once.
  const found = new Map<string, RenderedFeature>();
  for (const layer of layers.toReversed()) {
    const {id, type, source} = layer;
    for (const {feature, state, identity, sourceLayer = layer.sourceLayer} of picked.filter(
      each => each.layer === id,
    )) {
      const key = JSON.stringify([layerName(layer), source, sourceLayer, identity]);
      const isNamed = sourceLayer !== '' && sourceLayer !== ALL_LAYERS;
      if (found.has(key)) continue;
      found.set(key, {...feature, layer: {id: layerName(layer), type}, source, ...(isNamed && {sourceLayer}), state});
    }
  }
  return [...found.values()];
}

function tilesToTest(
  scene: Scene,
  view: View,
  layer: PlanLayer,
  area: Point[],
): {shown: ShownTile<VectorTile>; rows?: number[]}[] {
  const source = scene.sources.get(layer.source);
  if (!(source instanceof VectorSource)) return [];
  if (layer.type === 'symbol') return scene.labels?.hits(layer, boundsOf(area.map(({x, y}) => [x, y]))) ?? [];

  const ground = boundsOf(area.map(point => view.toGround(point)).map(({x, y}) => [x, y]));
  const isUnder = ({cell: {z, x, y, wrap}}: ShownTile<VectorTile>) =>
    overlaps(ground, {
      left: x / 2 ** z + wrap,
      top: y / 2 ** z,
      right: (x + 1) / 2 ** z + wrap,
      bottom: (y + 1) / 2 ** z,
    });
  // Fills and lines end at their tile's border; circles and solids reach over it.
  const isClipped = layer.type === 'fill' || layer.type === 'line';
  return source
    .shown()
    .filter(shown => shown.tile.part(layer)?.mesh && (!isClipped || isUnder(shown)))
    .map(shown => ({shown}));
}

function areaOf({where}: Query, {width, height}: View): Point[] {
  const [first, second] = where ?? [
    [0, 0],
    [width, height],
  ];
  if (typeof first === 'number' || typeof second === 'number') return [{x: Number(first), y: Number(second)}];
  return [
    [first[0], first[1]],
    [second[0], first[1]],
    [second[0], second[1]],
    [first[0], second[1]],
  ].map(([x, y]) => ({x, y}));
}

function readFilter(filter: unknown) {
  try {
    return compileFilter(filter, 'queryRenderedFeatures');
  } catch (error) {
    throw new MapError('bad-query', `queryRenderedFeatures: filter: ${messageOf(error)}`);
  }
}
