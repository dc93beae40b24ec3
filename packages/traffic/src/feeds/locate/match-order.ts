import {type LatLng, mercatorX, mercatorY} from '@traffic-map/geo/mercator';
import {coordinatesOf} from '@traffic-map/openlr/location';
import type {OpenLrReference} from '@traffic-map/openlr/codec/read-xml';

const ORDER_BITS = 14;

/** Along a Z-order curve, so that neighbours are matched while their tiles are still loaded. */
export function inMapOrder(references: OpenLrReference[]): OpenLrReference[] {
  return references
    .map(reference => ({reference, rank: zOrder(coordinatesOf(reference.location)[0])}))
    .sort((a, b) => a.rank - b.rank)
    .map(({reference}) => reference);
}

function zOrder({lat, lng}: LatLng): number {
  const [x, y] = [mercatorX(lng), mercatorY(lat)].map(share => Math.floor(share * 2 ** ORDER_BITS));
  let rank = 0;
  for (let bit = ORDER_BITS; bit >= 0; bit--) rank = rank * 4 + ((x >> bit) & 1) + 2 * ((y >> bit) & 1);
  return rank;
}
