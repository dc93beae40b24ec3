/** The OpenLR code of a stretch of road: a line location of two points. */
import {encodeOpenLr, FORMS_OF_WAY} from 'traffic-map/openlr';
import {between, distanceMeters, headingDegrees, type Line, toLatLng} from '../geometry/plane.ts';
import {ROAD_CATEGORIES} from './road-categories.ts';
import type {RoadKind, Section} from './road-network.ts';

const BEARING_METERS = 20;

export function sectionOpenLr({line, meters}: Pick<Section, 'line' | 'meters'>, {category}: RoadKind): string {
  const frc = ROAD_CATEGORIES[category].functionalClass;
  const form = category.endsWith('_link') ? 'slipRoad' : category === 'motorway' ? 'motorway' : 'singleCarriageway';
  const startOf = (way: Line) => ({...toLatLng(way[0]), frc, fow: FORMS_OF_WAY.indexOf(form), bearing: bearingOf(way)});
  return encodeOpenLr({
    type: 'line',
    points: [{...startOf(line), lfrcnp: frc, dnp: meters}, startOf(line.toReversed())],
  });
}

function bearingOf(line: Line): number {
  let ahead = line[0];
  for (let i = 1, left = BEARING_METERS; i < line.length && left > 0; i++) {
    const meters = distanceMeters(line[i - 1], line[i]);
    ahead = between(line[i - 1], line[i], Math.min(1, left / meters));
    left -= meters;
  }
  return headingDegrees(line[0], ahead);
}
