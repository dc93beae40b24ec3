import {carryGround, panCamera} from '@traffic-map/geo/anchor';
import {directPath, nearestTurn} from '@traffic-map/geo/camera-path';
import type {LatLng, Point} from '@traffic-map/geo/mercator';
import type {Camera} from '@traffic-map/geo/view';
import {easeOut} from './camera-animation.ts';
import type {CameraController} from './camera-controller.ts';

const STEP_MS = 250;
const PAN_STEP_PIXELS = 100;

/** Amounts to add to the camera. */
export interface Step {
  zoom?: number;
  bearing?: number;
  pitch?: number;
  /** In pixels. */
  pan?: Point;
  /** The point of the screen that stays still while the map zooms. */
  around?: Point;
}

/** What gestures and controls do to the camera. */
export class UserMoves {
  constructor(readonly controller: CameraController) {}

  /** Follows a hand: the ground under `from` goes to `to` at once. */
  carry(from: Point, to: Point, {zoom = 0, bearing = 0}: Step = {}) {
    const {view} = this.controller;
    const turn = {zoom: this.#limitZoom(view.camera.zoom + zoom), bearing: view.camera.bearing + bearing};
    this.set(carryGround(view, from, to, turn));
  }

  set(changes: Partial<Camera>) {
    this.controller.jump(this.controller.limit({...this.controller.camera, ...changes}), 'user');
  }

  /** Glides by a step, on top of any step that is still under way. */
  step({zoom = 0, bearing = 0, pitch = 0, pan, around}: Step, durationMs = STEP_MS) {
    const {view, destination} = this.controller;
    let to = {
      center: destination.center,
      zoom: this.#limitZoom(destination.zoom + zoom),
      bearing: destination.bearing + bearing,
      pitch: destination.pitch + pitch,
    };
    if (around) to = {...to, center: carryGround(view, around, around, {zoom: to.zoom}).center};
    else to = nearestTurn(view.camera, to);
    if (pan) to = panCamera(to, pan.x, pan.y);
    this.#glide(view.camera, to, durationMs);
  }

  /** Glides to a place, some levels closer. */
  zoomInOn(center: LatLng, levels: number) {
    const {camera} = this.controller;
    this.#glide(
      camera,
      nearestTurn(camera, {...camera, center, zoom: this.#limitZoom(camera.zoom + levels)}),
      2 * STEP_MS,
    );
  }

  /** One step towards a side of the screen. */
  pan(right: number, down: number) {
    this.step({pan: {x: right * PAN_STEP_PIXELS, y: down * PAN_STEP_PIXELS}});
  }

  faceNorth() {
    const {bearing, pitch} = this.controller.destination;
    this.step({bearing: -bearing, pitch: -pitch}, 2 * STEP_MS);
  }

  #glide(from: Camera, to: Camera, durationMs: number) {
    const direct = directPath(from, to);
    const path = (progress: number) => this.controller.limit(direct(progress));
    this.controller.animate({path, durationMs, easing: easeOut, cause: 'user'});
  }

  /** The zoom is limited before the centre is worked out, or the map would slide when it can zoom no further. */
  #limitZoom(zoom: number): number {
    return this.controller.limit({...this.controller.camera, zoom}).zoom;
  }
}
