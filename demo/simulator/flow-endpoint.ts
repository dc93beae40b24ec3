import type {TileId} from '../geometry/tile-grid.ts';
import type {CityTraffic} from './city-traffic.ts';
import {DEFAULT_TAGS, flowTile, isFlowTag, MAX_FLOW_ZOOM} from './flow-tile.ts';
import {isRoadCategory} from './road-categories.ts';
import {invalidRequest} from './service-error.ts';
import type {Endpoint} from './tomtom-route.ts';

/** Orbis vector flow tiles, version 1. */
export function flowEndpoint(cities: CityTraffic[]): Endpoint {
  return {
    path: /^\/maps\/orbis\/traffic\/tile\/flow\/([^/]+)\/([^/]+)\/([^/.]+)\.([^/]+)$/,
    apiVersion: '1',
    answer([z, x, y, format], parameters, seconds) {
      if (format !== 'pbf') throw invalidRequest('Invalid format. The allowed value is pbf.');
      const query = {
        tile: readTile(z, x, y),
        tags: readList(parameters, 'tags', isFlowTag) ?? DEFAULT_TAGS,
        categories: readList(parameters, 'roadCategoryFilter', isRoadCategory),
      };
      return {type: 'image/pbf', body: flowTile(cities, query, seconds)};
    },
  };
}

function readTile(zoom: string, x: string, y: string): TileId {
  const z = readInteger('zoom', zoom, MAX_FLOW_ZOOM);
  return {z, x: readInteger('x', x, 2 ** z - 1), y: readInteger('y', y, 2 ** z - 1)};
}

function readInteger(name: string, text: string, most: number): number {
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
  throw invalidRequest(`Invalid ${name} value. Allowed values are <0,${most}>.`);
}

/** Reads `a,b`, and also `[a,b]` as the service's older versions spell a list. */
function readList<Item extends string>(
  parameters: URLSearchParams,
  name: string,
  isAllowed: (item: string) => item is Item,
): Item[] | undefined {
  const items = parameters
    .get(name)
    ?.replace(/^\[(.*)\]$/, '$1')
    .split(',');
  const unknown = items?.find(item => !isAllowed(item));
  if (unknown !== undefined) throw invalidRequest(`Invalid ${name} value: "${unknown}".`);
  return items?.filter(isAllowed);
}
