import type {Line} from '../geometry/plane.ts';
import type {OsmElement, Tags} from './read-extract.ts';

export function isOneWay({oneway, junction, highway}: Tags): boolean {
  if (oneway !== undefined) return oneway === 'yes' || oneway === '-1';
  return junction === 'roundabout' || highway === 'motorway';
}

/** The way's line, turned so that one-way traffic follows it. */
export function lineOfTravel({tags, shape}: OsmElement<Line>): Line {
  return tags.oneway === '-1' ? shape.toReversed() : shape;
}

export function bridgeOrTunnel({bridge = 'no', tunnel = 'no'}: Tags): 'bridge' | 'tunnel' | undefined {
  if (bridge !== 'no') return 'bridge';
  return tunnel === 'no' ? undefined : 'tunnel';
}
