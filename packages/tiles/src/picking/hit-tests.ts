/** For each layer type, whether what it draws for a feature lies in the area asked for. */
import type {LayerType} from '@traffic-map/style/plan';
import {asNumber} from '@traffic-map/style/value';
import {POINT, POLYGON, type TileFeature} from '../data/tile-feature.ts';
import {LONGEST_OFFSET_LEAN, shifted} from '../geometry/offset-line.ts';
import {boundsOf, mapPoints, overlaps, type Part, withoutRepeats} from '../geometry/part.ts';
import {distanceToLine, touchesPolygon} from './intersects.ts';
import type {Probe} from './probe.ts';

export type PaintOf = (name: string) => unknown;

/** True for a hit, or for a solid the depth at which it is hit. */
type HitTest = (feature: TileFeature, paint: PaintOf, probe: Probe) => boolean | number;

export const HIT_TESTS: Partial<Record<LayerType, HitTest>> = {
  fill: (feature, _, probe) =>
    feature.type !== POINT && probe.isNear(feature, 0) && touchesPolygon(probe.onGround, probe.partsOf(feature)),
  line: hitsLine,
  circle(feature, paint, probe) {
    const radius = asNumber(paint('circle-radius')) + asNumber(paint('circle-stroke-width'));
    return hitsDiscs(
      feature,
      probe,
      radius,
      paint('circle-pitch-alignment') === 'map',
      paint('circle-pitch-scale') === 'map',
    );
  },
  heatmap: (feature, paint, probe) => hitsDiscs(feature, probe, asNumber(paint('heatmap-radius')), true, true),
  'fill-extrusion': hitsSolid,
};

function hitsLine(feature: TileFeature, paint: PaintOf, probe: Probe): boolean {
  const [width, gap, offset] = ['width', 'gap-width', 'offset'].map(
    name => asNumber(paint(`line-${name}`)) * probe.unitsPerPixel,
  );
  const reach = gap > 0 ? gap / 2 + width : width / 2;
  const farthest = reach + (1 + LONGEST_OFFSET_LEAN) * Math.abs(offset);
  if (feature.type === POINT || width <= 0 || !probe.isNear(feature, farthest)) return false;
  const drawn = (part: Part) => (offset ? shifted(withoutRepeats(part), offset, feature.type === POLYGON) : part);
  return probe.partsOf(feature).some(part => distanceToLine(probe.onGround, drawn(part)) <= reach);
}

function hitsDiscs(
  feature: TileFeature,
  probe: Probe,
  pixels: number,
  liesOnGround: boolean,
  shrinks: boolean,
): boolean {
  const [left, top, right, bottom] = probe.tile.cell;
  if (probe.view.sinPitch === 0 && !probe.isNear(feature, pixels * probe.unitsPerPixel)) return false;
  return probe.partsOf(feature).some(part => {
    for (let i = 0; i < part.length; i += 2) {
      const [x, y] = [part[i], part[i + 1]];
      const [screenX, screenY, depth] = probe.project(x, y, 0);
      if (x < left || x >= right || y < top || y >= bottom || depth <= 0) continue;
      const distance = liesOnGround
        ? distanceToLine(probe.onGround, [x, y]) / probe.unitsPerPixel
        : distanceToLine(probe.onScreen, [screenX, screenY]) * depth;
      if (distance <= pixels * (shrinks ? 1 : depth)) return true;
    }
    return false;
  });
}

function hitsSolid(feature: TileFeature, paint: PaintOf, probe: Probe): number | false {
  if (feature.type !== POLYGON) return false;
  const [base, height] = ['base', 'height'].map(name => Math.max(0, asNumber(paint(`fill-extrusion-${name}`))));
  let nearest = Infinity;
  function test(rings: number[][][]) {
    const corners = rings.flat();
    if (corners.some(([, , depth]) => depth <= 0)) return;
    const outlines = rings.map(ring => ring.flatMap(([x, y]) => [x, y]));
    if (touchesPolygon(probe.onScreen, outlines)) nearest = Math.min(nearest, depthUnder(probe.onScreen, rings[0]));
  }

  const parts = probe.partsOf(feature);
  const ringsAt = (meters: number) => parts.map(ring => mapPoints(ring, (x, y) => probe.project(x, y, meters)));
  const [floor, roof] = [ringsAt(base), ringsAt(height)];
  const outline = [...floor, ...roof].map(ring => ring.flatMap(([x, y]) => [x, y]));
  if (!overlaps(boundsOf(outline), boundsOf([probe.onScreen]))) return false;
  test(roof);
  roof.forEach((top, ring) => {
    for (let i = 0; i < top.length - 1; i++) test([[top[i], top[i + 1], floor[ring][i + 1], floor[ring][i], top[i]]]);
  });
  return nearest < Infinity && nearest;
}

/** The depth of a flat face under a point; for a box, of its nearest corner. One over depth is linear on the screen. */
function depthUnder(area: Part, [a, b, ...others]: number[][]): number {
  const spanned = (p: number[], q: number[], r: number[]) =>
    (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
  const c = area.length === 4 ? others.find(corner => Math.abs(spanned(a, b, corner)) > 1e-6) : undefined;
  if (!c) return others.reduce((nearest, corner) => Math.min(nearest, corner[2]), b[2]);
  return spanned(a, b, c) / (spanned(area, b, c) / a[2] + spanned(a, area, c) / b[2] + spanned(a, b, area) / c[2]);
}
