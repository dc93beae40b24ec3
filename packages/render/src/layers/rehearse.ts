import type {LayerType} from '@traffic-map/style/plan';
import {EXTRUSION_LAYOUT, FILL_LAYOUT, LINE_LAYOUT, POINT_LAYOUT} from '@traffic-map/tiles/meshes/layouts';
import type {VertexLayout} from '@traffic-map/tiles/meshes/vertex-layout';
import type {Frame} from '../frame.ts';
import {GpuMesh} from '../gl/gpu-mesh.ts';
import {Texture} from '../gl/texture.ts';
import type {PaintedLayer} from '../paint.ts';
import {ShownTile} from '../shown-tile.ts';
import {MESH_PAINTERS} from './draw-layer.ts';

const LAYOUTS: Partial<Record<LayerType, VertexLayout>> = {
  fill: FILL_LAYOUT,
  line: LINE_LAYOUT,
  circle: POINT_LAYOUT,
  'fill-extrusion': EXTRUSION_LAYOUT,
};
const WORLD = {z: 0, x: 0, y: 0, wrap: 0};

/**
 * A driver finishes a program only at its first draw, and for the kind of target that it then has. So each layer draws
 * a triangle and an edge of no size on the canvas, and the driver does that work while the tiles are on their way.
 */
export function rehearse(frame: Frame, layers: PaintedLayer[]) {
  const {gl} = frame.gpu;
  const texture = new Texture(gl, {width: 1, height: 1, format: 'values'});
  const byFeature = {texture, values: {columns: [], texels: new Float32Array(), variants: {}}};
  const meshes = new Map<VertexLayout, GpuMesh>();
  for (const {layer, paint} of layers) {
    const layout = LAYOUTS[layer.type];
    if (!layout || layer.rule) continue;
    const vertices = new Uint8Array(layout.byteStride);
    const mesh =
      meshes.get(layout) ?? GpuMesh.from(gl, {layout, vertices, indices: new Uint16Array(5), triangleIndices: 3});
    meshes.set(layout, mesh);
    const tile = {part: () => ({mesh, ...(layer.paintsByFeature && byFeature)})};
    MESH_PAINTERS[layer.type]?.({...frame, isRehearsal: true}, {layer, paint, tiles: [new ShownTile(tile, 0, WORLD)]});
  }
  for (const resource of [texture, ...meshes.values()]) resource.dispose();
}
