import type {RequestResolver} from '@traffic-map/io/request';
import type {RoadNetwork} from '@traffic-map/openlr/roads/graph';
import {ROAD_LAYERS} from '@traffic-map/openlr/roads/road-kinds';
import type {VectorSourceInUse} from '@traffic-map/style/vector-sources';
import {downloadRoads, roadsOfSource} from '../locate/open-roads.ts';
import type {RoadsSetting} from './feed-messages.ts';

const KEPT_NETWORKS = 4;

/** The road networks of one map, so that its feeds and markers load each tile once. */
export class SharedRoads {
  #networks = new Map<string, RoadNetwork>();

  constructor(readonly resolve: RequestResolver) {}

  /** The same object for the same roads. Nothing is downloaded until something is matched. */
  get(setting: RoadsSetting): RoadNetwork | undefined {
    const source = typeof setting === 'string' ? setting : roadSourceAmong(setting);
    if (source === undefined) return undefined;
    const key = JSON.stringify(typeof source === 'string' ? source : [source.url, source.options]);
    const open = () =>
      typeof source === 'string' ? downloadRoads(source, this.resolve) : roadsOfSource(source, this.resolve);
    const network = this.#networks.get(key) ?? onFirstUse(open);
    this.#networks.delete(key);
    this.#networks = new Map([...this.#networks, [key, network] as const].slice(-KEPT_NETWORKS));
    return network;
  }
}

/** A source that roads are drawn from, or else the basemap's first: a style need not draw all that its tiles hold. */
function roadSourceAmong(sources: VectorSourceInUse[]): VectorSourceInUse | undefined {
  return sources.find(({layers}) => layers.some(name => ROAD_LAYERS.has(name))) ?? sources.find(({owner}) => !owner);
}

/** A failure to open is not remembered. */
function onFirstUse(open: () => Promise<RoadNetwork>): RoadNetwork {
  let opening: Promise<RoadNetwork> | undefined;
  return {
    async run(places, reach, search) {
      opening ??= open().catch(error => {
        opening = undefined;
        throw error;
      });
      return (await opening).run(places, reach, search);
    },
  };
}
