import {RADIANS} from '@traffic-map/geo/mercator';

const FLATTENING = 1 / 298.257222101;
const N = FLATTENING / (2 - FLATTENING);
/** The radius of the rectifying sphere, times UTM's scale on the central meridian. */
const RADIUS_METERS = ((0.9996 * 6_378_137) / (1 + N)) * (1 + N ** 2 / 4 + N ** 4 / 64);
/** Krüger's series, which is good to a millimetre within 3,000 km of the central meridian. */
const TO_SPHERE = [N / 2 - (2 * N ** 2) / 3 + (37 * N ** 3) / 96, N ** 2 / 48 + N ** 3 / 15, (17 * N ** 3) / 480];
const TO_LATITUDE = [2 * N - (2 * N ** 2) / 3 - 2 * N ** 3, (7 * N ** 2) / 3 - (8 * N ** 3) / 5, (56 * N ** 3) / 15];
/** The grids of Sweden and Finland are UTM zones under other numbers. */
const NATIONAL_ZONES = new Map([
  [3006, 33],
  [3067, 35],
]);

/** From a pair of numbers as they are written, to `[lng, lat]`. */
export type Unproject = (first: number, second: number) => number[];

/** Undefined for a reference system that is not known here. */
export function projectionNamed(srsName: string): Unproject | undefined {
  if (/CRS:?84/i.test(srsName)) return (lng, lat) => [lng, lat];
  const code = Number(/(\d{4,5})\D*$/.exec(srsName.slice(-40))?.[1] ?? 4326);
  if ([4326, 4258, 4979, 4937, 1984, 1989].includes(code)) return (lat, lng) => [lng, lat];
  const series = Math.floor(code / 100);
  const zone = NATIONAL_ZONES.get(code) ?? ([258, 326, 327].includes(series) ? code % 100 : 0);
  if (zone < 1 || zone > 60) return undefined;
  const falseNorthing = series === 327 ? 1e7 : 0;
  return code === 3006
    ? (northing, easting) => fromUtm(zone, easting, northing)
    : (easting, northing) => fromUtm(zone, easting, northing - falseNorthing);
}

function fromUtm(zone: number, easting: number, northing: number): number[] {
  const north = northing / RADIUS_METERS;
  const east = (easting - 500_000) / RADIUS_METERS;
  const sum = (terms: number[], wave: (k: number) => number) =>
    terms.reduce((total, term, i) => total + term * wave(2 * i + 2), 0);
  const sphereNorth = north - sum(TO_SPHERE, k => Math.sin(k * north) * Math.cosh(k * east));
  const sphereEast = east - sum(TO_SPHERE, k => Math.cos(k * north) * Math.sinh(k * east));
  const conformal = Math.asin(Math.sin(sphereNorth) / Math.cosh(sphereEast));
  const lat = conformal + sum(TO_LATITUDE, k => Math.sin(k * conformal));
  const lng = zone * 6 - 183 + Math.atan2(Math.sinh(sphereEast), Math.cos(sphereNorth)) / RADIANS;
  return [lng, lat / RADIANS].map(degrees => Math.round(degrees * 1e7) / 1e7);
}
