import {cached} from '@traffic-map/io/cached';
import type {LayerType} from '@traffic-map/style/plan';
import {EXTRUSION_LAYOUT, FILL_LAYOUT, LINE_LAYOUT, POINT_LAYOUT} from '@traffic-map/tiles/meshes/layouts';
import type {VertexLayout} from '@traffic-map/tiles/meshes/vertex-layout';
import type {Frame} from '../frame.ts';
import {GpuMesh} from '../gl/gpu-mesh.ts';
import {RenderTarget} from '../gl/render-target.ts';
import {Texture} from '../gl/texture.ts';
import type {PaintedLayer} from '../paint.ts';
import {ShownTile} from '../shown-tile.ts';
import {MESH_PAINTERS} from './draw-layer.ts';
import {LABEL_LAYOUT, LABEL_SHADER} from './label-shader.ts';

const LAYOUTS: Partial<Record<LayerType, VertexLayout>> = {
  fill: FILL_LAYOUT,
  line: LINE_LAYOUT,
  circle: POINT_LAYOUT,
  symbol: LABEL_LAYOUT,
  'fill-extrusion': EXTRUSION_LAYOUT,
};
const WORLD = {z: 0, x: 0, y: 0, wrap: 0};
const ONE_PIXEL = {width: 1, height: 1};

/**
 * A driver finishes a program only at its first draw. So each layer draws a triangle and an edge of no size, out of
 * sight, and the driver does that work while the tiles are on their way.
 */
export function rehearse(setting: Frame, layers: PaintedLayer[]) {
  const {gpu} = setting;
  const {gl} = gpu;
  const frame = {...setting, canvas: ONE_PIXEL, isRehearsal: true};
  const [target, other] = [new RenderTarget(gl, ONE_PIXEL), new RenderTarget(gl, ONE_PIXEL)];
  const texture = new Texture(gl, {...ONE_PIXEL, format: 'values'});
  const byFeature = {texture, values: {columns: [], texels: new Float32Array(), variants: {}}};
  const meshes = new Map<VertexLayout, GpuMesh>();

  function draw({layer, paint}: PaintedLayer) {
    const layout = LAYOUTS[layer.type];
    if (!layout || layer.rule) return;
    const mesh = cached(meshes, layout, () => blankMesh(gl, layout));
    const tile = {part: () => ({mesh, ...(layer.paintsByFeature && byFeature)})};
    MESH_PAINTERS[layer.type]?.(frame, {layer, paint, tiles: [new ShownTile(tile, 0, WORLD)]});
    if (layer.type !== 'symbol') return;
    gpu.use(LABEL_SHADER, []);
    mesh.draw('triangles');
  }

  for (const painted of layers) {
    const programs = gpu.programCount;
    gpu.divert(target, () => draw(painted));
    if (gpu.programCount === programs) continue;
    // The driver puts a flush off until something is drawn elsewhere.
    gl.flush();
    gpu.divert(other, () => draw(painted));
    gl.flush();
  }
  for (const resource of [target, other, texture, ...meshes.values()]) resource.dispose();
}

function blankMesh(gl: WebGL2RenderingContext, layout: VertexLayout): GpuMesh {
  return GpuMesh.from(gl, {
    layout,
    vertices: new Uint8Array(layout.byteStride),
    indices: new Uint16Array(5),
    triangleIndices: 3,
    edgeIndices: 2,
  });
}
