import {EXTENT, TILE_PIXELS} from '@traffic-map/geo/tile-id';
import {worstMagnitude} from '../incidents/incident-lists.ts';
import {PointGrid} from '../incidents/point-grid.ts';
import type {Found} from './incident-tile.ts';

/** From here on every incident has an icon of its own. */
const FIRST_UNCLUSTERED_ZOOM = 13;
const RADIUS_UNITS = (20 * EXTENT) / TILE_PIXELS;

/** Clusters for icons that would cover each other, for tiles that bring none. Marks their members as clustered. */
export function clusterPoints(found: Found[], zoom: number): Found[] {
  if (zoom >= FIRST_UNCLUSTERED_ZOOM) return [];
  const groups: Found[][] = [];
  const grid = new PointGrid<Found[]>(RADIUS_UNITS);
  for (const icon of found.filter(({role}) => role === 'start' || role === 'standalone')) {
    const [x, y] = icon.shape.parts[0];
    // A point in the margin is drawn by the neighbouring tile.
    if (Math.min(x, y) < 0 || Math.max(x, y) >= EXTENT) continue;
    const group = grid.nearest({x, y});
    if (group) group.push(icon);
    else grid.add({x, y}, groups[groups.push([icon]) - 1]);
  }
  return groups
    .filter(members => members.length > 1)
    .map(members => {
      for (const member of members) member.isClustered = true;
      const incidents = members.map(({incident}) => incident);
      const isUniform = incidents.every(({category}) => category === incidents[0].category);
      const category = (isUniform && incidents[0].category) || 'unknown';
      return {
        shape: {type: 1, properties: {}, parts: members[0].shape.parts},
        role: 'cluster',
        incident: {category, magnitude: worstMagnitude(incidents), clusterSize: members.length},
        hasMembers: true,
      };
    });
}
