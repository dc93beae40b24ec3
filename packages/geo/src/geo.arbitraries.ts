/** Random inputs and one assertion for this package's property tests. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import {View} from './view.ts';

/** Evenly spread, unlike `fc.double`, which mostly gives values next to zero. */
export const between = (low: number, high: number) =>
  fc.integer({min: 0, max: 1e6}).map(step => Math.min(high, low + ((high - low) * step) / 1e6));

export const positions = (mostLatitude = 80) =>
  fc.record({lat: between(-mostLatitude, mostLatitude), lng: between(-179.999, 180)}, {noNullPrototype: true});

export const sizes = fc.record({width: between(50, 2000), height: between(50, 1200)});

export const cameras = ({leastZoom = 0, mostPitch = 85} = {}) =>
  fc.record(
    {center: positions(), zoom: between(leastZoom, 22), bearing: between(-179.999, 180), pitch: between(0, mostPitch)},
    {noNullPrototype: true},
  );

export const views = (options?: Parameters<typeof cameras>[0]) =>
  fc.tuple(cameras(options), sizes).map(([camera, {width, height}]) => new View(camera, width, height));

/** A place in a view, as shares of its width and height. */
export const shares = fc.record({x: between(0, 1), y: between(0, 1)});

export const pointIn = (view: View, share: {x: number; y: number}) => ({
  x: share.x * view.width,
  y: share.y * view.height,
});

export function assertNear(actual: number, expected: number, tolerance: number) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} should be within ${tolerance} of ${expected}`);
}
