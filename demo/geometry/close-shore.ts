import {joinLines} from './join-lines.ts';
import {
  boxRing,
  isClosed,
  lastPoint,
  ringContains,
  signedArea,
  toLatLng,
  type Box,
  type Line,
  type Point,
  type Polygon,
} from './plane.ts';

const SIDES = 4;

/**
 * The sea inside a box, from the pieces of its shore in any order and direction. The mainland's shore must cross the
 * box once, from edge to edge; every ring in the sea is an island. `atSea` is any point on the water.
 */
export function closeShore(pieces: Line[], box: Box, atSea: Point): Polygon {
  const shores = [...pieces.filter(isClosed), ...joinLines(pieces.filter(isOpen), {directed: false})];
  const mainland = shores.filter(isOpen);
  const gap = mainland.flatMap(shore => [shore[0], lastPoint(shore)]).find(end => placeOnEdge(end, box) === undefined);
  if (gap) throw new Error(`The shore has a gap at ${JSON.stringify(toLatLng(gap))}.`);
  if (mainland.length !== 1) throw new Error(`The shore must cross the map once, not ${mainland.length} times.`);

  const outline = [mainland[0], mainland[0].toReversed()]
    .map(shore => closeAlongEdge(shore, box))
    .find(ring => ringContains(ring, atSea));
  if (!outline) throw new Error(`The point at sea, ${JSON.stringify(toLatLng(atSea))}, is outside the map.`);

  const rings = shores.filter(ring => isClosed(ring) && ringContains(outline, ring[0]));
  // A ring inside an island is a pond or a second outline, and as a hole it would spoil the polygon.
  const islands = rings.filter(ring => !rings.some(other => other !== ring && ringContains(other, ring[0])));
  return [outline, ...islands.map(ring => (signedArea(ring) > 0 ? ring.toReversed() : ring))];
}

function isOpen(line: Line): boolean {
  return !isClosed(line);
}

/** How many sides of the box lie between its top left corner and the point, going clockwise. */
function placeOnEdge([x, y]: Point, [left, top, right, bottom]: Box): number | undefined {
  const [across, down] = [(x - left) / (right - left), (y - top) / (bottom - top)];
  if (y === top) return across;
  if (x === right) return 1 + down;
  if (y === bottom) return 3 - across;
  if (x === left) return 4 - down;
  return undefined;
}

/** Follows the box clockwise from the shore's end back to its start. */
function closeAlongEdge(shore: Line, box: Box): Line {
  const [from = 0, to = 0] = [lastPoint(shore), shore[0]].map(end => placeOnEdge(end, box));
  const corners = boxRing(box);
  const ring = [...shore];
  for (let corner = Math.floor(from) + 1; corner < (to < from ? to + SIDES : to); corner++) {
    ring.push(corners[corner % SIDES]);
  }
  return [...ring, shore[0]];
}
