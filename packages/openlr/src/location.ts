import type {LatLng} from '@traffic-map/geo/mercator';
import {MapError} from '@traffic-map/io/map-error';

/** Each list is in the order of its numbers in the binary format, and spelled as in DATEX II. */
export const FORMS_OF_WAY = [
  'undefined',
  'motorway',
  'multipleCarriageway',
  'singleCarriageway',
  'roundabout',
  'trafficSquare',
  'slipRoad',
  'other',
] as const;
export const SIDES = ['onRoadOrUnknown', 'right', 'left', 'both'] as const;
export const ORIENTATIONS = ['noOrientationOrUnknown', 'withLineDirection', 'againstLineDirection', 'both'] as const;

export const FOW = {undefined: 0, motorway: 1, multiple: 2, single: 3, roundabout: 4, square: 5, slip: 6, other: 7};
export const LOWEST_FRC = 7;
/** A bearing points to the place this far along the road. */
export const BEARING_METERS = 20;
/** The binary format rounds distances to steps of this length. */
export const DISTANCE_STEP_METERS = 58.6;

export interface ReferencePoint extends LatLng {
  /** Functional road class, from 0 (most important) to 7. */
  frc: number;
  /** Form of way: an index into `FORMS_OF_WAY`. */
  fow: number;
  /** Degrees clockwise from north. The last point looks back along the path. */
  bearing: number;
  /** The least important class on the way to the next point. The last point has none. */
  lfrcnp?: number;
  /** Metres to the next point. The last point has none. */
  dnp?: number;
}

/** Binary version 3 gives a fraction of the first or last leg; version 2 and XML give metres. */
export type Offset = {fraction: number} | {meters: number};

export interface LineLocation {
  type: 'line';
  points: ReferencePoint[];
  positiveOffset?: Offset;
  negativeOffset?: Offset;
}

/** The last point lies on the first, and describes the road that arrives there. */
export interface ClosedLineLocation {
  type: 'closedLine';
  points: ReferencePoint[];
}

export interface AlongLine {
  points: ReferencePoint[];
  positiveOffset?: Offset;
  /** An index into `ORIENTATIONS`. */
  orientation: number;
  /** An index into `SIDES`. */
  sideOfRoad: number;
}

export type PointOnRoadLocation =
  (AlongLine & {type: 'pointAlongLine'}) | (AlongLine & {type: 'poiWithAccessPoint'; coordinate: LatLng});

/** The locations that have to be found on a road network. */
export type RoadLocation = LineLocation | ClosedLineLocation | PointOnRoadLocation;

/** The locations that coordinates alone describe. A grid's corners are those of its south-west cell. */
export type FreeLocation =
  | {type: 'geoCoordinate'; coordinate: LatLng}
  | {type: 'circle'; coordinate: LatLng; radius: number}
  | {type: 'rectangle'; corners: LatLng[]}
  | {type: 'grid'; corners: LatLng[]; columns: number; rows: number}
  | {type: 'polygon'; corners: LatLng[]};

export type OpenLrLocation = RoadLocation | FreeLocation;

export function badOpenLr(message: string): MapError {
  return new MapError('bad-openlr', message);
}

/** An offset in metres, given the length of the leg that it lies on. */
export function offsetMeters(offset: Offset | undefined, legMeters: number): number {
  return offset === undefined ? 0 : 'meters' in offset ? offset.meters : offset.fraction * legMeters;
}

/** Every coordinate that the location names. */
export function coordinatesOf(location: OpenLrLocation): LatLng[] {
  return [
    ...('points' in location ? location.points : []),
    ...('corners' in location ? location.corners : []),
    ...('coordinate' in location ? [location.coordinate] : []),
  ];
}
