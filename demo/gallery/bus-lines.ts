import type {FeatureCollection} from 'geojson';
import {distanceMeters, type LatLng, type Line, lineLength, toLatLng, toPoint} from '../geometry/plane.ts';
import type {Road} from '../simulator/road-network.ts';

const COLOURS = ['#e63946', '#0077b6', '#2a9d8f', '#f77f00', '#7b2cbf', '#d81b8c', '#588157', '#00b4d8', '#9c6644'];
const MAIN_ROADS = ['primary', 'secondary', 'tertiary'];
const LINES = 30;
/** The two carriageways of one avenue lie closer than this. */
const SAME_STREET_METERS = 80;
const REACH_METERS = 3000;

/** Made-up routes along the longest main roads around a centre. The extracts hold no relations, so no real ones. */
export function busLines(roads: Road[], centre: LatLng): FeatureCollection {
  const middle = toPoint(centre);
  const routes = roads
    .filter(({category}) => MAIN_ROADS.includes(category))
    .map(({sections}) => sections.flatMap(({line}, index) => line.slice(index === 0 ? 0 : 1)))
    .map(line => ({line, near: lineLength(line.filter(point => distanceMeters(point, middle) < REACH_METERS))}))
    .sort((a, b) => b.near - a.near)
    .slice(0, 2 * LINES)
    .filter(({line}, index, all) => !all.slice(0, index).some(longer => runsAlong(line, longer.line)))
    .slice(0, LINES);
  return {
    type: 'FeatureCollection',
    features: routes.map(({line}, index) => ({
      type: 'Feature',
      properties: {ref: String(101 + index), colour: COLOURS[index % COLOURS.length], night: index % 7 === 3},
      geometry: {type: 'LineString', coordinates: line.map(toLatLng).map(({lat, lng}) => [lng, lat])},
    })),
  };
}

function runsAlong(line: Line, other: Line): boolean {
  const shared = line.filter(point => other.some(each => distanceMeters(point, each) < SAME_STREET_METERS));
  return shared.length > line.length / 2;
}
