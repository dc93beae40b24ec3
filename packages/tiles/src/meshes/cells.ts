/** Where in its tile a small mesh has anything, so that it takes no draw while that is out of view. */
import {clamp} from '@traffic-map/geo/mercator';
import {EXTENT} from '@traffic-map/geo/tile-id';
import type {Rect} from '../geometry/part.ts';
import {coordinatesOf, type Mesh} from './mesh.ts';

const CELLS_A_SIDE = 16;

/** A number for each row of a grid, with a bit for each cell. Those at the border go on outwards. */
export type Cells = number[];

export function cellsOf(mesh: Mesh): Cells {
  const {indices, triangleIndices, edgeIndices} = mesh;
  const [x, y] = [coordinatesOf(mesh, 0), coordinatesOf(mesh, 1)];
  const cells = new Array<number>(CELLS_A_SIDE).fill(0);
  for (let i = 0; i < triangleIndices + edgeIndices;) {
    const a = indices[i++];
    const b = indices[i++];
    const c = i < triangleIndices ? indices[i++] : b;
    const columns = columnsBetween(Math.min(x(a), x(b), x(c)), Math.max(x(a), x(b), x(c)));
    const last = cellAt(Math.max(y(a), y(b), y(c)));
    for (let row = cellAt(Math.min(y(a), y(b), y(c))); row <= last; row++) cells[row] |= columns;
  }
  return cells;
}

export function touchesCells(cells: Cells, {left, top, right, bottom}: Rect): boolean {
  if (left > right) return false;
  const columns = columnsBetween(left, right);
  for (let row = cellAt(top); row <= cellAt(bottom); row++) if (cells[row] & columns) return true;
  return false;
}

function cellAt(units: number): number {
  return clamp(Math.floor((units * CELLS_A_SIDE) / EXTENT), 0, CELLS_A_SIDE - 1);
}

function columnsBetween(left: number, right: number): number {
  return (2 << cellAt(right)) - (1 << cellAt(left));
}
