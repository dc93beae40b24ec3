/** Roads are many layers of solid lines, one on the other. A stack of them takes one draw a tile. */
import {asNumbers} from '@traffic-map/style/value';
import type {Stretch} from '@traffic-map/tiles/meshes/bands';
import type {Frame} from '../frame.ts';
import type {Program} from '../gl/program.ts';
import type {PaintedLayer} from '../paint.ts';
import type {LayerPart} from '../sources/layer-part.ts';
import {layOutDashes} from './dashes.ts';
import type {MeshLayer} from './draw-meshes.ts';
import {InView} from './in-view.ts';
import {drawLine, groundOf, isInvisible, LINE_SHADER} from './line.ts';
import {columnsUniform, differsInColorsOnly, setLayerUniforms, writePaint} from './mesh-shader.ts';

/** Two vectors in mesh.glsl tell them apart. */
const MOST_LAYERS = 9;
const PAINT_FLOATS = LINE_SHADER.paintUniform.length;
const COLUMN_FLOATS = LINE_SHADER.columnsUniform.length;
const PLAIN = [`STACK ${MOST_LAYERS}`];
const BY_FEATURE = [...PLAIN, 'BY_FEATURE'];
/** Past the last vertex of any mesh. */
const NEVER = 2 ** 32;

const stackPaint = new Float32Array(MOST_LAYERS * PAINT_FLOATS);
const stackColumns = new Float32Array(MOST_LAYERS * COLUMN_FLOATS);
const stackStarts = new Float32Array(MOST_LAYERS - 1);

/** Whether a layer may join the stack under it. */
export function fitsOn(stack: PaintedLayer[], next: PaintedLayer): boolean {
  const isInPlace = ({paint}: PaintedLayer) => paint.numbers('line-translate').every(pixels => pixels === 0);
  return (
    stack.length < MOST_LAYERS &&
    stack[0].layer.source === next.layer.source &&
    [stack[0], next].every(each => isSolidLine(each) && isInPlace(each))
  );
}

/** A lone layer takes the program of a stack too, which saves compiling another, unless there is a much smaller one. */
export function drawLoneLine(frame: Frame, lone: MeshLayer) {
  const hasSmaller = lone.layer.paintsByFeature && differsInColorsOnly(lone.paint);
  if (isSolidLine(lone) && !hasSmaller) drawLineStack(frame, [lone], lone.tiles);
  else drawLine(frame, lone);
}

/** Tiles do not overlap, so each can draw all the layers before the next draws any. */
export function drawLineStack(frame: Frame, stack: PaintedLayer[], tiles: MeshLayer['tiles']) {
  const {view} = frame;
  const layers = stack.filter(({paint}) => !isInvisible(paint) && !paint.hides('line-color'));
  if (layers.length === 0) return;
  const byFeature = layers.some(({layer}) => layer.paintsByFeature);
  const program = frame.gpu.use(LINE_SHADER, byFeature ? BY_FEATURE : PLAIN);
  setLayerUniforms(frame, program, layers[0]);
  layers.forEach(({paint}, slot) => writePaint(LINE_SHADER, paint, stackPaint, slot * PAINT_FLOATS));
  program.set('paint', stackPaint.subarray(0, layers.length * PAINT_FLOATS));
  program.set('ground', groundOf(view));

  const inView = layers.map(painted => new InView(view, painted));
  for (const shown of tiles) {
    const parts = layers.map(({layer}) => shown.tile.part(layer));
    program.set('tile', shown.uniforms(view, frame.canvas));
    if (byFeature) {
      layers.forEach(({paint}, slot) => {
        const columns = columnsUniform(LINE_SHADER, paint, parts[slot]?.values, [view.camera.zoom, shown.placed.z]);
        stackColumns.set(columns, slot * COLUMN_FLOATS);
      });
      program.set('columns', stackColumns.subarray(0, layers.length * COLUMN_FLOATS));
    }
    drawParts(
      program,
      parts,
      parts.map((part, slot) => part && inView[slot].stretch(shown, part, 'triangles')),
    );
  }
}

function isSolidLine({layer, paint}: PaintedLayer): boolean {
  const {values} = paint;
  if (layer.type !== 'line' || layer.rule || values['line-pattern'] || values['line-gradient']) return false;
  return !values['line-dasharray']?.reads && !layOutDashes(asNumbers(paint.atWholeZoom('line-dasharray')));
}

/** One draw for each row of parts that follow each other in a pack. A part out of view has no stretch, and ends no row. */
function drawParts(program: Program, parts: (LayerPart | undefined)[], stretches: (Stretch | undefined)[]) {
  for (let slot = 0; slot < parts.length; slot++) {
    const {mesh, section} = parts[slot] ?? {};
    const stretch = stretches[slot];
    if (!mesh || !stretch) continue;
    stackStarts.fill(NEVER).fill(0, 0, slot);
    let end = stretch[1];
    let texture = parts[slot]?.texture;
    for (let next = slot + 1; section && next < parts.length; next++) {
      const part = parts[next];
      if (!part?.mesh) continue;
      if (part.mesh !== mesh || part.section?.firstIndex !== end) break;
      if (texture && part.texture && part.texture !== texture) break;
      texture ??= part.texture;
      stackStarts.fill(part.section.firstVertex, slot, next);
      end = part.section.endIndex;
      if (stretches[next]) stretch[1] = end;
      slot = next;
    }
    texture?.bind('values');
    program.set('stackStarts', stackStarts);
    mesh.draw('triangles', stretch);
  }
}
