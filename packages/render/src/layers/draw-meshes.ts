import {asVariant, type Variant} from '@traffic-map/tiles/feature-values';
import type {Frame} from '../frame.ts';
import type {Program, Uniforms} from '../gl/program.ts';
import type {Texture} from '../gl/texture.ts';
import type {PaintedLayer} from '../paint.ts';
import type {ShownTile} from '../shown-tile.ts';
import type {LayerPart} from '../sources/layer-part.ts';
import type {VectorTile} from '../sources/vector-tile.ts';
import {InView} from './in-view.ts';
import {
  columnsUniform,
  differsInColorsOnly,
  firstTexelOf,
  type MeshShader,
  setLayerUniforms,
  writePaint,
} from './mesh-shader.ts';

const NO_VARIANT = [-1, 0, 0];
const NO_DEFINES: string[] = [];
const BY_FEATURE = ['BY_FEATURE'];
const COLORS_BY_FEATURE = ['BY_FEATURE', 'ONLY_COLORS'];

type MeshTile = Pick<VectorTile, 'part'>;

export interface MeshLayer<Tile = MeshTile> extends PaintedLayer {
  tiles: ShownTile<Tile>[];
}

/** One way of drawing a layer's meshes. */
export interface Pass {
  defines: string[];
  uniforms: Uniforms;
  image?: Texture;
  tileUniforms?(tile: ShownTile<MeshTile>): Uniforms;
  /** Draws the outlines in place of the triangles. */
  edges?: boolean;
}

/** A pass for each pattern or dash array that the layer's features have. No pass leaves those features out. */
export interface VariantPasses {
  property: string;
  passFor(variant: Variant): Pass | undefined;
}

export function drawMeshes(
  frame: Frame,
  {layer, paint, tiles}: MeshLayer,
  shader: MeshShader,
  passes: Pass | VariantPasses,
) {
  const inView = new InView(frame.view, {layer, paint});
  const featureDefines = differsInColorsOnly(paint) ? COLORS_BY_FEATURE : BY_FEATURE;
  let active: {pass: Pass; program: Program; byFeature: string[]} | undefined;

  function draw(shown: ShownTile<MeshTile>, part: LayerPart, pass: Pass | undefined, variant: number[]) {
    if (!pass || !part.mesh) return;
    const what = pass.edges ? 'edges' : 'triangles';
    const stretch = inView.stretch(shown, part, what);
    if (!stretch) return;
    const byFeature = part.texture ? featureDefines : NO_DEFINES;
    if (active?.pass !== pass || active.byFeature !== byFeature) {
      const program = frame.gpu.use(shader, [...pass.defines, ...byFeature]);
      setLayerUniforms(frame, program, {layer, paint});
      writePaint(shader, paint, shader.paintUniform, 0);
      program.set('paint', shader.paintUniform);
      program.setAll(pass.uniforms);
      active = {pass, program, byFeature};
    }
    const {program} = active;
    pass.image?.bind('image');
    program.set('tile', shown.uniforms(frame.view, frame.canvas));
    if (pass.tileUniforms) program.setAll(pass.tileUniforms(shown));
    if (part.texture && part.values) {
      part.texture.bind('values');
      program.set('columns', columnsUniform(shader, paint, part.values, [frame.view.camera.zoom, shown.placed.z]));
      program.set('variant', variant);
    }
    part.mesh.draw(what, stretch);
  }

  let layerPass: {pass?: Pass} | undefined = 'property' in passes ? undefined : {pass: passes};
  for (const shown of tiles) {
    const part = shown.tile.part(layer);
    if (!part?.mesh) continue;
    const variants =
      'property' in passes && paint.values[passes.property]?.reads && part.values?.variants[passes.property];
    if (variants && part.values) {
      const column = [firstTexelOf(part.values, passes.property), part.values.columns.length];
      variants.forEach((variant, index) => draw(shown, part, passes.passFor(variant), [...column, index]));
    } else {
      if ('property' in passes) layerPass ??= {pass: passes.passFor(asVariant(paint.atWholeZoom(passes.property)))};
      draw(shown, part, layerPass?.pass, NO_VARIANT);
    }
  }
}
