/** The OpenLR code of a section: a line location of two points, in binary version 3. */
import {between, distanceMeters, lastPoint, toLatLng, type Line} from '../geometry/plane.ts';
import {ROAD_CATEGORIES} from './road-categories.ts';
import type {RoadKind, Section} from './road-network.ts';

const LINE_HEADER = 0x0b;
const BEARING_METERS = 20;
const BEARING_SECTORS = 32;
const DISTANCE_STEP_METERS = 58.6;
const FORM_OF_WAY = {motorway: 1, singleCarriageway: 3, slipRoad: 6};

export function sectionOpenLr({line, meters}: Section, {category}: RoadKind): string {
  const [first, last] = [toLatLng(line[0]), toLatLng(lastPoint(line))];
  const {functionalClass} = ROAD_CATEGORIES[category];
  const attributes = (functionalClass << 3) | formOfWay(category);
  const code = Buffer.alloc(16);
  code[0] = LINE_HEADER;
  code.writeIntBE(absolute(first.lng), 1, 3);
  code.writeIntBE(absolute(first.lat), 4, 3);
  code.set([attributes, (functionalClass << 5) | bearingSector(line), Math.floor(meters / DISTANCE_STEP_METERS)], 7);
  code.writeInt16BE(Math.round((last.lng - first.lng) * 1e5), 10);
  code.writeInt16BE(Math.round((last.lat - first.lat) * 1e5), 12);
  code.set([attributes, bearingSector(line.toReversed())], 14);
  return code.toString('base64');
}

function formOfWay(category: string): number {
  if (category.endsWith('_link')) return FORM_OF_WAY.slipRoad;
  return category === 'motorway' ? FORM_OF_WAY.motorway : FORM_OF_WAY.singleCarriageway;
}

function absolute(degrees: number): number {
  return Math.sign(degrees) * Math.ceil((Math.abs(degrees) * 2 ** 24) / 360);
}

function bearingSector(line: Line): number {
  let ahead = line[0];
  for (let i = 1, left = BEARING_METERS; i < line.length && left > 0; i++) {
    const meters = distanceMeters(line[i - 1], line[i]);
    ahead = between(line[i - 1], line[i], Math.min(1, left / meters));
    left -= meters;
  }
  const turns = Math.atan2(ahead[0] - line[0][0], line[0][1] - ahead[1]) / (2 * Math.PI);
  return Math.floor((turns + 1) * BEARING_SECTORS) % BEARING_SECTORS;
}
