/**
 * Most tiles are only partly in view. So a large fill has its triangles and edges twice more: sorted from west to east,
 * and from north to south. What is in view is then one stretch of either list.
 */
import {clamp} from '@traffic-map/geo/mercator';
import {EXTENT} from '@traffic-map/geo/tile-id';
import type {Rect} from '../geometry/part.ts';
import {coordinatesOf, type Mesh} from './mesh.ts';

const BANDS = 16;

export type Primitive = 'triangles' | 'edges';

/** One list of primitives, cut into bands by their lowest coordinate on one axis. */
export interface Bands {
  axis: 0 | 1;
  /** The index at which each band starts, and the last one ends. */
  starts: number[];
  /** The lowest and the highest coordinate in each band. */
  lows: number[];
  highs: number[];
}

/** The first index and the one past the last. */
export type Stretch = [first: number, end: number];

export function withBands(mesh: Mesh): Mesh {
  const {indices: own, triangleIndices, edgeIndices} = mesh;
  const indices = new (own instanceof Uint16Array ? Uint16Array : Uint32Array)(3 * own.length);
  indices.set(own);
  const bandsOf = (stretch: Stretch, corners: number) =>
    ([0, 1] as const).map(axis =>
      sortInto(indices, (1 + axis) * own.length + stretch[0], {mesh, stretch, corners, axis}),
    );
  const triangles = bandsOf([0, triangleIndices], 3);
  return {...mesh, indices, bands: {triangles, edges: bandsOf([triangleIndices, triangleIndices + edgeIndices], 2)}};
}

/** The shortest stretch that holds every primitive that touches the rectangle. */
export function stretchIn(lists: Bands[], {left, top, right, bottom}: Rect): Stretch {
  let shortest: Stretch = [0, Infinity];
  for (const {axis, starts, lows, highs} of lists) {
    const touches = (low: number, band: number) => low <= (axis ? bottom : right) && highs[band] >= (axis ? top : left);
    const first = lows.findIndex(touches);
    if (first < 0) return [0, 0];
    const end = starts[lows.findLastIndex(touches) + 1];
    if (end - starts[first] < shortest[1] - shortest[0]) shortest = [starts[first], end];
  }
  return shortest;
}

function sortInto(
  out: Mesh['indices'],
  start: number,
  {mesh, stretch: [first, end], corners, axis}: {mesh: Mesh; stretch: Stretch; corners: number; axis: 0 | 1},
): Bands {
  const {indices} = mesh;
  const coordinate = coordinatesOf(mesh, axis);
  const bandOf = new Uint8Array((end - first) / corners);
  const starts = new Array<number>(BANDS + 1).fill(0);
  const lows = new Array<number>(BANDS).fill(Infinity);
  const highs = new Array<number>(BANDS).fill(-Infinity);
  for (let primitive = 0, i = first; i < end; primitive++, i += corners) {
    const a = coordinate(indices[i]);
    const b = coordinate(indices[i + 1]);
    const c = coordinate(indices[i + corners - 1]);
    const low = Math.min(a, b, c);
    const band = (bandOf[primitive] = clamp(Math.floor((low * BANDS) / EXTENT), 0, BANDS - 1));
    starts[band + 1] += corners;
    lows[band] = Math.min(lows[band], low);
    highs[band] = Math.max(highs[band], a, b, c);
  }
  starts[0] = start;
  for (let band = 0; band < BANDS; band++) starts[band + 1] += starts[band];
  const next = [...starts];
  for (let primitive = 0, i = first; i < end; primitive++) {
    for (let corner = 0; corner < corners; corner++) out[next[bandOf[primitive]]++] = indices[i++];
  }
  return {axis, starts, lows, highs};
}
