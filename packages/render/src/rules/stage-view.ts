/** The camera and the lights of a stage, as its programs see them in one frame. Lengths are in Mercator metres. */
import {mercatorX, mercatorY} from '@traffic-map/geo/mercator';
import {EXTENT, type PlacedTile} from '@traffic-map/geo/tile-id';
import type {View} from '@traffic-map/geo/view';
import {DISTANCE, metersPerPixelAt, NUMBER} from '@traffic-map/style/rules/parameter-types';
import {isStops, readStops} from '@traffic-map/style/rules/read-parameter';
import type {Lens, Light, RuleSlot, Stage} from '@traffic-map/style/rules/rule-plan';
import type {Frame} from '../frame.ts';
import type {Uniforms} from '../gl/program.ts';

/**
 * Depth says how high a thing stands, and not how far off it is: along any line of sight, the higher is the nearer.
 * So all of the ground has one depth however the map is tilted, and `order` can sort it exactly.
 */
const GROUND_DEPTH = 0.5;
const DEPTH_PER_PIXEL = 2 ** -14;
export const DEPTH_PER_ORDER = 2 ** -18;
/** World positions start again this often, which keeps them exact in 32 bits. */
const WORLD_WRAP_METERS = 100_000;

function eyePixelsOf(view: View, lens: Lens): number {
  if (lens.type !== 'perspective') return view.eyePixels;
  const {focalLength} = lens;
  const focal = isStops(focalLength)
    ? readStops(focalLength, NUMBER, view.camera.zoom + 1, 1)
    : NUMBER.read(focalLength, 1);
  return (Math.max(0.1, focal ?? 2) * view.height) / 2;
}

/** What a metre of height adds to a point in clip space. The more the map tilts, the more every lens is the map's own. */
export function heightStep(view: View, lens: Lens): number[] {
  const {cosPitch, sinPitch, width, height, eyePixels} = view;
  const pixels = 1 / metersPerPixelAt(view.camera.zoom);
  const fromAbove = cosPitch * cosPitch;
  const own = lens.type === 'isometric' ? 0 : fromAbove / eyePixelsOf(view, lens);
  const nearing = cosPitch * (own + (1 - fromAbove) / eyePixels);
  const [right = 0, up = 0] =
    lens.type === 'isometric'
      ? lens.axis.map(share => share * fromAbove * cosPitch)
      : lens.type === 'perspective'
        ? lens.vanishingPoint.map(offset => -offset * own * cosPitch)
        : [];
  return [(2 * right) / width, (2 * (up + sinPitch)) / height, -nearing * GROUND_DEPTH - DEPTH_PER_PIXEL, -nearing].map(
    step => step * pixels,
  );
}

export function stageUniforms({view, canvas, pixelRatio}: Frame, {lens, lights}: Stage, seconds: number): Uniforms {
  const {cosBearing, sinBearing, cosPitch, sinPitch, width, height, eyePixels} = view;
  const meters = metersPerPixelAt(view.camera.zoom);
  const groundStep = (right: number, up: number) => {
    const depth = (up * sinPitch) / eyePixels;
    return [(2 * right) / width, (2 * up * cosPitch) / height, depth * GROUND_DEPTH, depth].map(step => step / meters);
  };
  const eyeMeters = eyePixelsOf(view, lens) * meters;
  const eye = [-sinBearing * sinPitch * eyeMeters, -cosBearing * sinPitch * eyeMeters, cosPitch * eyeMeters];
  const distanceOf = (written: unknown) => (DISTANCE.read(written, meters) ?? 0) * meters;
  function placeOf({origin, position}: Light): number[] {
    const [x, y, z] = [0, 1, 2].map(axis => distanceOf(position[axis]));
    if (origin === 'world') return [...fromCenter(view, mercatorX(x), mercatorY(y)), z];
    return origin === 'camera' ? [eye[0] + x, eye[1] + y, eye[2] + z] : [x, y, z];
  }
  return {
    time: seconds,
    resolution: [canvas.width, canvas.height],
    device_pixel_ratio: pixelRatio,
    map_position: [...centerOf(view), view.camera.zoom + 1],
    meters_per_pixel: meters,
    eye,
    vanishing_point: lens.type === 'perspective' ? lens.vanishingPoint : [0, 0],
    projection: [
      ...groundStep(cosBearing, sinBearing),
      ...groundStep(-sinBearing, cosBearing),
      ...heightStep(view, lens),
      0,
      0,
      GROUND_DEPTH,
      1,
    ],
    ruleLightPlaces: lights.flatMap(placeOf),
    ruleLightRadii: lights.flatMap(({radii}) => radii.map(distanceOf)),
    view: [canvas.width / 2, canvas.height / 2, pixelRatio, cosPitch],
    ground: [...view.turnToGround(0, 1), 1],
  };
}

export function tileUniforms(
  view: View,
  {z, x, y, wrap}: PlacedTile,
  {zoomShift, style}: Pick<RuleSlot, 'zoomShift' | 'style'>,
): Uniforms {
  const corner = fromCenter(view, x / 2 ** z + wrap, y / 2 ** z);
  const center = centerOf(view);
  const origin = corner.map((meters, axis) => meters + center[axis]);
  const period =
    Number(style.defines.find(([name]) => name === 'TANGRAM_WORLD_POSITION_WRAP')?.[1]) || WORLD_WRAP_METERS;
  return {
    rulePlace: [...corner, worldMeters(view) / 2 ** z / EXTENT, 2 ** (1 - zoomShift)],
    ruleWorld: center.map((meters, axis) => meters - Math.floor(origin[axis] / period) * period),
    tile_origin: [...origin, z + 1 - zoomShift, z],
  };
}

/** From Mercator units to metres east and north of the centre. */
function fromCenter(view: View, x: number, y: number): number[] {
  return [(x - view.center.x) * worldMeters(view), (view.center.y - y) * worldMeters(view)];
}

function centerOf(view: View): number[] {
  return fromCenter(view, 0.5, 0.5).map(meters => -meters);
}

export function worldMeters(view: View): number {
  return view.worldPixels * metersPerPixelAt(view.camera.zoom);
}
