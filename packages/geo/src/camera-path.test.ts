import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {carryGround} from './anchor.ts';
import {directPath, flightPath, nearestTurn} from './camera-path.ts';
import {assertNear, between, cameras, pointIn, shares, views} from './geo.arbitraries.ts';
import {View} from './view.ts';

const AMSTERDAM = {center: {lat: 52.37, lng: 4.9}, zoom: 12, bearing: 0, pitch: 0};

it('starts and ends a flight at its two cameras, with no leap at the end', () => {
  fc.assert(
    fc.property(cameras(), cameras(), (from, to) => {
      const {path, length} = flightPath(from, to, 800);
      assert.ok(length >= 0 && length < 100);
      for (const [progress, end] of [
        [0, from],
        [1 - 1e-12, to],
      ] as const) {
        const {x, y} = new View({...end, pitch: 0}, 0, 0).project(path(progress).center);
        assertNear(Math.hypot(x, y), 0, 0.1);
        assertNear(path(progress).zoom, end.zoom, 1e-6);
      }
    }),
  );
});

it('climbs on a long flight until both ends are about in view', () => {
  const {center, zoom} = flightPath(AMSTERDAM, {...AMSTERDAM, center: {lat: 52.37, lng: 24.9}}, 800).path(0.5);
  assertNear(center.lng, 14.9, 1e-6);
  assertNear(zoom, Math.log2((800 / 512) * (360 / 20)), 0.1);
});

it('only zooms on a flight that goes nowhere', () => {
  assert.equal(flightPath(AMSTERDAM, {...AMSTERDAM, zoom: 16}, 800).path(0.5).zoom, 14);
});

it('holds the point of a zoom still all along a direct path', () => {
  const inputs = [views({leastZoom: 10, mostPitch: 60}), shares, between(-3, 3), between(0, 1)] as const;
  fc.assert(
    fc.property(...inputs, (view, share, zoomBy, progress) => {
      const point = pointIn(view, share);
      const path = directPath(view.camera, carryGround(view, point, point, {zoom: view.camera.zoom + zoomBy}));
      const {x, y} = new View(path(progress), view.width, view.height).toScreen(view.toGround(point));
      assertNear(Math.hypot(x - point.x, y - point.y), 0, 0.01);
    }),
  );
});

it('turns and travels the short way round', () => {
  const from = {...AMSTERDAM, center: {lat: 0, lng: 170}, bearing: -170};
  const {center, bearing} = nearestTurn(from, {...from, center: {lat: 0, lng: -170}, bearing: 170});
  assert.deepEqual([center.lng, bearing], [190, -190]);
});
