import type {Size} from './camera-limits.ts';
import {latAt, lngAt, type Point} from './mercator.ts';
import {type Camera, View} from './view.ts';

/** Nearer the horizon than this depth, one pixel is so much ground that holding on to it would hurl the map. */
const DEEPEST_GRIP = 6;

/** The camera, with its centre moved so that a place, in Mercator units, lies at a point of the screen. */
export function anchorCamera(camera: Camera, {width, height}: Size, ground: Point, screen: Point): Camera {
  const view = new View(camera, width, height);
  const there = view.toGround(screen);
  const center = {lat: latAt(view.center.y + ground.y - there.y), lng: lngAt(view.center.x + ground.x - there.x)};
  return {...camera, center};
}

/** Carries the ground under one screen point to another, while the zoom and the bearing change as given. */
export function carryGround(view: View, from: Point, to: Point, turn: {zoom?: number; bearing?: number} = {}): Camera {
  const highestRow = view.height / 2 - ((1 - 1 / DEEPEST_GRIP) * view.eyePixels * view.cosPitch) / view.sinPitch;
  const drop = Math.max(0, highestRow - Math.min(from.y, to.y));
  const ground = view.toGround({x: from.x, y: from.y + drop});
  return anchorCamera({...view.camera, ...turn}, view, ground, {x: to.x, y: to.y + drop});
}

/** Moves the centre right and down by pixels of the untilted map, so that any distance has an answer. */
export function panCamera(camera: Camera, right: number, down: number): Camera {
  return {...camera, center: new View({...camera, pitch: 0}, 0, 0).unproject({x: right, y: down})};
}
