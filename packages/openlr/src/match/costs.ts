/**
 * How badly a road fits a reference point or a leg. Costs add up, and each is about the negative logarithm of how
 * likely such a difference is between two maps. Their tails are long, so one odd value does not outvote the rest.
 */
import {segmentLength} from '@traffic-map/tiles/geometry/part';
import {DISTANCE_STEP_METERS, FOW, type ReferencePoint} from '../location.ts';
import type {Edge} from '../roads/graph.ts';
import type {RoadKind} from '../roads/road.ts';

export const SEARCH_METERS = 50;
export const WIDEST_BEARING_ERROR = 80;
/** Encoders put points on junctions where they can. */
export const OFF_JUNCTION_COST = 1;
const RIGHT_ANGLE_METERS = 5;
const HALF_SECTOR_DEGREES = 5.625;
const ONE_WAY_FORMS = [FOW.motorway, FOW.multiple, FOW.roundabout, FOW.slip];

const longTailed = (error: number, usual: number) => Math.log1p((Math.max(0, error) / usual) ** 2);

export function distanceCost(meters: number): number {
  return 1.5 * longTailed(meters, 6);
}

export function bearingCost(errorDegrees: number): number {
  return 1.5 * longTailed(errorDegrees - HALF_SECTOR_DEGREES, 15);
}

export function kindCost({frc, fow}: ReferencePoint, kind: RoadKind): number {
  const classes = Math.max(0, Math.abs(frc - kind.frc) - kind.frcSlack);
  return 0.6 * classes + formCost(fow, kind) + (kind.marginal && fow !== FOW.other ? 0.5 : 0);
}

function formCost(fow: number, kind: RoadKind): number {
  if (fow === kind.fow || fow === FOW.undefined || kind.fow === FOW.undefined) return 0;
  const bothOneWay = ONE_WAY_FORMS.includes(fow) && kind.direction !== 'both';
  if (!kind.inferred) return bothOneWay ? 0.7 : 1;
  // Tiles do not mark dual carriageways and roundabouts, and some not even slip roads: those are one-way roads.
  if (kind.fow === FOW.single) return fow === FOW.motorway ? 1.5 : bothOneWay || fow === FOW.other ? 0 : 0.7;
  return bothOneWay ? 0.7 : 1.2;
}

/** How far the length of a route may be from the stated one. */
export function lengthTolerance(dnp: number): number {
  return DISTANCE_STEP_METERS / 2 + 40 + 0.15 * dnp;
}

export function lengthCost(meters: number, dnp: number): number {
  return 2 * longTailed(Math.abs(meters - dnp) - DISTANCE_STEP_METERS / 2, 10 + 0.02 * dnp);
}

/** What a metre of this road adds, beyond itself, on a leg that keeps to the class `lfrcnp` or better. */
export function detourWeight(kind: RoadKind, lfrcnp: number): number {
  return 0.3 * Math.max(0, kind.frc - kind.frcSlack - lfrcnp) + (kind.marginal ? 0.3 : 0);
}

/**
 * Two maps never agree to the metre, so between routes of almost one length the shorter on this map says little.
 * Traffic tends to keep straight on. A routing network may be the encoder's own, and is taken at its word.
 */
export function turnWeight({line: a, to}: Edge, {line: b, kind}: Edge): number {
  if (!kind.inferred || !to.isJunction) return 0;
  const end = a.length - 4;
  const dot = (a[end + 2] - a[end]) * (b[2] - b[0]) + (a[end + 3] - a[end + 1]) * (b[3] - b[1]);
  const lengths = segmentLength(a, end) * segmentLength(b, 0);
  return lengths > 0 ? RIGHT_ANGLE_METERS * Math.max(0, 1 - dot / lengths) : 0;
}

/** `extraMeters` is the sum of the detour and turn weights along a route. */
export function classCost(extraMeters: number, meters: number): number {
  return (4 * Math.max(0, extraMeters)) / (meters + 50);
}
