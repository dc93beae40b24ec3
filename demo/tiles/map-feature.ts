/** A feature of the basemap before it is cut into tiles, and the ways to make one. */
import type {LineString, Point as PointGeometry, Polygon as PolygonGeometry} from 'geojson';
import polylabel from 'polylabel';
import {groupBy} from '../geometry/group-by.ts';
import {joinLines} from '../geometry/join-lines.ts';
import {signedArea, type Line, type Point, type Polygon} from '../geometry/plane.ts';
import type {Tags} from '../osm/read-extract.ts';

export const MAX_ZOOM = 14;
const TILE_PIXELS = 512;
const SMALLEST_AREA_SIDE_PIXELS = 3;

export type Properties = Record<string, string | number | boolean | undefined>;

export interface MapFeature {
  id?: number;
  /** On the unit square. */
  geometry: PointGeometry | LineString | PolygonGeometry;
  properties: Properties;
  minZoom: number;
}

export interface LinePiece {
  line: Line;
  properties: Properties;
  minZoom: number;
}

/** The first zoom at which a length on the unit square covers so many pixels. The last zoom holds everything. */
export function zoomToSpan(length: number, pixels: number): number {
  return Math.min(MAX_ZOOM, Math.max(0, Math.ceil(Math.log2(pixels / (length * TILE_PIXELS)))));
}

/** The side of a square as large as the polygon's outline. */
export function areaSide([outline]: Polygon): number {
  return Math.sqrt(Math.abs(signedArea(outline)));
}

export function pointFeature(point: Point, properties: Properties, minZoom: number): MapFeature {
  return {geometry: {type: 'Point', coordinates: point}, properties, minZoom};
}

/** An area appears once it is large enough to see. */
export function areaFeature(polygon: Polygon, properties: Properties, minZoom = 0): MapFeature {
  return {
    geometry: {type: 'Polygon', coordinates: polygon},
    properties,
    minZoom: Math.max(minZoom, zoomToSpan(areaSide(polygon), SMALLEST_AREA_SIDE_PIXELS)),
  };
}

/** Joins pieces with equal properties, so that short ones survive simplification and labels have room. */
export function joinPieces(pieces: LinePiece[], maxTurnDegrees?: number): LinePiece[] {
  const groups = groupBy(pieces, ({properties, minZoom}) => JSON.stringify([properties, minZoom]));
  return [...groups.values()].flatMap(group => {
    const rules = {directed: group[0].properties.oneway === 1, maxTurnDegrees};
    const lines = group.map(piece => piece.line);
    return joinLines(lines, rules).map(line => ({...group[0], line}));
  });
}

export function lineFeature({line, properties, minZoom}: LinePiece): MapFeature {
  return {geometry: {type: 'LineString', coordinates: line}, properties, minZoom};
}

export function labelPoint(polygon: Polygon): Point {
  const [x, y] = polylabel(polygon, areaSide(polygon) / 20);
  return [x, y];
}

/** `name`, and every `name:xx` that there is. */
export function names(tags: Tags): Properties {
  const keys = Object.keys(tags).filter(key => /^name(:[a-z]{2,3}(-[A-Za-z]+)?)?$/.test(key));
  return Object.fromEntries(keys.sort().map(key => [key, tags[key]]));
}
