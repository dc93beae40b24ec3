import {quote} from '@traffic-map/io/json';
import {badOpenLr, coordinatesOf, type Offset, type OpenLrLocation, type ReferencePoint} from '../location.ts';

const LONGEST_METERS = 2 ** 32 - 1;
const MOST_CELLS = 2 ** 16 - 1;
/** Callers in plain JavaScript have no types to tell them. */
const PARTS: Record<OpenLrLocation['type'], string[]> = {
  line: ['points'],
  closedLine: ['points'],
  pointAlongLine: ['points'],
  poiWithAccessPoint: ['points', 'coordinate'],
  geoCoordinate: ['coordinate'],
  circle: ['coordinate'],
  rectangle: ['corners'],
  grid: ['corners'],
  polygon: ['corners'],
};

/** Gives the location back, or throws an error that names the value that is out of range. */
export function checked<Location extends OpenLrLocation>(given: Location): Location {
  const location: OpenLrLocation = given;
  if (!Object.hasOwn(PARTS, location.type)) {
    throw badOpenLr(`the OpenLR type must be one of ${Object.keys(PARTS).join(', ')}, and is ${quote(location.type)}`);
  }
  const absent = PARTS[location.type].find(part => !(part in location));
  if (absent) throw badOpenLr(`an OpenLR ${location.type} needs "${absent}"`);
  for (const {lat, lng} of coordinatesOf(location)) {
    within('latitude', lat, -90, 90);
    within('longitude', lng, -180, 180);
  }
  if ('points' in location) {
    count(location.type, 'reference points', location.points.length, 2, 'orientation' in location);
    location.points.forEach((point, i, all) => checkPoint(point, i === all.length - 1));
  }
  if ('corners' in location) {
    const isPolygon = location.type === 'polygon';
    count(location.type, 'corners', location.corners.length, isPolygon ? 3 : 2, !isPolygon);
  }
  if ('positiveOffset' in location) checkOffset(location.positiveOffset);
  if ('negativeOffset' in location) checkOffset(location.negativeOffset);
  if ('orientation' in location) {
    whole('orientation', location.orientation, 0, 3);
    whole('side of the road', location.sideOfRoad, 0, 3);
  }
  if (location.type === 'circle') within('radius', location.radius, 0, LONGEST_METERS);
  if (location.type === 'grid') {
    whole('number of columns', location.columns, 1, MOST_CELLS);
    whole('number of rows', location.rows, 1, MOST_CELLS);
  }
  return given;
}

function checkPoint({frc, fow, bearing, lfrcnp, dnp}: ReferencePoint, isLast: boolean) {
  whole('road class', frc, 0, 7);
  whole('form of way', fow, 0, 7);
  within('bearing', bearing, 0, 360);
  if (isLast) return;
  whole('lowest road class to the next point', lfrcnp, 0, 7);
  within('distance to the next point', dnp, 0, LONGEST_METERS);
}

function checkOffset(offset?: Offset) {
  if (offset && 'meters' in offset) within('offset', offset.meters, 0, LONGEST_METERS);
  else if (offset) within('offset fraction', offset.fraction, 0, 1);
}

function count(type: string, what: string, found: number, needed: number, exactly: boolean) {
  if (found < needed || (exactly && found > needed)) {
    throw badOpenLr(`an OpenLR ${type} needs ${exactly ? '' : 'at least '}${needed} ${what}, and this has ${found}`);
  }
}

function within(what: string, value: number | undefined, low: number, high: number) {
  if (value === undefined || !(value >= low && value <= high)) {
    throw badOpenLr(`the OpenLR ${what} must be from ${low} to ${high}, and is ${value ?? 'missing'}`);
  }
}

function whole(what: string, value: number | undefined, low: number, high: number) {
  within(what, value, low, high);
  if (!Number.isInteger(value)) throw badOpenLr(`the OpenLR ${what} must be a whole number, and is ${value}`);
}
