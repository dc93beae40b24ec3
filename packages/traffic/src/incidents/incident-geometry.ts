import {type LatLng, mercatorX, mercatorY, type Point} from '@traffic-map/geo/mercator';
import type {View} from '@traffic-map/geo/view';
import type {Position} from 'geojson';
import type {IncidentGeometry} from './incident.ts';

/** A point is a line of one position. */
export function linesOf(geometry: IncidentGeometry | null): Position[][] {
  if (!geometry) return [];
  switch (geometry.type) {
    case 'Point':
      return [[geometry.coordinates]];
    case 'MultiPoint':
      return geometry.coordinates.map(position => [position]);
    case 'LineString':
      return [geometry.coordinates];
    case 'MultiLineString':
    case 'Polygon':
      return geometry.coordinates;
  }
}

/** Where the icon goes. */
export function startOf(geometry: IncidentGeometry | null): LatLng | undefined {
  const position = linesOf(geometry).at(0)?.at(0);
  return position && {lng: position[0], lat: position[1]};
}

/** A test of whether any part of a geometry lies on the visible ground, also where the map is turned or tilted. */
export function visibleIn(view: View): (geometry: IncidentGeometry | null) => boolean {
  const corners = view.footprint();
  const sideOf = ({x, y}: Point, edge: number) => {
    const [from, to] = [corners[edge], corners[(edge + 1) % corners.length]];
    return (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
  };
  const inward = Math.sign(sideOf(corners[2], 0));

  /** Narrows the segment down to what lies inside each edge in turn. */
  function crosses(a: Point, b: Point): boolean {
    let [from, to] = [0, 1];
    for (let edge = 0; edge < corners.length; edge++) {
      const [first, second] = [sideOf(a, edge) * inward, sideOf(b, edge) * inward];
      if (first < 0 && second < 0) return false;
      if (first < 0) from = Math.max(from, first / (first - second));
      if (second < 0) to = Math.min(to, first / (first - second));
    }
    return from <= to;
  }

  return geometry =>
    inward !== 0 &&
    linesOf(geometry).some(line => {
      const world = Math.round(view.center.x - mercatorX(line[0]?.[0]));
      const points = line.map(([lng, lat]) => ({x: mercatorX(lng) + world, y: mercatorY(lat)}));
      return points.some((point, at) => crosses(point, points[at + 1] ?? point));
    });
}

/** Its start, or if that is out of view, the first of its points that is not. */
export function placeInView(
  geometry: IncidentGeometry | null,
  isVisible: ReturnType<typeof visibleIn>,
): LatLng | undefined {
  const coordinates = linesOf(geometry)
    .flat()
    .find(each => isVisible({type: 'Point', coordinates: each}));
  return startOf(coordinates ? {type: 'Point', coordinates} : geometry);
}
