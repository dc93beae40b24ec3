import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {carryGround, panCamera} from './anchor.ts';
import {assertNear, between, pointIn, shares, views} from './geo.arbitraries.ts';
import {View} from './view.ts';

it('carries the ground from one point to another while the map zooms and turns', () => {
  const inputs = [views({leastZoom: 10, mostPitch: 65}), shares, shares, between(-2, 2), between(-180, 180)] as const;
  fc.assert(
    fc.property(...inputs, (view, start, end, zoomBy, bearing) => {
      const [from, to] = [pointIn(view, start), pointIn(view, end)];
      const camera = carryGround(view, from, to, {zoom: view.camera.zoom + zoomBy, bearing});
      const landed = new View(camera, view.width, view.height).toScreen(view.toGround(from));
      assertNear(landed.x, to.x, 1e-3);
      assertNear(landed.y, to.y, 1e-3);
    }),
  );
});

it('moves a modest way, and the right way, for a drag in the sky', () => {
  const view = new View({center: {lat: 0, lng: 0}, zoom: 12, bearing: 0, pitch: 85}, 800, 600);
  const moved = new View(carryGround(view, {x: 400, y: 10}, {x: 400, y: 12}), 800, 600);
  const northPixels = (view.center.y - moved.center.y) * view.worldPixels;
  assert.ok(northPixels > 0 && northPixels < 1000);
});

it('pans along the sides of the screen, whatever the bearing', () => {
  const {center} = panCamera({center: {lat: 0, lng: 0}, zoom: 0, bearing: 90, pitch: 60}, 0, -128);
  assertNear(center.lng, 90, 1e-9);
  assertNear(center.lat, 0, 1e-9);
});
