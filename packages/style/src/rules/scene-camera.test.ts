import assert from 'node:assert/strict';
import {it} from 'node:test';
import {sceneOf} from './drawn-values.fixture.ts';

it('starts where the active camera says, at the zoom of the map', async () => {
  const {plan} = await sceneOf(`
    cameras:
      first: {position: [1, 2, 3]}
      second: {active: true, position: [4.9, 52.4, 13], bearing: 30, pitch: 0}`);
  assert.deepEqual(plan.camera, {center: {lng: 4.9, lat: 52.4}, zoom: 12, bearing: 30, pitch: 0});
});
