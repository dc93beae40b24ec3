import {clamp, type LatLng, wrapDegrees} from '@traffic-map/geo/mercator';
import {
  badOpenLr,
  DISTANCE_STEP_METERS,
  type Offset,
  type OpenLrLocation,
  type ReferencePoint,
  type RoadLocation,
} from '../location.ts';
import {toBase64} from './base64.ts';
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

const LONGEST_LEG_METERS = 256 * DISTANCE_STEP_METERS;

/** Binary version 3, as base 64. */
export function encodeOpenLr(location: OpenLrLocation): string {
  return toBase64(encodeOpenLrBytes(location));
}

export function encodeOpenLrBytes(location: OpenLrLocation): Uint8Array {
  checked(location);
  const out = new Writer();
  out.integer(HEADER[location.type] | VERSION, 1);
  if ('points' in location) writeRoadLocation(out, location);
  else if ('coordinate' in location) out.absolute(location.coordinate);
  else {
    const [first, ...rest] = location.corners;
    let previous = out.absolute(first);
    for (const corner of rest) {
      const near = location.type === 'polygon' || stepsBetween(previous, corner) !== undefined;
      previous = near ? out.relative(previous, corner) : out.absolute(corner);
    }
  }
  if (location.type === 'circle') {
    const radius = Math.round(location.radius);
    out.integer(radius, Math.ceil(radius.toString(16).length / 2));
  }
  if (location.type === 'grid') {
    out.integer(location.columns, 2);
    out.integer(location.rows, 2);
  }
  return Uint8Array.from(out.bytes);
}

function writeRoadLocation(out: Writer, location: RoadLocation) {
  const legs = location.points.slice(0, -1);
  const last = location.points[legs.length];
  const {orientation, sideOfRoad} = 'orientation' in location ? location : {orientation: 0, sideOfRoad: 0};
  const first = out.absolute(legs[0]);
  let previous = first;
  legs.forEach((point, i) => {
    const {lfrcnp = 0, dnp = 0} = point;
    if (dnp > LONGEST_LEG_METERS) throw badOpenLr(`OpenLR points may be 15 km apart, and these are ${dnp} m apart`);
    if (i > 0) previous = out.relative(previous, point);
    writeAttributes(out, point, orientation, lfrcnp << 5);
    out.integer(Math.min(255, Math.floor(dnp / DISTANCE_STEP_METERS)), 1);
  });
  if (location.type === 'closedLine') return writeAttributes(out, last, 0, 0);

  const positive = offsetByte(location.positiveOffset, legs[0]);
  const negative = location.type === 'line' ? offsetByte(location.negativeOffset, legs[legs.length - 1]) : [];
  out.relative(previous, last);
  writeAttributes(
    out,
    last,
    sideOfRoad,
    positive.length * POSITIVE_OFFSET_FLAG + negative.length * NEGATIVE_OFFSET_FLAG,
  );
  out.bytes.push(...positive, ...negative);
  if (location.type === 'poiWithAccessPoint') out.relative(first, location.coordinate);
}

function writeAttributes(out: Writer, {frc, fow, bearing}: ReferencePoint, extra: number, highBits: number) {
  out.bytes.push((extra << 6) | (frc << 3) | fow, highBits | Math.floor((bearing % 360) / SECTOR_DEGREES));
}

/** One byte, or none for no offset. */
function offsetByte(offset: Offset | undefined, {dnp = 0}: ReferencePoint): number[] {
  if (!offset) return [];
  if ('meters' in offset && offset.meters > dnp) {
    throw badOpenLr(`an OpenLR offset of ${offset.meters} m is longer than its leg of ${dnp} m`);
  }
  const fraction = 'meters' in offset ? offset.meters / dnp : offset.fraction;
  return fraction > 0 ? [Math.min(OFFSET_STEPS - 1, Math.floor(fraction * OFFSET_STEPS))] : [];
}

function stepsBetween(from: LatLng, to: LatLng): number[] | undefined {
  const steps = [wrapDegrees(to.lng - from.lng), to.lat - from.lat].map(degrees =>
    Math.round(degrees * RELATIVE_STEPS_PER_DEGREE),
  );
  return steps.every(step => step >= -(2 ** 15) && step < 2 ** 15) ? steps : undefined;
}

/** Writing a coordinate gives it back as a reader will see it, so that rounding does not add up along a chain. */
class Writer {
  bytes: number[] = [];

  integer(value: number, size: number) {
    for (let i = size - 1; i >= 0; i--) this.bytes.push((value >> (8 * i)) & 255);
  }

  absolute(position: LatLng): LatLng {
    const [lng, lat] = [position.lng, position.lat].map(degrees => {
      const steps = clamp(
        Math.sign(degrees) * Math.ceil(Math.abs(degrees) / ABSOLUTE_STEP_DEGREES),
        -(2 ** 23),
        2 ** 23 - 1,
      );
      this.integer(steps, 3);
      return (steps - Math.sign(steps) / 2) * ABSOLUTE_STEP_DEGREES;
    });
    return {lat, lng};
  }

  relative(from: LatLng, to: LatLng): LatLng {
    const steps = stepsBetween(from, to);
    if (!steps) throw badOpenLr(`the OpenLR point ${to.lat}, ${to.lng} is more than 0.327° from the one before it`);
    for (const step of steps) this.integer(step, 2);
    return {lat: from.lat + steps[1] / RELATIVE_STEPS_PER_DEGREE, lng: from.lng + steps[0] / RELATIVE_STEPS_PER_DEGREE};
  }
}
