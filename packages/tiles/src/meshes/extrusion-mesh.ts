import {EXTENT} from '@traffic-map/geo/tile-id';
import {POLYGON} from '../data/tile-feature.ts';
import {along, SegmentClip} from '../geometry/clip.ts';
import {type Part, polygonsOf, segmentLength, signedArea} from '../geometry/part.ts';
import {TILE_RECT} from '../geometry/slice.ts';
import type {Selection} from '../selection.ts';
import {DIRECTION_STEPS, EXTRUSION_LAYOUT} from './layouts.ts';
import {type Mesh, MeshBuilder} from './mesh.ts';
import {triangulate} from './triangulate.ts';

/** Walls and roofs, cut at the tile's border. Seen from outside, every face runs clockwise on the screen. */
export function buildExtrusionMesh({features, slice, data, layer}: Selection): Mesh | undefined {
  const mesh = new MeshBuilder(EXTRUSION_LAYOUT);
  const clip = new SegmentClip(TILE_RECT);
  const {at} = EXTRUSION_LAYOUT;
  const face = {row: 0, outwardX: 0, outwardY: 0};

  // A scene's textures run once over each wall, so even a corner that is too slight to see must stay.
  const traced = (ring: Part) => (layer.rule?.rules.dialect === 'scene' ? slice.part(ring) : slice.outline(ring));

  function addVertex(x: number, y: number, top: number, distance: number, share = 0) {
    const start = mesh.add();
    mesh.f32[start / 4 + at.position] = x;
    mesh.f32[start / 4 + at.position + 1] = y;
    mesh.f32[start / 4 + at.feature] = face.row;
    mesh.f32[start / 4 + at.distance] = distance;
    mesh.i16[start / 2 + at.face] = face.outwardX * DIRECTION_STEPS;
    mesh.i16[start / 2 + at.face + 1] = face.outwardY * DIRECTION_STEPS;
    mesh.i16[start / 2 + at.face + 2] = top;
    mesh.i16[start / 2 + at.face + 3] = share * DIRECTION_STEPS;
  }

  function addWalls(ring: Part, isHole: boolean) {
    const outsideIsLeft = signedArea(ring) > 0 !== isHole;
    for (let i = 0, distance = 0; i < ring.length - 2; distance += segmentLength(ring, i), i += 2) {
      const length = segmentLength(ring, i);
      if (length === 0 || !clip.apply(ring, i) || (data.unbuffered && slice.isOnDataBorder(ring, i))) continue;
      if (Math.min(ring[i], ring[i + 2]) === EXTENT || Math.min(ring[i + 1], ring[i + 3]) === EXTENT) continue;
      face.outwardX = (ring[i + 3] - ring[i + 1]) / (outsideIsLeft ? length : -length);
      face.outwardY = (ring[i] - ring[i + 2]) / (outsideIsLeft ? length : -length);
      mesh.quad(mesh.count + (outsideIsLeft ? 2 : 0), mesh.count + (outsideIsLeft ? 0 : 2));
      for (let corner = 0; corner < 4; corner++) {
        const share = corner < 2 ? clip.from : clip.to;
        addVertex(
          along(ring, i, share),
          along(ring, i + 1, share),
          corner & 1,
          distance + (outsideIsLeft ? 1 - share : share) * length,
          outsideIsLeft ? 1 - share : share,
        );
      }
    }
  }

  function addRoof(polygon: Part[]) {
    const {rings, triangles} = triangulate(polygon, TILE_RECT);
    for (const index of triangles) mesh.triangles.push(mesh.count + index);
    face.outwardX = face.outwardY = 0;
    for (const ring of rings) {
      for (let i = 0; i < ring.length; i += 2) addVertex(ring[i], ring[i + 1], 1, 0);
    }
  }

  features.forEach((feature, row) => {
    face.row = row;
    if (feature.type !== POLYGON) return;
    for (const polygon of polygonsOf(feature.parts.map(traced))) {
      // The roof goes first, so that the depth test spares the walls that it hides.
      addRoof(polygon);
      polygon.forEach((ring, index) => addWalls(ring, index > 0));
    }
  });
  return mesh.finish();
}
