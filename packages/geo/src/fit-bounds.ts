import {anchorCamera} from './anchor.ts';
import {type Bounds, edgesOf} from './bounds.ts';
import type {Size} from './camera-limits.ts';
import {latAt, lngAt} from './mercator.ts';
import {type Camera, View} from './view.ts';

const HALVINGS = 48;
/** Padding shrinks, if need be, to leave this share of the viewport for the bounds. */
const LEAST_ROOM = 0.1;

export interface Padding {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

export interface Fit {
  padding: Padding;
  minZoom: number;
  maxZoom: number;
  bearing: number;
  pitch: number;
}

/** The closest camera that shows all of the bounds, with their middle at the middle of the padded viewport. */
export function fitCamera(bounds: Bounds, size: Size, {padding, minZoom, maxZoom, bearing, pitch}: Fit): Camera {
  const edges = edgesOf(bounds);
  const corners = [edges.left, edges.right].flatMap(x => [edges.top, edges.bottom].map(y => ({x, y})));
  const middle = {x: (edges.left + edges.right) / 2, y: (edges.top + edges.bottom) / 2};
  const center = {lat: latAt(middle.y), lng: lngAt(middle.x)};
  const [left, right] = room(size.width, padding.left, padding.right);
  const [top, bottom] = room(size.height, padding.top, padding.bottom);

  const cameraAt = (zoom: number) =>
    anchorCamera({center, zoom, bearing, pitch}, size, middle, {x: (left + right) / 2, y: (top + bottom) / 2});

  function fits(zoom: number) {
    const view = new View(cameraAt(zoom), size.width, size.height);
    const points = corners.map(corner => view.toScreen(corner));
    return points.every(({x, y}) => x >= left && x <= right && y >= top && y <= bottom);
  }

  // Under perspective there is no formula for the zoom, so search for it.
  let [low, high] = [fits(maxZoom) ? maxZoom : minZoom, maxZoom];
  for (let step = 0; step < HALVINGS && low < high; step++) {
    const zoom = (low + high) / 2;
    if (fits(zoom)) low = zoom;
    else high = zoom;
  }
  return cameraAt(low);
}

function room(length: number, before: number, after: number): [start: number, end: number] {
  const scale = Math.min(1, (length * (1 - LEAST_ROOM)) / Math.max(1, before + after));
  return [before * scale, length - after * scale];
}
