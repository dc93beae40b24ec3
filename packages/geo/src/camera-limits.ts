import {type Bounds, edgesOf} from './bounds.ts';
import {clamp, latAt, lngAt, MAX_LATITUDE, mercatorX, mercatorY, wrapDegrees} from './mercator.ts';
import {TILE_PIXELS} from './tile-id.ts';
import type {Camera} from './view.ts';

const MAX_PITCH = 85;

export interface CameraLimits {
  minZoom: number;
  maxZoom: number;
  maxBounds?: Bounds;
}

export interface Size {
  width: number;
  height: number;
}

/** The lowest zoom at which the world, or the bounds, still fill the viewport. `maxZoom` wins over everything. */
export function lowestZoom({minZoom, maxZoom, maxBounds}: CameraLimits, {width, height}: Size): number {
  const edges = maxBounds && edgesOf(maxBounds);
  const worldPixels = edges
    ? Math.max(width / (edges.right - edges.left), height / (edges.bottom - edges.top))
    : height;
  return Math.min(maxZoom, Math.max(minZoom, Math.log2(worldPixels / TILE_PIXELS)));
}

/**
 * The nearest camera within the limits, with its angles wrapped. Values that are within them stay exactly as given.
 * The viewport counts as upright and untilted here, so that turning the map never shoves it.
 */
export function limitCamera(camera: Camera, limits: CameraLimits, size: Size): Camera {
  const zoom = clamp(camera.zoom, lowestZoom(limits, size), limits.maxZoom);
  const worldPixels = TILE_PIXELS * 2 ** zoom;
  const edges = limits.maxBounds && edgesOf(limits.maxBounds);
  let lat = clamp(camera.center.lat, -MAX_LATITUDE, MAX_LATITUDE);
  let {lng} = camera.center;

  const y = mercatorY(lat);
  const limitedY = fitSpan(y, size.height / worldPixels, edges?.top ?? 0, edges?.bottom ?? 1);
  if (limitedY !== y) lat = latAt(limitedY);
  if (edges) {
    const x = mercatorX(lng) + Math.round((edges.left + edges.right) / 2 - mercatorX(lng));
    const limitedX = fitSpan(x, size.width / worldPixels, edges.left, edges.right);
    if (limitedX !== x) lng = lngAt(limitedX);
  }
  return {
    center: {lat, lng: wrapDegrees(lng)},
    zoom,
    bearing: wrapDegrees(camera.bearing),
    pitch: clamp(camera.pitch, 0, MAX_PITCH),
  };
}

/** Moves the middle of a span until the span lies between two edges. One that is too long is centred. */
function fitSpan(middle: number, length: number, low: number, high: number): number {
  return length >= high - low ? (low + high) / 2 : clamp(middle, low + length / 2, high - length / 2);
}
