import {joinLines} from './join-lines.ts';
import {isClosed, ringContains, signedArea, type Line, type Point, type Polygon} from './plane.ts';

/**
 * Makes a polygon whole again after it was clipped into tiles, by dropping the edges that lie on a seam between two
 * tiles. Outlines run clockwise and holes against the clock. Pieces that do not fit together are returned as they are.
 */
export function joinPolygons(pieces: Line[], isOnSeam: (a: Point, b: Point) => boolean): Polygon[] {
  const rings = joinLines(
    pieces.flatMap(ring => splitAtSeams(ring, isOnSeam)),
    {directed: true},
  );
  return nestRings(rings.every(isClosed) ? rings : pieces);
}

function splitAtSeams(ring: Line, isOnSeam: (a: Point, b: Point) => boolean): Line[] {
  const parts: Line[] = [[ring[0]]];
  for (let i = 1; i < ring.length; i++) {
    if (isOnSeam(ring[i - 1], ring[i])) parts.push([]);
    parts[parts.length - 1].push(ring[i]);
  }
  return parts.filter(part => part.length > 1);
}

function nestRings(rings: Line[]): Polygon[] {
  const polygons = rings.filter(ring => signedArea(ring) > 0).map(outline => [outline]);
  for (const hole of rings.filter(ring => signedArea(ring) < 0)) {
    polygons.find(([outline]) => ringContains(outline, hole[0]))?.push(hole);
  }
  return polygons;
}
