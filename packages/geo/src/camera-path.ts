import {latAt, lngAt, mercatorX, mercatorY, wrapDegrees} from './mercator.ts';
import {TILE_PIXELS} from './tile-id.ts';
import type {Camera} from './view.ts';

/** How readily a flight climbs: the value that people preferred in the study cited at `flightPath`. */
const RHO = 1.42;

/** The camera at each share of the way, from 0 to 1. */
export type CameraPath = (progress: number) => Camera;

/** The same target, with its longitude and bearing unwrapped so that a path from `from` goes the short way round. */
export function nearestTurn(from: Camera, to: Camera): Camera {
  const near = (angle: number, start: number) => angle - 360 * Math.round((angle - start) / 360);
  const center = {lat: to.center.lat, lng: near(to.center.lng, from.center.lng)};
  return {...to, center, bearing: near(wrapDegrees(to.bearing), from.bearing)};
}

/** Zooms at an even rate and pans in step with the scale, which holds one point of the ground still on the screen. */
export function directPath(from: Camera, to: Camera): CameraPath {
  const rate = (from.zoom - to.zoom) * Math.LN2;
  return pathOf(from, to, progress => ({
    travelled: Math.abs(rate) < 1e-9 ? progress : Math.expm1(rate * progress) / Math.expm1(rate),
    zoom: mix(from.zoom, to.zoom, progress),
  }));
}

/**
 * Climbs, travels and descends with the least motion on screen, after van Wijk and Nuij, "Smooth and efficient zooming
 * and panning" (2003). `length` is about the number of viewports that go by.
 */
export function flightPath(from: Camera, to: Camera, viewportPixels: number): {path: CameraPath; length: number} {
  const [w0, w1] = [from, to].map(({zoom}) => Math.max(1, viewportPixels) / (TILE_PIXELS * 2 ** zoom));
  const distance = Math.hypot(
    mercatorX(to.center.lng) - mercatorX(from.center.lng),
    mercatorY(to.center.lat) - mercatorY(from.center.lat),
  );
  if (distance < 1e-6 * Math.min(w0, w1))
    return {path: directPath(from, to), length: Math.abs(Math.log(w1 / w0)) / RHO};

  const reach = RHO ** 2 * distance;
  const r0 = -Math.asinh((w1 ** 2 - w0 ** 2 + reach ** 2) / (2 * w0 * reach));
  const r1 = -Math.asinh((w1 ** 2 - w0 ** 2 - reach ** 2) / (2 * w1 * reach));
  const path = pathOf(from, to, progress => {
    const r = mix(r0, r1, progress);
    return {
      travelled: (w0 * Math.sinh(r - r0)) / (reach * Math.cosh(r)),
      zoom: from.zoom + Math.log2(Math.cosh(r) / Math.cosh(r0)),
    };
  });
  return {path, length: (r1 - r0) / RHO};
}

function pathOf(from: Camera, to: Camera, shape: (progress: number) => {travelled: number; zoom: number}): CameraPath {
  const [fromY, toY] = [mercatorY(from.center.lat), mercatorY(to.center.lat)];
  const [fromX, toX] = [mercatorX(from.center.lng), mercatorX(to.center.lng)];
  return progress => {
    if (progress === 1) return to;
    const {travelled, zoom} = shape(progress);
    return {
      center: {lat: latAt(mix(fromY, toY, travelled)), lng: lngAt(mix(fromX, toX, travelled))},
      zoom,
      bearing: mix(from.bearing, to.bearing, progress),
      pitch: mix(from.pitch, to.pitch, progress),
    };
  };
}

function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}
