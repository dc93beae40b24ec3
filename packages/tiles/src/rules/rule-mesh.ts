import {EXTENT} from '@traffic-map/geo/tile-id';
import {drawingOf} from '@traffic-map/style/rules/drawing';
import {subjectOf} from '@traffic-map/style/rules/read-parameter';
import type {Part} from '../geometry/part.ts';
import {buildExtrusionMesh} from '../meshes/extrusion-mesh.ts';
import {buildFillMesh} from '../meshes/fill-mesh.ts';
import {buildLineMesh} from '../meshes/line-mesh.ts';
import type {Mesh} from '../meshes/mesh.ts';
import type {Selection} from '../selection.ts';

/** Tile makers round the border by up to this many units. */
const BORDER_SLACK = 2;

/** The mesh that any layer of its type would have, and where in it each feature lies. */
export function buildRuleMesh(selection: Selection): Mesh | undefined {
  const {layer, features, scope} = selection;
  const {rule, type} = layer;
  function openRing(ring: Part, row: number) {
    const keepsEdges =
      !rule?.isCut || drawingOf(rule, subjectOf(rule, scope, features[row]))?.parameters.tile_edges === true;
    return keepsEdges ? undefined : withoutCuts(ring);
  }
  const mesh =
    type === 'line'
      ? buildLineMesh(selection, openRing)
      : type === 'fill'
        ? buildFillMesh(selection)
        : buildExtrusionMesh(selection);
  if (!mesh) return undefined;
  const {triangleIndices, indices} = mesh;
  const startsIn = (from: number, to: number) => rowStarts(mesh, features.length, from, to);
  return {...mesh, starts: {triangles: startsIn(0, triangleIndices), edges: startsIn(triangleIndices, indices.length)}};
}

/** The pieces of a ring between the edges where its tile cut it. Undefined if it has no such edge. */
export function withoutCuts(ring: Part): Part[] | undefined {
  const isCut = (from: number, to: number) =>
    Math.abs(from - to) <= BORDER_SLACK &&
    (Math.max(from, to) <= BORDER_SLACK || Math.min(from, to) >= EXTENT - BORDER_SLACK);
  const pieces: Part[] = [];
  let start = 0;
  for (let i = 0; i < ring.length - 2; i += 2) {
    if (!isCut(ring[i], ring[i + 2]) && !isCut(ring[i + 1], ring[i + 3])) continue;
    pieces.push(ring.slice(start, i + 2));
    start = i + 2;
  }
  if (pieces.length === 0) return undefined;
  pieces[0] = ring.slice(start, -2).concat(pieces[0]);
  return pieces.filter(piece => piece.length >= 4);
}

function rowStarts({vertices, indices, layout}: Mesh, rows: number, from: number, to: number): Uint32Array {
  const floats = new Float32Array(vertices.buffer);
  const starts = new Uint32Array(rows + 1).fill(to);
  for (let at = from, next = 0; at < to; at++) {
    const row = floats[(indices[at] * layout.byteStride) / 4 + layout.at.feature];
    while (next <= row) starts[next++] = at;
  }
  return starts;
}
