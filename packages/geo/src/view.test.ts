import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {assertNear, pointIn, shares, views} from './geo.arbitraries.ts';
import {EXTENT} from './tile-id.ts';
import {View} from './view.ts';

const ORIGIN = {center: {lat: 0, lng: 0}, zoom: 0, bearing: 0, pitch: 0};

it('makes the world 512 pixels wide at zoom 0', () => {
  assert.deepEqual(new View(ORIGIN, 512, 512).project({lat: 0, lng: 180}), {x: 512, y: 256});
});

it('puts east at the top at a bearing of 90', () => {
  const {x, y} = new View({...ORIGIN, bearing: 90}, 512, 512).project({lat: 0, lng: 90});
  assertNear(x, 256, 1e-9);
  assertNear(y, 128, 1e-9);
});

it('takes any point below the horizon to the ground and back', () => {
  fc.assert(
    fc.property(views(), shares, (view, share) => {
      const point = pointIn(view, share);
      const back = view.toScreen(view.toGround(point));
      assertNear(back.x, point.x, 1e-4);
      assertNear(back.y, Math.max(point.y, view.horizon), 1e-4);
    }),
  );
});

it('draws a tile within a fiftieth of a pixel of where it projects, in 32-bit floats at any zoom', () => {
  fc.assert(
    fc.property(views({mostPitch: 60}), shares, (view, share) => {
      const point = pointIn(view, share);
      const ground = view.toGround(point);
      const z = Math.floor(view.camera.zoom);
      const [x, y] = [ground.x * 2 ** z, ground.y * 2 ** z];
      const matrix = view.tileMatrix({z, x: Math.floor(x), y: Math.floor(y), wrap: 0}, new Float32Array(16));
      const [u, v] = [x, y].map(value => (value - Math.floor(value)) * EXTENT);
      const clip = (row: number) => matrix[row] * u + matrix[4 + row] * v + matrix[12 + row];
      assertNear(((1 + clip(0) / clip(3)) * view.width) / 2, point.x, 0.02);
      assertNear(((1 - clip(1) / clip(3)) * view.height) / 2, point.y, 0.02);
    }),
  );
});
