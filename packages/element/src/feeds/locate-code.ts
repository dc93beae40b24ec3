import type {LocateCode} from '../traffic/list-source.ts';
import {FeedWorkerLink} from './feed-worker-link.ts';

/** Matches a marker's code onto the basemap's roads. Where those fail to load, the marker still shows, as approximate. */
export const locateCode: LocateCode = async (code, map, signal) => {
  const link = FeedWorkerLink.of(map);
  const roads = await link.vectorSources();
  signal.throwIfAborted();
  const {incident} = await link.ask({type: 'locate', code, roads});
  return incident?.geometry ? {geometry: incident.geometry, located: incident.properties.located} : undefined;
};
