import {levelOf} from '../flow/speed-levels.ts';
import {withoutUndefined} from '../left-out.ts';
import {flagIn, numberIn, textIn} from './field-values.ts';
import type {FlowType} from './flow-tiles.ts';
import {categoryOfRoadType} from './road-categories.ts';

export type Tags = Record<string, unknown>;

/** Speeds are often 32-bit floats, in which 0.35 is a little less than 0.35. */
const SPEED_STEPS = 10_000;

/**
 * The raw tags of a road, and beside them those of Orbis. A flag is true or absent.
 * `side` is where the line is drawn: 1 to the right of its direction, -1 to the left, 0 in the middle of a one-way road.
 */
export function roadTags(raw: Tags, marksTwoWayRoads: boolean): Tags {
  const coverage = textIn(raw.traffic_road_coverage);
  const roadType = textIn(raw.road_type);
  const isTwoWay = coverage === 'one_side' || flagIn(raw.part_of_two_way_road);
  const isOneWay = !isTwoWay && (coverage === 'full' || raw.part_of_two_way_road === false || marksTwoWayRoads);
  const keepsLeft = flagIn(raw.left_hand_traffic);
  return withoutUndefined({
    ...raw,
    road_category: raw.road_category ?? (roadType && categoryOfRoadType(roadType)),
    road_closure: flagIn(raw.road_closure),
    left_hand_traffic: keepsLeft,
    part_of_two_way_road: isTwoWay,
    side: isOneWay ? 0 : keepsLeft ? -1 : 1,
  });
}

/** Version 4 has one `traffic_level`, whose meaning depends on the type that was asked for. */
export function flowTags(raw: Tags, type: FlowType, marksTwoWayRoads: boolean): Tags {
  const speed = (tag: unknown, isLevel: boolean) => {
    const value = numberIn(tag ?? (isLevel ? raw.traffic_level : undefined));
    return value === undefined || value < 0 ? undefined : Math.round(value * SPEED_STEPS) / SPEED_STEPS;
  };
  const [relative, absolute] = [
    speed(raw.relative_speed, type !== 'absolute'),
    speed(raw.absolute_speed, type === 'absolute'),
  ];
  const level = type === 'absolute' ? levelOf(absolute, 'kmh') : levelOf(relative, 'relative');
  return withoutUndefined({
    ...roadTags(raw, marksTwoWayRoads),
    relative_speed: relative,
    absolute_speed: absolute,
    level: flagIn(raw.road_closure) ? 'closed' : level,
  });
}
