/** Roads are many layers of plain lines, one on the other. A stack of them takes one draw a tile. */
import {asNumbers} from '@traffic-map/style/value';
import type {Stretch} from '@traffic-map/tiles/meshes/bands';
import type {Frame} from '../frame.ts';
import type {Program} from '../gl/program.ts';
import type {PaintedLayer} from '../paint.ts';
import type {LayerPart} from '../sources/vector-tile.ts';
import {layOutDashes} from './dashes.ts';
import type {MeshLayer} from './draw-meshes.ts';
import {setLayerUniforms, writePaint} from './mesh-shader.ts';
import {InView} from './in-view.ts';
import {groundOf, isInvisible, LINE_SHADER} from './line.ts';

/** Two vectors in mesh.glsl tell them apart. */
const MOST_LAYERS = 9;
const PAINT_FLOATS = LINE_SHADER.paintUniform.length;
const DEFINES = [`STACK ${MOST_LAYERS}`];
const OWN_PASS = ['line-pattern', 'line-gradient'];
/** Past the last vertex of any mesh. */
const NEVER = 2 ** 32;

const paintUniform = new Float32Array(MOST_LAYERS * PAINT_FLOATS);
const startsUniform = new Float32Array(MOST_LAYERS - 1);

export function isPlainLine({layer, paint}: PaintedLayer): boolean {
  if (layer.type !== 'line' || layer.rule || layer.paintsByFeature) return false;
  return !OWN_PASS.some(name => paint.values[name]) && !layOutDashes(asNumbers(paint.atWholeZoom('line-dasharray')));
}

/** Whether a layer may join the stack under it. */
export function fitsOn(stack: PaintedLayer[], next: PaintedLayer): boolean {
  const isInPlace = ({paint}: PaintedLayer) => paint.numbers('line-translate').every(pixels => pixels === 0);
  return (
    stack.length < MOST_LAYERS &&
    stack[0].layer.source === next.layer.source &&
    [stack[0], next].every(each => isPlainLine(each) && isInPlace(each))
  );
}

/** Tiles do not overlap, so each can draw all the layers before the next draws any. */
export function drawLineStack(frame: Frame, stack: PaintedLayer[], tiles: MeshLayer['tiles']) {
  const layers = stack.filter(({paint}) => !isInvisible(paint) && !paint.hides('line-color'));
  if (!layers.some(({layer}) => tiles.some(({tile}) => tile.part(layer)?.mesh))) return;
  const program = frame.gpu.use(LINE_SHADER, DEFINES);
  setLayerUniforms(frame, program, layers[0]);
  layers.forEach(({paint}, slot) => writePaint(LINE_SHADER, paint, paintUniform, slot * PAINT_FLOATS));
  program.set('paint', paintUniform.subarray(0, layers.length * PAINT_FLOATS));
  program.set('ground', groundOf(frame.view));

  const inView = layers.map(painted => new InView(frame.view, painted));
  for (const shown of tiles) {
    program.set('tile', shown.uniforms(frame.view, frame.canvas));
    const parts = layers.map(({layer}) => shown.tile.part(layer));
    drawParts(
      program,
      parts,
      parts.map((part, slot) => part && inView[slot].stretch(shown, part, 'triangles')),
    );
  }
}

/** One draw for each row of parts that follow each other in a pack. A part out of view has no stretch, and ends no row. */
function drawParts(program: Program, parts: (LayerPart | undefined)[], stretches: (Stretch | undefined)[]) {
  for (let slot = 0; slot < parts.length; slot++) {
    const {mesh, section} = parts[slot] ?? {};
    const stretch = stretches[slot];
    if (!mesh || !stretch) continue;
    startsUniform.fill(NEVER).fill(0, 0, slot);
    let end = stretch[1];
    for (let next = slot + 1; section && next < parts.length; next++) {
      const part = parts[next];
      if (!part?.mesh) continue;
      if (part.mesh !== mesh || part.section?.firstIndex !== end) break;
      startsUniform.fill(part.section.firstVertex, slot, next);
      end = part.section.endIndex;
      if (stretches[next]) stretch[1] = end;
      slot = next;
    }
    program.set('stackStarts', startsUniform);
    mesh.draw('triangles', stretch);
  }
}
