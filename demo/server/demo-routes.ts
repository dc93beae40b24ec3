import {feedRoutes} from '../feed/feed-routes.ts';
import {galleryRoutes} from '../gallery/gallery-routes.ts';
import {basemapRoutes, simulatorRoute} from './data-routes.ts';
import {folderRoute} from './folder-route.ts';
import type {LoadedCity} from './load-cities.ts';
import {pageRoute} from './page-route.ts';
import {inProject} from './project-paths.ts';
import type {Route} from './route.ts';
import {scriptRoute} from './script-route.ts';

export interface DemoOptions {
  /** Makes the pages use TomTom's service. */
  tomtomKey?: string;
  /** The simulator's clock, in milliseconds. */
  now?: () => number;
}

export function demoRoutes(cities: LoadedCity[], {tomtomKey, now = Date.now}: DemoOptions = {}): Route[] {
  return [
    pageRoute(tomtomKey),
    scriptRoute('/pages/page.js', inProject('demo/pages/page.ts')),
    folderRoute('/pages/', inProject('demo/pages')),
    folderRoute('/dist/', inProject('dist')),
    ...galleryRoutes(cities),
    ...feedRoutes(cities[0], now),
    ...basemapRoutes(cities),
    simulatorRoute(cities, now),
  ];
}
