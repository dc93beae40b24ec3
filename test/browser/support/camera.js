import {expect} from 'chai';

export const cameraOf = ({center, zoom, bearing, pitch}) => ({center, zoom, bearing, pitch});

/** Expects a position to lie at a point of the map, in pixels. */
export function expectAt(map, position, [x, y], tolerance = 0.5) {
  const point = map.project(position);
  expect(point.x, 'x').to.be.closeTo(x, tolerance);
  expect(point.y, 'y').to.be.closeTo(y, tolerance);
}
