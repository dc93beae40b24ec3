import type {Bounds} from '@traffic-map/geo/bounds';
import {directPath, flightPath, nearestTurn} from '@traffic-map/geo/camera-path';
import {fitCamera, type Padding} from '@traffic-map/geo/fit-bounds';
import {clamp, type LatLng} from '@traffic-map/geo/mercator';
import type {Camera} from '@traffic-map/geo/view';
import type {Report} from '@traffic-map/io/map-error';
import {isObject} from '@traffic-map/io/json';
import {readBounds, readPosition} from '../attributes/positions.ts';
import {numberWithin, type Reader, readNumber, readOrReport} from '../attributes/readers.ts';
import {hasArea, type ViewportController} from '../viewport-controller.ts';
import {easeInOut, type Easing} from './camera-animation.ts';
import type {CameraController} from './camera-controller.ts';

const EASE_MS = 500;
const FLIGHT_MS = {perViewport: 600, least: 600, most: 6_000};

export interface AnimationOptions {
  /** In milliseconds. */
  duration?: number;
  easing?: Easing;
}

export type MoveOptions = Partial<Camera> & AnimationOptions;

export interface FitOptions extends AnimationOptions {
  /** In CSS pixels. */
  padding?: number | Partial<Padding>;
  maxZoom?: number;
  bearing?: number;
  pitch?: number;
}

/** The parts of a camera that are given and well formed. `place` goes before a name in messages. */
export function readCamera(given: Partial<Record<keyof Camera, unknown>>, report: Report, place = '') {
  const camera: Partial<Camera> = {};
  const center = readOrReport(`${place}center`, given.center, readPosition, report);
  if (center) camera.center = center;
  for (const part of ['zoom', 'bearing', 'pitch'] as const) {
    const value = readOrReport(place + part, given[part], readNumber, report);
    if (value !== undefined) camera[part] = value;
  }
  return camera;
}

/** The camera methods of the element. Each checks its arguments, and goes on without those that are malformed. */
export class ScriptedMoves {
  readonly #camera: CameraController;
  readonly #viewport: ViewportController;
  readonly #report: Report;
  /** Bounds cannot be fitted to a map with no area, so they wait for it to get one. */
  #waitingFit?: () => void;

  constructor(camera: CameraController, viewport: ViewportController, report: Report) {
    this.#camera = camera;
    this.#viewport = viewport;
    this.#report = problem => report({...problem, code: 'bad-argument'});
  }

  followViewport() {
    this.#waitingFit?.();
  }

  jumpTo(options: Partial<Camera>) {
    this.#waitingFit = undefined;
    this.#camera.jump(readCamera(options, this.#report, 'jumpTo: '), 'script');
  }

  glideTo(method: 'easeTo' | 'flyTo', options: MoveOptions) {
    this.#waitingFit = undefined;
    const {width, height, camera: from} = this.#camera.view;
    const to = nearestTurn(from, this.#camera.limit({...from, ...readCamera(options, this.#report, `${method}: `)}));
    const flight = method === 'flyTo' ? flightPath(from, to, Math.max(width, height)) : undefined;
    const usualMs = flight ? clamp(flight.length * FLIGHT_MS.perViewport, FLIGHT_MS.least, FLIGHT_MS.most) : EASE_MS;
    this.#camera.animate({
      path: flight?.path ?? directPath(from, to),
      durationMs: this.#read(`${method}: duration`, options.duration, numberWithin(0)) ?? usualMs,
      easing: typeof options.easing === 'function' ? options.easing : easeInOut,
      cause: 'script',
    });
  }

  fitBounds(given: Bounds | LatLng[], options: FitOptions) {
    this.#waitingFit = undefined;
    const bounds = this.#read('fitBounds: bounds', given, readBounds);
    if (!bounds) return;
    const size = this.#viewport.current;
    if (!hasArea(size)) {
      this.#waitingFit = () => this.fitBounds(bounds, {...options, duration: 0});
      return;
    }
    const turn = readCamera({bearing: options.bearing, pitch: options.pitch}, this.#report, 'fitBounds: ');
    const {bearing, pitch} = this.#camera.limit({...this.#camera.camera, ...turn});
    const minZoom = this.#camera.lowestZoom;
    const closest = this.#read('fitBounds: maxZoom', options.maxZoom, readNumber) ?? Infinity;
    const maxZoom = clamp(closest, minZoom, this.#camera.limits.maxZoom);
    const padding = this.#readPadding(options.padding);
    const camera = fitCamera(bounds, size, {padding, minZoom, maxZoom, bearing, pitch});
    this.glideTo('flyTo', {...camera, duration: options.duration ?? 0, easing: options.easing});
  }

  #readPadding(given: unknown): Padding {
    const side = (name: keyof Padding) =>
      this.#read('fitBounds: padding', isObject(given) ? given[name] : given, numberWithin(0)) ?? 0;
    return {top: side('top'), right: side('right'), bottom: side('bottom'), left: side('left')};
  }

  #read<Value>(name: string, value: unknown, read: Reader<Value>) {
    return readOrReport(name, value, read, this.#report);
  }
}
