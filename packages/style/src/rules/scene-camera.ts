/** Reads the camera of a scene: how height shows, and where the map starts. */
import {clamp, MAX_LATITUDE, RADIANS} from '@traffic-map/geo/mercator';
import type {Camera} from '@traffic-map/geo/view';
import {isObject, type JsonObject} from '@traffic-map/io/json';
import {Fields} from '../json/fields.ts';
import {NUMBER, NUMBERS, PAIR} from './parameter-types.ts';
import {isStops, membersOf} from './read-parameter.ts';
import type {Lens} from './rule-plan.ts';

const USUAL_FOCAL_LENGTHS = [
  [16, 2],
  [17, 2.5],
  [18, 3],
  [19, 4],
  [20, 6],
];

/** The one that is `active`, or else the first. */
export function activeCamera(scene: JsonObject): JsonObject {
  const cameras = isObject(scene.camera) ? [scene.camera] : Object.values(membersOf(scene.cameras)).filter(isObject);
  return cameras.find(({active}) => active === true) ?? cameras[0] ?? {};
}

export function readLens(camera: JsonObject): Lens {
  const type = new Fields(camera, 'bad-style').choice('type', ['perspective', 'isometric', 'flat']) ?? 'perspective';
  const {axis, fov, focal_length: focalLength, vanishing_point: vanishingPoint} = camera;
  if (type !== 'perspective') {
    const written = isObject(axis) ? [axis.x, axis.y] : axis;
    return {type: 'isometric', axis: type === 'flat' ? [0, 0] : (PAIR.read(written, 1) ?? [0, 1])};
  }
  const fromAngle = (degrees: unknown) => 1 / Math.tan(((NUMBER.read(degrees, 1) ?? 53) * RADIANS) / 2);
  const fromFov = isStops(fov)
    ? fov.map(([zoom, degrees]) => [zoom, fromAngle(degrees)])
    : fov
      ? fromAngle(fov)
      : undefined;
  return {
    type,
    focalLength: focalLength ?? fromFov ?? USUAL_FOCAL_LENGTHS,
    vanishingPoint: PAIR.read(vanishingPoint, 1) ?? [0, 0],
  };
}

export function readView(camera: JsonObject): Partial<Camera> {
  const [lng, lat, third] = NUMBERS.read(camera.position, 1) ?? [];
  const [zoom = third, bearing = NaN, pitch = NaN] = ['zoom', 'bearing', 'pitch'].map(key =>
    NUMBER.read(camera[key], 1),
  );
  return {
    ...(Number.isFinite(lng + lat) && {center: {lng, lat: clamp(lat, -MAX_LATITUDE, MAX_LATITUDE)}}),
    ...(Number.isFinite(zoom) && {zoom: zoom - 1}),
    ...(Number.isFinite(bearing) && {bearing}),
    ...(Number.isFinite(pitch) && {pitch}),
  };
}
