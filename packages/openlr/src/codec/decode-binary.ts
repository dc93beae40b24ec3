import {type LatLng, wrapDegrees} from '@traffic-map/geo/mercator';
import {badOpenLr, DISTANCE_STEP_METERS, type Offset, type OpenLrLocation, type ReferencePoint} from '../location.ts';
import {fromBase64} from './base64.ts';
import {
  ABSOLUTE_STEP_DEGREES,
  HEADER,
  NEGATIVE_OFFSET_FLAG,
  OFFSET_STEPS,
  POSITIVE_OFFSET_FLAG,
  RELATIVE_STEPS_PER_DEGREE,
  SECTOR_DEGREES,
  VERSION,
} from './binary-format.ts';
import {checked} from './check-location.ts';

const TPEG_FIRST_BYTE = 0x08;
/** Sizes in bytes: a line of two points, a closed line of one, and each further point. */
const LINE_BYTES = 16;
const CLOSED_LINE_BYTES = 12;
const POINT_BYTES = 7;

/** Reads binary version 3, or a line of version 2, from bytes or base 64. */
export function decodeOpenLr(code: string | Uint8Array): OpenLrLocation {
  const bytes = typeof code === 'string' ? fromBase64(code) : code;
  if (bytes.length === 0) throw badOpenLr('the OpenLR code is empty');
  if (bytes[0] === TPEG_FIRST_BYTE) {
    throw badOpenLr('this is a TPEG2-OLR code (ISO 21219-22), as HERE sends them, and not binary OpenLR version 3');
  }
  const version = bytes[0] & 7;
  const header = bytes[0] & 0x78;
  if (version !== VERSION && !(version === 2 && header === HEADER.line)) {
    throw badOpenLr(`the OpenLR code is of version ${version}; only version 3, and lines of version 2, can be read`);
  }
  return checked(readLocation(new Cursor(bytes), header, version));
}

function readLocation(cursor: Cursor, header: number, version: number): OpenLrLocation {
  const size = cursor.bytes.length;
  const expect = (type: string, sizes: string, fits: boolean) => {
    if (!fits) throw badOpenLr(`an OpenLR ${type} has ${sizes} bytes, and this code has ${size}`);
  };
  switch (header) {
    case HEADER.line:
      expect('line', '16 + 7n, and up to 2 more', size >= LINE_BYTES && (size - LINE_BYTES) % POINT_BYTES <= 2);
      return readLine(cursor, Math.floor((size - LINE_BYTES) / POINT_BYTES) + 1, version);
    case HEADER.closedLine: {
      const further = (size - CLOSED_LINE_BYTES) / POINT_BYTES;
      expect('closed line', '12 + 7n', further >= 0 && Number.isInteger(further));
      const points = readLegs(cursor, further + 1);
      return {type: 'closedLine', points: [...points, readAttributes(cursor, points[0])]};
    }
    case HEADER.pointAlongLine:
      expect('point along a line', '16, 17, 20 or 21', [16, 17, 20, 21].includes(size));
      return readPointOnRoad(cursor);
    case HEADER.geoCoordinate:
      expect('coordinate', '7', size === 7);
      return {type: 'geoCoordinate', coordinate: cursor.absolute()};
    case HEADER.circle:
      expect('circle', '8 to 11', size >= 8 && size <= 11);
      return {type: 'circle', coordinate: cursor.absolute(), radius: cursor.unsigned(size - 7)};
    case HEADER.rectangle: {
      expect('rectangle or grid', '11, 13, 15 or 17', [11, 13, 15, 17].includes(size));
      const first = cursor.absolute();
      const corners = [first, size === 11 || size === 15 ? cursor.relative(first) : cursor.absolute()];
      if (size < 15) return {type: 'rectangle', corners};
      return {type: 'grid', corners, columns: cursor.unsigned(2), rows: cursor.unsigned(2)};
    }
    case HEADER.polygon: {
      expect('polygon', '15 + 4n', size >= 15 && size % 4 === 3);
      const corners = [cursor.absolute()];
      while (cursor.at < size) corners.push(cursor.relative(corners[corners.length - 1]));
      return {type: 'polygon', corners};
    }
    default:
      throw badOpenLr(`no OpenLR location type starts with the byte 0x${cursor.bytes[0].toString(16)}`);
  }
}

