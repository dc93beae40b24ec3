/** Reads OpenStreetMap QA tiles back into whole nodes and ways. */
import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {VectorTile} from '@mapbox/vector-tile';
import {PbfReader} from 'pbf';
import {groupBy} from '../geometry/group-by.ts';
import {joinLines} from '../geometry/join-lines.ts';
import {joinPolygons} from '../geometry/join-polygons.ts';
import {boxAround, boxRing, type Box, type Line, type Point, type Polygon} from '../geometry/plane.ts';
import {tileBox, type TileId} from '../geometry/tile-grid.ts';

const [POINT, LINE, POLYGON] = [1, 2, 3];

export type Tags = Partial<Record<string, string>>;

export interface OsmElement<Shape> {
  id: number;
  tags: Tags;
  shape: Shape;
}

export interface Extract {
  box: Box;
  /** Only those with a name: nearly all others are house numbers. */
  nodes: OsmElement<Point>[];
  ways: OsmElement<Line>[];
  areas: OsmElement<Polygon>[];
}

/** What one tile holds of an element. */
type Piece = OsmElement<Line[]> & {type: number};

export function readExtract(folder: string): Extract {
  const files = readdirSync(folder)
    .sort()
    .map(name => {
      const [z, x, y] = path.basename(name, '.mvt').split('-').map(Number);
      return {tile: {z, x, y}, bytes: readFileSync(path.join(folder, name))};
    });
  const box = boxAround(files.flatMap(({tile}) => boxRing(tileBox(tile))));
  const pieces = files.flatMap(({tile, bytes}) => readPieces(bytes, tile));
  const isOnSeam = seamTest(box, files[0].tile.z);

  function assemble<Shape>(type: number, join: (parts: Line[]) => Shape[]): OsmElement<Shape>[] {
    const ofType = pieces.filter(piece => piece.type === type);
    return [...groupBy(ofType, piece => piece.id)].flatMap(([id, group]) =>
      join(group.flatMap(piece => piece.shape)).map(shape => ({id, tags: group[0].tags, shape})),
    );
  }

  return {
    box,
    // A node on a seam is in both tiles.
    nodes: assemble(POINT, parts => [parts[0][0]]),
    ways: assemble(LINE, parts =>
      joinLines(
        parts.filter(part => part.length > 1),
        {directed: true},
      ),
    ),
    areas: assemble(POLYGON, rings => joinPolygons(rings, isOnSeam)),
  };
}

function readPieces(bytes: Uint8Array, {z, x, y}: TileId): Piece[] {
  const layer = new VectorTile(new PbfReader(bytes)).layers.osm;
  const pieces: Piece[] = [];
  for (let index = 0; index < layer.length; index++) {
    const feature = layer.feature(index);
    if (feature.type === POINT && feature.properties.name === undefined) continue;
    const tags: Tags = {};
    for (const [key, value] of Object.entries(feature.properties)) if (key[0] !== '@') tags[key] = String(value);
    // Every divisor is a power of two, so a point on a seam is exactly the same from both sides.
    const shape = feature
      .loadGeometry()
      .map(part => part.map((at): Point => [(x + at.x / layer.extent) / 2 ** z, (y + at.y / layer.extent) / 2 ** z]));
    pieces.push({id: Number(feature.properties['@id']), type: feature.type, tags, shape});
  }
  return pieces;
}

/** Tells whether an edge runs along a border between two tiles of the extract. */
function seamTest(box: Box, zoom: number): (a: Point, b: Point) => boolean {
  return (a, b) =>
    [0, 1].some(
      axis =>
        a[axis] === b[axis] && Number.isInteger(a[axis] * 2 ** zoom) && a[axis] > box[axis] && a[axis] < box[axis + 2],
    );
}
