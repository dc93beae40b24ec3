/** Puts the batches of layers that are drawn together in order, and gives each the tests that its blend asks for. */
import type {BatchDrawer} from './batch-drawer.ts';
import type {Batch} from './batches.ts';

/** An element that joins a scene's stack lies this far under the layer that it names: under that one's outlines too. */
const UNDER_ORDERS = 0.25;

/** Whether the batch is one of a scene's opaque features, which are stacked by their `order`. */
export function isStacked({slot}: Batch): boolean {
  return (slot.blendOrder === -Infinity && slot.blend === 'opaque') || slot.under !== undefined;
}

/** Whether the batch must be tested against what has been drawn before it on its stage. */
export function needsDepth(batch: Batch): boolean {
  const {slot, run} = batch;
  if (slot.blend === 'translucent') return true;
  if (slot.rules.dialect === 'element') return run.look.isRaised && slot.style.blend !== 'overlay';
  return slot.blend === 'opaque' ? run.look.isRaised : slot.blend !== 'overlay';
}

/** With `hasDepth`, the target has a depth buffer and a stencil. */
export function drawPasses(gl: WebGL2RenderingContext, drawer: BatchDrawer, batches: Batch[], hasDepth: boolean) {
  function draw(batch: Batch, cover: 'any' | 'full' | 'partial') {
    if (batch.slot.role === 'solid') gl.enable(gl.CULL_FACE);
    else gl.disable(gl.CULL_FACE);
    drawer.draw(batch, cover);
  }
  function drawInTurn(batch: Batch) {
    if (hasDepth) {
      gl.depthFunc(needsDepth(batch) ? gl.LEQUAL : gl.ALWAYS);
      gl.depthMask(batch.slot.blend === 'opaque' && !batch.picture);
    }
    draw(batch, 'any');
  }
  /** The nearest surface is found first, and then drawn once for each pixel. Soft edges go where they are nearer still. */
  function drawTranslucent(together: Batch[]) {
    gl.depthFunc(gl.LEQUAL);
    gl.depthMask(true);
    gl.colorMask(false, false, false, false);
    for (const batch of together) draw(batch, 'full');
    gl.colorMask(true, true, true, true);
    gl.depthMask(false);
    gl.clear(gl.STENCIL_BUFFER_BIT);
    gl.enable(gl.STENCIL_TEST);
    gl.stencilFunc(gl.EQUAL, 0, 0xff);
    gl.stencilOp(gl.KEEP, gl.KEEP, gl.INCR);
    for (const batch of together) draw(batch, 'full');
    gl.disable(gl.STENCIL_TEST);
    gl.depthFunc(gl.LESS);
    for (const batch of together) if (batch.slot.role !== 'solid') draw(batch, 'partial');
  }

  if (hasDepth) gl.enable(gl.DEPTH_TEST);
  stacked(batches.filter(isStacked)).forEach(drawInTurn);
  const others = batches.filter(batch => !isStacked(batch));
  for (let start = 0, end = 0; start < others.length; start = end) {
    const {blend, blendOrder} = others[start].slot;
    while (end < others.length && others[end].slot.blend === blend && others[end].slot.blendOrder === blendOrder) end++;
    const together = others.slice(start, end);
    if (blend === 'translucent') drawTranslucent(together);
    else together.forEach(drawInTurn);
  }
  gl.depthMask(true);
}

/** From the bottom up: the ground by its order, and then what stands on it. On a tie, the earlier layer stays on top. */
function stacked(batches: Batch[]): Batch[] {
  const lowest = new Map<string, number>();
  for (const {slot, run} of batches) lowest.set(slot.name, Math.min(lowest.get(slot.name) ?? Infinity, run.look.order));
  const orderOf = ({slot: {under}, run}: Batch) =>
    under === undefined ? run.look.order : (lowest.get(under) ?? Number.MAX_VALUE) - UNDER_ORDERS;
  const layers = new Map(
    [...new Set(batches.map(({slot}) => slot))].map((slot, index) => [slot, slot.under ? index : -index]),
  );
  return batches.toSorted(
    (a, b) =>
      Number(a.run.look.isRaised) - Number(b.run.look.isRaised) ||
      orderOf(a) - orderOf(b) ||
      (layers.get(a.slot) ?? 0) - (layers.get(b.slot) ?? 0),
  );
}