function readLine(cursor: Cursor, legs: number, version: number): OpenLrLocation {
  const points = readLegs(cursor, legs);
  points.push(readAttributes(cursor, cursor.relative(points[legs - 1])));
  const flags = cursor.bytes[cursor.at - 1];
  return {
    type: 'line',
    points,
    ...(flags & POSITIVE_OFFSET_FLAG && {positiveOffset: readOffset(cursor, version)}),
    ...(flags & NEGATIVE_OFFSET_FLAG && {negativeOffset: readOffset(cursor, version)}),
  };
}

function readPointOnRoad(cursor: Cursor): OpenLrLocation {
  const {bytes} = cursor;
  const [first] = readLegs(cursor, 1);
  const points = [first, readAttributes(cursor, cursor.relative(first))];
  // Some encoders write the offset byte and leave its flag clear; the reference decoder then ignores it.
  const offset = bytes.length % 2 === 1 ? readOffset(cursor, VERSION) : undefined;
  const along = {
    points,
    ...(offset && bytes[15] & POSITIVE_OFFSET_FLAG && {positiveOffset: offset}),
    orientation: bytes[7] >> 6,
    sideOfRoad: bytes[14] >> 6,
  };
  if (bytes.length < 20) return {type: 'pointAlongLine', ...along};
  return {type: 'poiWithAccessPoint', ...along, coordinate: cursor.relative(first)};
}

/** The points that a leg starts from. */
function readLegs(cursor: Cursor, count: number): ReferencePoint[] {
  const points: ReferencePoint[] = [];
  for (let i = 0; i < count; i++) {
    const point = readAttributes(cursor, i === 0 ? cursor.absolute() : cursor.relative(points[i - 1]));
    point.lfrcnp = cursor.bytes[cursor.at - 1] >> 5;
    point.dnp = (cursor.unsigned(1) + 0.5) * DISTANCE_STEP_METERS;
    points.push(point);
  }
  return points;
}

function readAttributes(cursor: Cursor, {lat, lng}: LatLng): ReferencePoint {
  const road = cursor.unsigned(1);
  return {lat, lng, frc: (road >> 3) & 7, fow: road & 7, bearing: ((cursor.unsigned(1) & 31) + 0.5) * SECTOR_DEGREES};
}

function readOffset(cursor: Cursor, version: number): Offset {
  if (cursor.at >= cursor.bytes.length) throw badOpenLr('the OpenLR code is cut short: it announces an offset');
  const steps = cursor.unsigned(1) + 0.5;
  return version === 2 ? {meters: steps * DISTANCE_STEP_METERS} : {fraction: steps / OFFSET_STEPS};
}

class Cursor {
  at = 1;

  constructor(readonly bytes: Uint8Array) {}

  unsigned(size: number): number {
    let value = 0;
    for (let i = 0; i < size; i++) value = value * 256 + this.bytes[this.at++];
    return value;
  }

  absolute(): LatLng {
    const degrees = (steps: number) => (steps - Math.sign(steps) / 2) * ABSOLUTE_STEP_DEGREES;
    const lng = degrees(this.#signed(3));
    return {lat: degrees(this.#signed(3)), lng};
  }

  relative(from: LatLng): LatLng {
    const lng = wrapDegrees(from.lng + this.#signed(2) / RELATIVE_STEPS_PER_DEGREE);
    return {lat: from.lat + this.#signed(2) / RELATIVE_STEPS_PER_DEGREE, lng};
  }

  #signed(size: number): number {
    const unused = 32 - 8 * size;
    return (this.unsigned(size) << unused) >> unused;
  }
}
