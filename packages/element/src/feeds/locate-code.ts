import type {MapAccess} from '../traffic/map-access.ts';
import type {Place} from '../traffic/markers/marker-places.ts';
import {FeedWorkerLink} from './feed-worker-link.ts';

/**
 * Matches a marker's code onto the basemap's roads. Where those fail to load, the marker still shows, as approximate.
 * A map that is closed finds no place.
 */
export async function locateCode(code: string, map: MapAccess, signal: AbortSignal): Promise<Place | undefined> {
  const link = FeedWorkerLink.of(map);
  const roads = await link.vectorSources();
  signal.throwIfAborted();
  const {incident} = await link.ask({type: 'locate', code, roads});
  return incident?.geometry ? {geometry: incident.geometry, located: incident.properties.located} : undefined;
}
