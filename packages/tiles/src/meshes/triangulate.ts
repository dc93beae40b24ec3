import earcut from 'earcut';
import {clipRing} from '../geometry/clip.ts';
import {boundsOf, contains, type Part, type Rect} from '../geometry/part.ts';

export interface Triangulated {
  /** The rings that are left, none closed. The triangles count their points in order. */
  rings: Part[];
  triangles: number[];
}

/** The triangles of the part of a polygon, an outline and its holes, that lies in a rectangle. */
export function triangulate(polygon: Part[], rect: Rect): Triangulated {
  const cut = polygon.map(ring => (contains(rect, boundsOf([ring])) ? opened(ring) : clipRing(opened(ring), rect)));
  if (cut[0].length < 6) return {rings: [], triangles: []};
  if (cut.length === 1) return {rings: cut, triangles: earcut(cut[0])};

  const rings = cut.filter(ring => ring.length >= 6);
  const holes = [];
  for (let i = 0, points = 0; i < rings.length - 1; i++) holes.push((points += rings[i].length / 2));
  return {rings, triangles: earcut(rings.flat(), holes)};
}

function opened(ring: Part): Part {
  return ring[0] === ring[ring.length - 2] && ring[1] === ring[ring.length - 1] ? ring.slice(0, -2) : ring;
}
