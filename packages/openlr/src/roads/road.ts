import type {Part} from '@traffic-map/tiles/geometry/part';

export interface RoadKind {
  frc: number;
  fow: number;
  /** The class and form are inferred from a drawing schema, so another map may well file the road otherwise. */
  inferred: boolean;
  /** How many classes either way still agree with `frc`. */
  frcSlack: number;
  direction: 'both' | 'forward' | 'backward';
  /** 0 on the ground, higher on bridges and lower in tunnels. */
  level: number;
  /** Not meant for through traffic: a driveway, a parking aisle, a track, a pedestrian street. */
  marginal: boolean;
  /** The length that a routing network states, over that of the line. An encoder on it chose its route by the former. */
  stretch?: number;
}

export interface Road {
  /** x and y in turns, with the Mercator world as the unit square. */
  line: Part;
  kind: RoadKind;
  /** The ids of its first and last node, where the source is a routing network that has them. */
  nodes?: [from: string, to: string];
}
