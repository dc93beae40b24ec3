import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {fitCamera} from './fit-bounds.ts';
import {assertNear, between, positions} from './geo.arbitraries.ts';
import {View} from './view.ts';

const SIZE = {width: 512, height: 512};
const FIT = {padding: {top: 0, right: 0, bottom: 0, left: 0}, minZoom: 0, maxZoom: 22, bearing: 0, pitch: 0};

it('shows all four corners, with one of them on the edge of the padding', () => {
  const padding = {top: 10, right: 120, bottom: 40, left: 30};
  const inputs = [positions(60), between(0.01, 5), between(0.01, 5), between(-180, 180), between(0, 60)] as const;
  fc.assert(
    fc.property(...inputs, ({lat, lng}, high, wide, bearing, pitch) => {
      const bounds = {south: lat, west: lng, north: lat + high, east: lng + wide};
      const view = new View(fitCamera(bounds, SIZE, {...FIT, padding, bearing, pitch}), 512, 512);
      const corners = [lat, lat + high].flatMap(y => [lng, lng + wide].map(x => view.project({lat: y, lng: x})));
      const margins = corners.flatMap(({x, y}) => [x - 30, 512 - 120 - x, y - 10, 512 - 40 - y]);
      assertNear(Math.min(...margins), 0, 1e-3);
    }),
  );
});

it('goes the short way across the antimeridian', () => {
  const {center, zoom} = fitCamera({south: -1, west: 135, north: 1, east: -135}, SIZE, FIT);
  assertNear(center.lng, 180, 1e-9);
  assertNear(zoom, 2, 1e-9);
});

it('stops at the highest zoom for a single point', () => {
  assert.equal(fitCamera({south: 5, west: 5, north: 5, east: 5}, SIZE, {...FIT, maxZoom: 15}).zoom, 15);
});

it('shrinks a padding that leaves no room', () => {
  const padding = {top: 900, right: 900, bottom: 900, left: 900};
  assertNear(fitCamera({south: 0, west: 0, north: 1, east: 9}, SIZE, {...FIT, padding}).zoom, 2, 1e-9);
});
