import {cached} from '@traffic-map/io/cached';
import {type FeatureValues, TEXEL_FLOATS, VALUES_TEXTURE_WIDTH} from '@traffic-map/tiles/feature-values';
import type {Label} from '@traffic-map/tiles/labels/label';
import type {Cells} from '@traffic-map/tiles/meshes/cells';
import type {Mesh} from '@traffic-map/tiles/meshes/mesh';
import type {Section} from '@traffic-map/tiles/meshes/pack-meshes';
import type {Shapes} from '@traffic-map/tiles/worker/tile-messages';
import {GpuMesh} from '../gl/gpu-mesh.ts';
import {Texture} from '../gl/texture.ts';

/** What one layer draws in one tile. */
export interface LayerPart {
  mesh?: GpuMesh;
  /** Its share of the mesh, if that is a pack. */
  section?: Section;
  cells?: Cells;
  labels?: Label[];
  values?: FeatureValues;
  /** The values of a mesh, on the GPU. */
  texture?: Texture;
}

/** Puts one build of a tile on the GPU. What its layers share goes there once. */
export class Upload {
  readonly #meshes = new Map<Mesh, GpuMesh>();
  readonly #textures = new Map<Float32Array, Texture>();

  constructor(readonly gl: WebGL2RenderingContext) {}

  shapes(shapes: Shapes | undefined): LayerPart {
    if (shapes?.kind !== 'mesh') return {labels: shapes?.labels};
    const {mesh, section, cells} = shapes;
    return {mesh: cached(this.#meshes, mesh, () => GpuMesh.from(this.gl, mesh)), section, cells};
  }

  values({texels, ...values}: FeatureValues): LayerPart {
    const count = texels.length / TEXEL_FLOATS;
    const width = Math.min(count, VALUES_TEXTURE_WIDTH);
    const create = () => new Texture(this.gl, {width, height: count / width, format: 'values', pixels: texels});
    return {values: {...values, texels: new Float32Array()}, texture: cached(this.#textures, texels, create)};
  }
}
