import {tileKey} from '@traffic-map/geo/tile-id';
import {toProblem} from '@traffic-map/io/map-error';
import type {LayerType, PlanLayer} from '@traffic-map/style/plan';
import type {FeatureStates} from '../feature-states.ts';
import {evaluateValues, shareTexels} from '../feature-values.ts';
import {Slice} from '../geometry/slice.ts';
import type {LabelAssets} from '../labels/text-block.ts';
import {withBands} from '../meshes/bands.ts';
import {type Cells, cellsOf} from '../meshes/cells.ts';
import {buildExtrusionMesh} from '../meshes/extrusion-mesh.ts';
import {buildFillMesh} from '../meshes/fill-mesh.ts';
import {buildLineMesh} from '../meshes/line-mesh.ts';
import type {Mesh} from '../meshes/mesh.ts';
import {packMeshes} from '../meshes/pack-meshes.ts';
import {buildPointMesh} from '../meshes/point-mesh.ts';
import {Selection} from '../selection.ts';
import type {MapData} from './map-data.ts';
import type {BuiltTile, Shapes, TileAddress} from './tile-messages.ts';

const MOST_SMALL_INDICES = 3000;
const MESH_BUILDERS: Partial<Record<LayerType, (selection: Selection) => Mesh | undefined>> = {
  fill: buildFillMesh,
  line: buildLineMesh,
  circle: buildPointMesh,
  heatmap: buildPointMesh,
  'fill-extrusion': buildExtrusionMesh,
};

type Wanted = Record<'geometry' | 'values', PlanLayer[]>;

export interface BuildContext {
  data: MapData;
  states: FeatureStates;
  assets: LabelAssets;
}

export const loadLabelBuilder = () => import('../labels/build-labels.ts');

/** Loads what evaluating these layers takes. Undefined if none comes from a rule, or is changed by one. */
export async function loadRuleBuilder(layers: PlanLayer[]) {
  if (!layers.some(layer => layer.needs)) return undefined;
  const builder = await import('../rules/rule-builder.ts');
  if (layers.some(layer => layer.needs === 'functions')) await builder.loadInterpreter();
  return builder;
}

/** Builds the geometry of some layers and the values of some, from the data that the tile holds. */
export async function buildTile(
  address: TileAddress,
  wanted: Wanted,
  {data, states, assets}: BuildContext,
): Promise<BuiltTile> {
  const built: BuiltTile = {geometry: [], values: [], problems: [], missingImages: []};
  const rules = await loadRuleBuilder([...wanted.geometry, ...wanted.values]);
  const slice = new Slice(address.tile, address.dataTile);
  const imageNames = [...assets.images.keys()];
  const selections = new Map<string, Selection | undefined>();
  const corrupt = new Set<string>();

  function select(layer: PlanLayer): Selection | undefined {
    if (selections.has(layer.geometryKey) || corrupt.has(layer.sourceLayer)) return selections.get(layer.geometryKey);
    try {
      const dataLayer = data.layer(address, layer.sourceLayer);
      const selection = dataLayer && new Selection(layer, dataLayer, slice, imageNames);
      selections.set(layer.geometryKey, selection?.features.length ? selection : undefined);
    } catch (error) {
      corrupt.add(layer.sourceLayer);
      built.problems.push(toProblem(error, 'bad-tile', `tile ${tileKey(address.dataTile)}`));
    }
    return selections.get(layer.geometryKey);
  }

  async function shapesOf(layer: PlanLayer): Promise<Shapes | undefined> {
    const selection = select(layer);
    if (selection && layer.type === 'symbol') {
      const {buildLabels} = await (layer.rule ? import('../rules/rule-labels.ts') : loadLabelBuilder());
      const {labels, missingImages} = await buildLabels(selection, assets);
      built.missingImages.push(...missingImages);
      return labels.length > 0 ? {kind: 'labels', labels} : undefined;
    }
    const mesh = selection && (layer.rule ? rules?.buildRuleMesh : MESH_BUILDERS[layer.type])?.(selection);
    return mesh && {kind: 'mesh', ...forCulling(mesh, layer)};
  }

  built.values = wanted.values.map(layer => {
    const selection = select(layer);
    if (!selection) return undefined;
    const values = evaluateValues(selection, layer.paint, ({id, layer: name}) =>
      states.get(name ?? layer.sourceLayer, id),
    );
    return values && layer.rule && layer.type !== 'symbol'
      ? {...values, runs: rules?.runsOf(selection, layer)}
      : values;
  });
  built.warnings = rules?.takeWarnings();
  built.geometry = await Promise.all(wanted.geometry.map(shapesOf));
  packLines(built, wanted);
  return built;
}

/** Adds what lets a frame leave out a small fill or line that is not in view, or that share of a large fill. */
function forCulling(mesh: Mesh, {type, rule}: PlanLayer): {mesh: Mesh; cells?: Cells} {
  if (rule || (type !== 'fill' && type !== 'line')) return {mesh};
  if (mesh.indices.length <= MOST_SMALL_INDICES) return {mesh, cells: cellsOf(mesh)};
  return {mesh: type === 'fill' ? withBands(mesh) : mesh};
}

function packLines({geometry, values}: BuiltTile, wanted: Wanted) {
  const isLine = ({type, rule}: PlanLayer) => type === 'line' && !rule;
  shareTexels(values.flatMap((each, index) => (each && isLine(wanted.values[index]) ? [each] : [])));
  const lines = geometry.flatMap((shapes, index) =>
    shapes?.kind === 'mesh' && isLine(wanted.geometry[index]) ? [shapes] : [],
  );
  packMeshes(lines.map(({mesh}) => mesh)).forEach((packed, index) => Object.assign(lines[index], packed));
}

export function buffersOf({geometry, values}: BuiltTile): ArrayBuffer[] {
  return [
    ...new Set(
      geometry.flatMap(shapes =>
        shapes?.kind === 'mesh' ? [shapes.mesh.vertices.buffer, shapes.mesh.indices.buffer] : [],
      ),
    ),
    ...new Set(values.flatMap(each => each?.texels.buffer ?? [])),
  ];
}
