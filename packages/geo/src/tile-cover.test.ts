import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {between, pointIn, views} from './geo.arbitraries.ts';
import {coverTiles} from './tile-cover.ts';
import {View} from './view.ts';

it('covers each visible point of the world with exactly one tile', () => {
  const inner = fc.record({x: between(0.01, 0.99), y: between(0.01, 0.99)});
  fc.assert(
    fc.property(views({leastZoom: 6}), inner, (view, share) => {
      const point = pointIn(view, share);
      const {x, y} = view.toGround(point);
      fc.pre(y > 0 && y < 1 && point.y > view.horizon + 1);
      const holders = coverTiles(view, Math.floor(view.camera.zoom)).filter(
        tile => Math.floor((x - tile.wrap) * 2 ** tile.z) === tile.x && Math.floor(y * 2 ** tile.z) === tile.y,
      );
      assert.equal(holders.length, 1);
    }),
  );
});

it('uses coarser tiles far away, and starts with the nearest', () => {
  const tiles = coverTiles(new View({center: {lat: 52, lng: 5}, zoom: 14, bearing: 30, pitch: 85}, 1024, 768), 14);
  assert.equal(tiles[0].z, 14);
  assert.ok(tiles[tiles.length - 1].z < 11);
  assert.ok(tiles.length < 80);
});
