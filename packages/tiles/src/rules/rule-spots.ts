/** Where on its feature a rule's point stands. */
import {POINT, POLYGON, type TileFeature} from '../data/tile-feature.ts';
import {along} from '../geometry/clip.ts';
import {lengthOf, type Part, type Rect, segmentLength, withoutRepeats} from '../geometry/part.ts';
import type {Spot} from '../labels/label-list.ts';
import {spacedAnchors} from '../labels/line-anchors.ts';
import {pointSpots} from '../labels/point-spots.ts';

/** In the units of the tile of data. */
export interface PointPlacement {
  placement: unknown;
  spacing: number;
  /** A point needs a segment, or for `spaced` a line, of this length. */
  shortest: number;
  area: Rect;
}

export function rulePointSpots(feature: TileFeature, options: PointPlacement): Spot[] {
  if (feature.type === POINT || (feature.type === POLYGON && options.placement === 'centroid'))
    return pointSpots(feature);
  return feature.parts
    .map(withoutRepeats)
    .flatMap(line => (line.length < 4 ? [] : spotsAlong(line, feature.type === POLYGON, options)));
}

function spotsAlong(line: Part, isRing: boolean, {placement, spacing, shortest, area}: PointPlacement): Spot[] {
  if (placement === 'spaced') {
    const length = lengthOf(line);
    if (length < shortest) return [];
    const first = (length - (Math.max(1, Math.floor(length / spacing)) - 1) * spacing) / 2;
    const anchors = spacedAnchors(line, {length: 0, bendWindow: 0, mostRadians: 0}, {first, step: spacing, area});
    return anchors.filter((_, index) => index === 0 || length >= 2 * spacing).map(anchor => ({...anchor, line}));
  }
  const spotAt = (segment: number, share: number) => ({
    x: along(line, segment, share),
    y: along(line, segment + 1, share),
    line,
    segment,
  });
  const segments = Array.from({length: line.length / 2 - 1}, (_, index) => 2 * index);
  if (placement === 'midpoint')
    return segments.flatMap(at => (segmentLength(line, at) < shortest ? [] : spotAt(at, 0.5)));
  return [...segments.map(at => spotAt(at, 0)), ...(isRing ? [] : [spotAt(line.length - 4, 1)])];
}
