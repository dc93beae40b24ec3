import {clamp} from '@traffic-map/geo/mercator';
import {type GestureContext, pointOf} from './gesture-context.ts';

/** Pixels in a wheel event's unit, by `deltaMode`: pixels, lines and pages. */
const UNIT_PIXELS = [1, 33, 300];
const ZOOM_PER_PIXEL = 1 / 200;
/** Browsers report a pinch as the wheel with Ctrl held, and scale by e for each 100 pixels. */
const PINCH_ZOOM_PER_PIXEL = 1 / (100 * Math.LN2);
/** A trackpad sends many small deltas, which are followed at once. A notch of a wheel is a leap, and is smoothed. */
const SMALLEST_NOTCH_PIXELS = 40;
const NOTCH_MS = 200;
const MOST_ZOOM_AN_EVENT = 2;

export function listenToWheel({surface, moves, isCooperative, hint}: GestureContext) {
  function onWheel(event: WheelEvent) {
    const pixels = event.deltaY * UNIT_PIXELS[event.deltaMode];
    if (isCooperative() && !event.ctrlKey && !event.metaKey) return hint('wheelHint');
    event.preventDefault();
    if (pixels === 0) return;
    const isNotch = Math.abs(pixels) >= SMALLEST_NOTCH_PIXELS;
    const rate = event.ctrlKey && !isNotch ? PINCH_ZOOM_PER_PIXEL : ZOOM_PER_PIXEL;
    const zoom = clamp(-pixels * rate, -MOST_ZOOM_AN_EVENT, MOST_ZOOM_AN_EVENT);
    moves.step({zoom, around: pointOf(event)}, isNotch ? NOTCH_MS : 0);
  }
  surface.addEventListener('wheel', onWheel, {passive: false});
}
