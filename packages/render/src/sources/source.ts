import type {View} from '@traffic-map/geo/view';
import type {Problem} from '@traffic-map/io/map-error';
import type {PlanLayer, PlanSource} from '@traffic-map/style/plan';
import type {TileReader} from '@traffic-map/tiles/data/tile-reader';
import type {Surface} from '../gl/surface.ts';
import type {Stamp} from '../stills/stills.ts';
import type {TileWorkers} from '../tile-workers.ts';

/** What a source needs from its map. */
export interface SourceHost {
  surface: Surface;
  workers: TileWorkers;
  reader: TileReader;
  /** Something arrived or failed. */
  changed(): void;
  /** Asks for a frame of an endless animation, which the map is idle in spite of. */
  animate(): void;
  report(problem: Problem, owner?: string): void;
  warn(problem: Problem, owner?: string): void;
  missImage(name: string): void;
  /** A number that no earlier refresh of this map has had. */
  nextVersion(): number;
}

/** What the map wants of a source right now. */
export interface Demand {
  view: View;
  pixelRatio: number;
  /** As in `Presence`. */
  isHidden?: boolean;
  onlineSinceMs?: number;
}

export interface Source {
  name: string;
  readonly spec: PlanSource;
  readonly attribution: string | undefined;
  readonly isBusy: boolean;
  /** Takes a new definition if it is of the same type. */
  adopt(spec: PlanSource): boolean;
  /** With no demand, no layer draws this source at the moment. */
  update(demand: Demand | undefined): void;
  /** Adds all that a layer would draw of it now. */
  stamp(layer: PlanLayer, stamp: Stamp): void;
  dispose(): void;
}
