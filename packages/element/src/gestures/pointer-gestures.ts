import type {Point} from '@traffic-map/geo/mercator';
import {type GestureContext, pointOf} from './gesture-context.ts';
import {Inertia} from './inertia.ts';
import {middleOf, TwoFingers} from './two-fingers.ts';

/** A press that strays less than this is a click or a tap. */
const SLOP_PIXELS = {mouse: 3, touch: 8};
const BEARING_PER_PIXEL = 0.5;
const PITCH_PER_PIXEL = 0.4;
const TAP_MS = 300;
const DOUBLE_TAP_PIXELS = 30;
/** Fingers never lift together. The last one moves nothing for this long, so that a pinch keeps its glide. */
const LIFT_MS = 60;

/** From the first pointer down to the last one up. */
interface Gesture {
  kind: 'pan' | 'orbit' | 'touch';
  startTime: number;
  /** Where the map has followed the first pointer to. */
  last: Point;
  mostPointers: number;
  liftTime: number;
  inertia: Inertia;
  twoFingers?: TwoFingers;
  /** Where a pinch last was. */
  around?: Point;
}

/** Mouse, pen and touch: drags, pinches, double clicks and taps. */
export class PointerGestures {
  readonly #context: GestureContext;
  readonly #pointers = new Map<number, Point>();
  #gesture?: Gesture;
  #hasDragged = false;
  #wasTouch = false;
  #lastTap?: {time: number; at: Point};
  #pending?: {frame: number; time: number};

