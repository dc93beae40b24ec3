import {type Box, type Line, toLatLng} from '../../demo/geometry/plane.ts';
import {chance} from '../../demo/simulator/chance.ts';

/** A crooked line that starts somewhere in the box, the same for the same number. All is on the unit square. */
export function simulatedLine(number: number, [left, top, right, bottom]: Box, points: number, step: number): Line {
  let [x, y] = [left + (right - left) * chance(number, 1), top + (bottom - top) * chance(number, 2)];
  let angle = 2 * Math.PI * chance(number, 3);
  return Array.from({length: points}, (_, at) => {
    angle += (chance(number, 4, at) - 0.5) / 2;
    return [(x += step * Math.cos(angle)), (y += step * Math.sin(angle))];
  });
}

export function toLineString(line: Line) {
  const coordinates = line.map(toLatLng).map(({lat, lng}) => [lng, lat].map(each => Math.round(each * 1e7) / 1e7));
  return {type: 'LineString' as const, coordinates};
}
