import {mercatorX, mercatorY} from '@traffic-map/geo/mercator';
import {isList, isNumber, isNumberList, isObject, quote} from '@traffic-map/io/json';
import {MapError} from '@traffic-map/io/map-error';
import {lengthOf, type Part, withoutRepeats} from '@traffic-map/tiles/geometry/part';
import type {RoadGraph, RoadNetwork} from './graph.ts';
import {eastward, scaleAt} from './plane.ts';
import {restoreJunctions} from './restore-junctions.ts';
import {kindFromTags} from './road-kinds.ts';
import {RoadPatch} from './road-patch.ts';
import type {Road} from './road.ts';

/** Half a metre at the equator: enough for coordinates that were rounded apart. */
const END_REACH = 0.5 / 40e6;

/** Roads from lines with `frc`, `fow` and `direction` (and perhaps `from` and `to`), or with OpenStreetMap tags. */
export function roadsFromGeoJson(geoJson: unknown): RoadNetwork {
  const features = isObject(geoJson) ? (geoJson.type === 'Feature' ? [geoJson] : geoJson.features) : undefined;
  if (!isList(features)) throw new MapError('bad-roads', 'the roads are not a GeoJSON FeatureCollection');
  const roads = features.flatMap(roadsOf);
  if (roads.length === 0) {
    throw new MapError(
      'bad-roads',
      'it holds no roads: lines need the property "frc", or "highway" as in OpenStreetMap',
    );
  }
  const patch = new RoadPatch(restoreJunctions(roads, {reach: END_REACH, crossings: false}));
  const graph: RoadGraph = {
    edgesNear({x, y}, reach) {
      const here = patch.edgesNear({x, y}, reach);
      const nearAntimeridian = Math.abs(x - 0.5) > 0.49;
      return nearAntimeridian ? [...here, ...patch.edgesNear({x: x + (x < 0.5 ? 1 : -1), y}, reach)] : here;
    },
    cross() {},
  };
  return {run: async (_places, _reach, search) => search(graph)};
}

function roadsOf(feature: unknown, index: number): Road[] {
  if (!isObject(feature) || !isObject(feature.geometry) || !isObject(feature.properties)) return [];
  const {properties, geometry} = feature;
  const kind = kindFromTags(isObject(properties.tags) ? {...properties, ...properties.tags} : properties);
  const lines =
    geometry.type === 'LineString'
      ? [geometry.coordinates]
      : geometry.type === 'MultiLineString' && geometry.coordinates;
  if (!kind || !isList(lines)) return [];
  const {from, to} = properties;
  const hasNodes = !kind.inferred && lines.length === 1 && isId(from) && isId(to);
  return lines
    .map(positions => project(positions, index))
    .filter(line => line.length >= 4)
    .map(line => ({
      line,
      kind: kind.inferred ? kind : {...kind, stretch: stretchOf(line, properties.length)},
      ...(hasNodes && {nodes: [String(from), String(to)]}),
    }));
}

/** A length that is far from the line's is in another unit, or means something else. */
function stretchOf(line: Part, stated: unknown): number | undefined {
  const meters = lengthOf(line) * scaleAt(line[1]);
  return isNumber(stated) && stated > 0 && Math.abs(stated - meters) <= 1 + 0.05 * meters ? stated / meters : undefined;
}

function isId(value: unknown): boolean {
  return typeof value === 'number' || (typeof value === 'string' && value !== '');
}

function project(positions: unknown, feature: number): Part {
  const line: Part = [];
  for (const position of isList(positions) ? positions : [positions]) {
    if (!isNumberList(position) || !(Math.abs(position[0]) <= 360 && Math.abs(position[1]) <= 90)) {
      throw new MapError(
        'bad-roads',
        `features[${feature}] has the position ${quote(position)}, not [lng, lat] in degrees`,
      );
    }
    const x = mercatorX(position[0]);
    const before = line.at(-2) ?? x;
    line.push(Math.abs(x - before) > 0.5 ? before + eastward(before, x) : x, mercatorY(position[1]));
  }
  return withoutRepeats(line);
}
