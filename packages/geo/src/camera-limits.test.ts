import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {visibleBounds} from './bounds.ts';
import {limitCamera} from './camera-limits.ts';
import {cameras, sizes} from './geo.arbitraries.ts';
import {MAX_LATITUDE} from './mercator.ts';
import {View} from './view.ts';

const LIMITS = {minZoom: 0, maxZoom: 22};
const SIZE = {width: 800, height: 600};

it('leaves a camera within the limits exactly as it is', () => {
  fc.assert(
    fc.property(cameras({leastZoom: 6}), sizes, (camera, size) => {
      assert.deepEqual(limitCamera(camera, LIMITS, size), camera);
    }),
  );
});

it("keeps the world filling the viewport's height", () => {
  fc.assert(
    fc.property(cameras(), sizes, (camera, size) => {
      const limited = limitCamera({...camera, zoom: camera.zoom / 8}, LIMITS, size);
      const view = new View({...limited, bearing: 0, pitch: 0}, size.width, size.height);
      assert.ok(view.project({lat: MAX_LATITUDE, lng: 0}).y <= 1e-6);
      assert.ok(view.project({lat: -MAX_LATITUDE, lng: 0}).y >= size.height - 1e-6);
    }),
  );
});

it('shows nothing outside bounds, also across the antimeridian', () => {
  const maxBounds = {south: -48, west: 165, north: -33, east: -175};
  fc.assert(
    fc.property(cameras(), sizes, (camera, size) => {
      const limited = limitCamera({...camera, bearing: 0, pitch: 0}, {...LIMITS, maxBounds}, size);
      const {south, west, north, east} = visibleBounds(new View(limited, size.width, size.height));
      const turn = limited.center.lng < 0 ? 360 : 0;
      assert.ok(south >= -48 - 1e-9 && north <= -33 + 1e-9 && west + turn >= 165 - 1e-9 && east + turn <= 185 + 1e-9);
    }),
  );
});

it('wraps angles, and clamps the zoom and the pitch', () => {
  assert.deepEqual(limitCamera({center: {lat: 10, lng: 190}, zoom: 30, bearing: 270, pitch: 100}, LIMITS, SIZE), {
    center: {lat: 10, lng: -170},
    zoom: 22,
    bearing: -90,
    pitch: 85,
  });
});

it('centres a world that the highest zoom cannot make tall enough', () => {
  const camera = {center: {lat: 50, lng: 0}, zoom: 5, bearing: 0, pitch: 0};
  const {center, zoom} = limitCamera(camera, {minZoom: 0, maxZoom: 0}, SIZE);
  assert.deepEqual([center.lat, zoom], [0, 0]);
});