  constructor(context: GestureContext) {
    this.#context = context;
    const {surface} = context;
    surface.addEventListener('pointerdown', event => this.#onDown(event));
    surface.addEventListener('pointermove', event => this.#onMove(event));
    for (const type of ['pointerup', 'pointercancel', 'lostpointercapture'] as const) {
      surface.addEventListener(type, event => this.#onUp(event));
    }
    surface.addEventListener('dblclick', event => {
      if (!this.#wasTouch) context.moves.step({zoom: event.shiftKey ? -1 : 1, around: pointOf(event)});
    });
    // The menu would open at the start or the end of a drag with the right button.
    surface.addEventListener('contextmenu', event => event.preventDefault());
    surface.addEventListener('touchmove', event => this.#onTouchMove(event), {passive: false});
  }

  /** Whether the latest press became a drag, so that the click that ends it is none. */
  get hasDragged(): boolean {
    return this.#hasDragged;
  }

  /** For a map that leaves the page in the middle of a gesture, and so never hears of its end. */
  cancel() {
    this.#pointers.clear();
    this.#end();
  }

  #onDown(event: PointerEvent) {
    const isTouch = event.pointerType === 'touch';
    if (event.button !== 0 && event.button !== 2) return;
    if (this.#gesture && !(isTouch && this.#gesture.kind === 'touch')) return;
    if (event.isTrusted) this.#context.surface.setPointerCapture(event.pointerId);
    this.#wasTouch = isTouch;
    this.#followFingers();
    this.#pointers.set(event.pointerId, pointOf(event));
    if (!this.#gesture) this.#hasDragged = false;
    this.#gesture ??= {
      kind: isTouch ? 'touch' : event.button === 2 || event.ctrlKey ? 'orbit' : 'pan',
      startTime: event.timeStamp,
      last: pointOf(event),
      mostPointers: 0,
      liftTime: -Infinity,
      inertia: new Inertia(event.timeStamp),
    };
    this.#regroup(this.#gesture);
    this.#context.moves.controller.hold(true);
  }

  #regroup(gesture: Gesture) {
    const points = [...this.#pointers.values()];
    // Where two fingers are needed to pan, it takes three to tilt.
    const mayTilt = points.length > 2 || !this.#context.isCooperative();
    gesture.last = points[0];
    gesture.mostPointers = Math.max(gesture.mostPointers, points.length);
    gesture.twoFingers = points.length > 1 ? new TwoFingers([points[0], points[1]], mayTilt) : undefined;
    if (points.length > 1) gesture.around = middleOf(points);
  }

  #onMove(event: PointerEvent) {
    const gesture = this.#gesture;
    if (!gesture || !this.#pointers.has(event.pointerId)) return;
    const [point, time] = [pointOf(event), event.timeStamp];
    this.#pointers.set(event.pointerId, point);
    if (gesture.twoFingers) {
      // Each finger has its own event, and they make sense only together.
      this.#pending = {frame: this.#pending?.frame ?? requestAnimationFrame(() => this.#followFingers()), time};
    } else if (time - gesture.liftTime < LIFT_MS) {
      gesture.last = point;
    } else {
      this.#followPointer(gesture, point, time);
    }
  }

  #followPointer(gesture: Gesture, point: Point, time: number) {
    const {moves, surface} = this.#context;
    const {kind, last} = gesture;
    const [x, y] = [point.x - last.x, point.y - last.y];
    if (!this.#hasDragged && Math.hypot(x, y) < SLOP_PIXELS[kind === 'touch' ? 'touch' : 'mouse']) return;
    this.#hasDragged = true;
    gesture.last = point;
    if (kind === 'touch' && this.#context.isCooperative()) return;
    surface.classList.toggle('dragging', true);
    if (kind === 'orbit') {
      const {bearing, pitch} = moves.controller.camera;
      moves.set({bearing: bearing + x * BEARING_PER_PIXEL, pitch: pitch - y * PITCH_PER_PIXEL});
      gesture.inertia.record(time, {bearing: x * BEARING_PER_PIXEL});
    } else {
      moves.carry(last, point);
      gesture.inertia.record(time, {x, y});
    }
  }

  #followFingers() {
    if (!this.#pending) return;
    const {frame, time} = this.#pending;
    cancelAnimationFrame(frame);
    this.#pending = undefined;
    const [first, second] = this.#pointers.values();
    const gesture = this.#gesture;
    const move = gesture?.twoFingers?.move([first, second]);
    if (!gesture || !move) return;
    this.#hasDragged = true;
    const {moves} = this.#context;
    if (move.kind === 'tilt') return moves.set({pitch: moves.controller.camera.pitch - move.down * PITCH_PER_PIXEL});
    const {from, to, zoom, bearing} = move;
    moves.carry(from, to, {zoom, bearing});
    gesture.around = to;
    gesture.inertia.record(time, {x: to.x - from.x, y: to.y - from.y, zoom});
  }

  #onUp({pointerId, type, timeStamp}: PointerEvent) {
    const gesture = this.#gesture;
    if (!gesture || !this.#pointers.has(pointerId)) return;
    this.#followFingers();
    this.#pointers.delete(pointerId);
    gesture.liftTime = timeStamp;
    if (this.#pointers.size > 0) return this.#regroup(gesture);
    this.#end();
    if (type !== 'pointerup') return;
    if (this.#hasDragged) this.#glide(gesture, timeStamp);
    else if (gesture.kind === 'touch' && timeStamp - gesture.startTime < TAP_MS) this.#onTap(gesture, timeStamp);
  }

  #end() {
    this.#gesture = undefined;
    this.#context.surface.classList.remove('dragging');
    this.#context.moves.controller.hold(false);
  }

  #glide({inertia, around}: Gesture, time: number) {
    const glide = inertia.release(time);
    if (!glide || this.#context.moves.controller.isMotionReduced) return;
    const {x, y, zoom, bearing, durationMs} = glide;
    this.#context.moves.step({pan: {x: -x, y: -y}, zoom, bearing, around}, durationMs);
  }

  #onTap({mostPointers, last, around}: Gesture, time: number) {
    const tap = this.#lastTap;
    const isSecond = tap && time - tap.time < 1.5 * TAP_MS;
    this.#lastTap = undefined;
    if (mostPointers > 1) {
      this.#context.moves.step({zoom: -1, around});
    } else if (isSecond && Math.hypot(last.x - tap.at.x, last.y - tap.at.y) < DOUBLE_TAP_PIXELS) {
      this.#context.moves.step({zoom: 1, around: last});
    } else {
      this.#lastTap = {time, at: last};
    }
  }

  /** With cooperative gestures the browser scrolls the page for a touch, unless it is stopped here. */
  #onTouchMove(event: TouchEvent) {
    if (!this.#context.isCooperative()) return;
    if (event.targetTouches.length < 2) this.#context.hint('touchHint');
    else if (event.cancelable) event.preventDefault();
  }
}
