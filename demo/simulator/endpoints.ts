import {CityIncidents} from './city-incidents.ts';
import type {CityTraffic} from './city-traffic.ts';
import {detailsEndpoints} from './details-endpoints.ts';
import {detailsV4Endpoints} from './details-v4-endpoints.ts';
import {flowEndpoints} from './flow-endpoints.ts';
import {incidentTileEndpoints} from './incident-tile-endpoints.ts';
import {styleEndpoints} from './style-endpoints.ts';
import type {Endpoint} from './tomtom-route.ts';

/** All that the simulator serves. The basemap is that of one city. */
export function simulatorEndpoints(traffic: CityTraffic[], basemapCityId: string): Endpoint[] {
  const incidents = new CityIncidents(traffic);
  return [
    ...flowEndpoints(traffic),
    ...incidentTileEndpoints(incidents),
    ...detailsEndpoints(incidents),
    ...detailsV4Endpoints(incidents),
    ...styleEndpoints(basemapCityId),
  ];
}
