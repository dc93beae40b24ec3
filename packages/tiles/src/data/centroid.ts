import type {Feature, Position} from 'geojson';
import {signedArea} from '../geometry/part.ts';

/** The feature, and for a polygon also a point for its label: the centroid of its largest outline. */
export function withCentroid<Each extends Feature>(feature: Each): Each[] {
  const {geometry} = feature;
  if (geometry.type !== 'Polygon' && geometry.type !== 'MultiPolygon') return [feature];
  const areaOf = (ring: Position[]) => signedArea(ring.flatMap(([x, y]) => [x, y]));
  const outlines = (geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates).map(([ring]) => ring);
  const ring = outlines.reduce((best, each) => (Math.abs(areaOf(each)) > Math.abs(areaOf(best)) ? each : best));
  // Measuring from the first corner keeps the digits that a small polygon needs.
  const [[originX, originY]] = ring;
  let [x, y, weight] = [0, 0, 0];
  for (let i = 1; i < ring.length - 1; i++) {
    const [ax, ay, bx, by] = [
      ring[i][0] - originX,
      ring[i][1] - originY,
      ring[i + 1][0] - originX,
      ring[i + 1][1] - originY,
    ];
    const area = ax * by - ay * bx;
    x += ((ax + bx) / 3) * area;
    y += ((ay + by) / 3) * area;
    weight += area;
  }
  const point = {type: 'Point', coordinates: [originX + x / (weight || 1), originY + y / (weight || 1)]};
  return [feature, {...feature, geometry: point, properties: {...feature.properties, label_placement: true}}];
}
