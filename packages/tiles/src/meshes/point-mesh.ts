import {isInTile} from '../geometry/slice.ts';
import type {Selection} from '../selection.ts';
import {POINT_LAYOUT} from './layouts.ts';
import {type Mesh, MeshBuilder} from './mesh.ts';

/** A square for every vertex of every feature, for circles and heatmaps. It may reach over the tile's border. */
export function buildPointMesh({features, slice}: Selection): Mesh | undefined {
  const mesh = new MeshBuilder(POINT_LAYOUT);
  const {at} = POINT_LAYOUT;

  function addSquare(x: number, y: number, row: number) {
    mesh.quad(mesh.count, mesh.count + 2);
    for (let corner = 0; corner < 4; corner++) {
      const start = mesh.add();
      mesh.f32[start / 4 + at.position] = x;
      mesh.f32[start / 4 + at.position + 1] = y;
      mesh.f32[start / 4 + at.feature] = row;
      mesh.i16[start / 2 + at.corner] = corner & 1 ? 1 : -1;
      mesh.i16[start / 2 + at.corner + 1] = corner & 2 ? 1 : -1;
    }
  }

  features.forEach((feature, row) => {
    for (const part of feature.parts) {
      for (let i = 0; i < part.length; i += 2) {
        const x = slice.x(part[i]);
        const y = slice.y(part[i + 1]);
        if (isInTile(x, y)) addSquare(x, y, row);
      }
    }
  });
  return mesh.finish();
}
