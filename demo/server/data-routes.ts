import {toPoint} from '../geometry/plane.ts';
import {CityTraffic} from '../simulator/city-traffic.ts';
import {simulatorEndpoints} from '../simulator/endpoints.ts';
import {Faults} from '../simulator/faults.ts';
import {tomtomRoute} from '../simulator/tomtom-route.ts';
import type {LoadedCity} from './load-cities.ts';
import type {Route} from './route.ts';
import {spriteRoute, styleRoute} from './style-route.ts';
import {tileRoute} from './tile-route.ts';

const SEED = 1;

/** A page on any origin may use these, as it may use the simulator, whose basemap they are. */
export function basemapRoutes(cities: LoadedCity[]): Route[] {
  return [...cities.map(tileRoute), ...cities.map(styleRoute), spriteRoute()].map(forAnyOrigin);
}

function forAnyOrigin(route: Route): Route {
  return async request => {
    const reply = await route(request);
    return reply && {...reply, headers: {...reply.headers, 'access-control-allow-origin': '*'}};
  };
}

export function trafficIn({roads, downtown}: LoadedCity): CityTraffic {
  return new CityTraffic(roads, toPoint(downtown), SEED);
}

/** `now` is the simulator's clock, in milliseconds. */
export function simulatorRoute(cities: LoadedCity[], now: () => number, faults = new Faults()): Route {
  return tomtomRoute(simulatorEndpoints(cities.map(trafficIn), cities[0].id), now, faults);
}
