import {type LatLng, type Point, wrapDegrees} from '@traffic-map/geo/mercator';
import type {View} from '@traffic-map/geo/view';

/** Where a position is on screen, in the copy of the world that is nearest to the centre. */
export function projectNearest(view: View, {lat, lng}: LatLng): Point {
  const middle = view.camera.center.lng;
  return view.project({lat, lng: Math.abs(lng - middle) <= 180 ? lng : middle + wrapDegrees(lng - middle)});
}
