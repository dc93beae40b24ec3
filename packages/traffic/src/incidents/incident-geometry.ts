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

/** Tells whether any part of a geometry lies on the visible ground, also where the map is turned or tilted. */
export type IsVisible = (geometry: IncidentGeometry | null) => boolean;

/** The test is run on whole lists at once, so it stops at the first point in view, and makes few objects. */
export function visibleIn(view: View): IsVisible {
  const corners = view.footprint();
  const middleX = view.center.x;
  function sideOf({x, y}: Point, edge: number): number {
    const from = corners[edge];
    const to = corners[(edge + 1) % corners.length];
    return (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
  }
  const inward = Math.sign(sideOf(corners[2], 0));

  /** Narrows the segment down to what lies inside each edge in turn. */
  function crosses(a: Point, b: Point): boolean {
    let from = 0;
    let to = 1;
    for (let edge = 0; edge < corners.length; edge++) {
      const first = sideOf(a, edge) * inward;
      const second = sideOf(b, edge) * inward;
      if (first < 0 && second < 0) return false;
      if (first < 0) from = Math.max(from, first / (first - second));
      if (second < 0) to = Math.min(to, first / (first - second));
    }
    return from <= to;
  }

  function isLineVisible(line: Position[]): boolean {
    const world = Math.round(middleX - mercatorX(line[0]?.[0]));
    let last: Point | undefined;
    for (const position of line) {
      const point = {x: mercatorX(position[0]) + world, y: mercatorY(position[1])};
      if (crosses(last ?? point, point)) return true;
      last = point;
    }
    return false;
  }

  return geometry => inward !== 0 && linesOf(geometry).some(isLineVisible);
}

/** Its start, or if that is out of view, the first of its points that is not. */
export function placeInView(geometry: IncidentGeometry | null, isVisible: IsVisible): LatLng | undefined {
  for (const line of linesOf(geometry)) {
    const position = line.find(coordinates => isVisible({type: 'Point', coordinates}));
    if (position) return {lng: position[0], lat: position[1]};
  }
  return startOf(geometry);
}
