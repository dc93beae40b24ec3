import {EXTENT} from '@traffic-map/geo/tile-id';
import {type Part, polygonsOf} from '../geometry/part.ts';
import type {Selection} from '../selection.ts';
import {FILL_LAYOUT} from './layouts.ts';
import {type Mesh, MeshBuilder} from './mesh.ts';
import {triangulate} from './triangulate.ts';

/** Fills that end exactly on the border reach this far past it, so that rounding leaves no crack between tiles. */
const OVERLAP_UNITS = 2;
/** An outline is a pixel wide, so one further outside the tile than this never shows. */
const OUTLINE_REACH_UNITS = 32;

export function buildFillMesh({features, slice, data}: Selection): Mesh | undefined {
  const mesh = new MeshBuilder(FILL_LAYOUT);
  const overlapped = (units: number) =>
    !data.unbuffered ? units : units === 0 ? -OVERLAP_UNITS : units === EXTENT ? EXTENT + OVERLAP_UNITS : units;

  function addRing(ring: Part, row: number) {
    const first = mesh.count;
    for (let i = 0; i < ring.length; i += 2) {
      const at = mesh.add() / 4;
      mesh.f32[at + FILL_LAYOUT.at.position] = overlapped(ring[i]);
      mesh.f32[at + FILL_LAYOUT.at.position + 1] = overlapped(ring[i + 1]);
      mesh.f32[at + FILL_LAYOUT.at.feature] = row;
      const next = (i + 2) % ring.length;
      if (isOutside(ring[i], ring[next]) || isOutside(ring[i + 1], ring[next + 1])) continue;
      if (data.unbuffered && slice.isOnDataBorder([ring[i], ring[i + 1], ring[next], ring[next + 1]], 0)) continue;
      mesh.edges.push(first + i / 2, first + next / 2);
    }
  }

  features.forEach((feature, row) => {
    for (const polygon of polygonsOf(feature.parts)) {
      const {rings, triangles} = triangulate(
        polygon.map(ring => slice.part(ring)),
        slice.padded,
      );
      for (const index of triangles) mesh.triangles.push(mesh.count + index);
      for (const ring of rings) addRing(ring, row);
    }
  });
  return mesh.finish();
}

function isOutside(from: number, to: number): boolean {
  return Math.max(from, to) < -OUTLINE_REACH_UNITS || Math.min(from, to) > EXTENT + OUTLINE_REACH_UNITS;
}
