import {trafficIn} from '../server/data-routes.ts';
import {folderRoute} from '../server/folder-route.ts';
import type {LoadedCity} from '../server/load-cities.ts';
import {inProject} from '../server/project-paths.ts';
import {contentReply, readOnly, type Route} from '../server/route.ts';
import {scriptRoute} from '../server/script-route.ts';
import {sharedParts} from '../server/site-frame.ts';
import {fill} from '../server/templates.ts';
import {CityIncidents} from '../simulator/city-incidents.ts';
import {TICK_SECONDS, tickAt} from '../simulator/tomtom-route.ts';
import {simulatedFeed} from './simulated-feed.ts';

/** The feed page, and the simulated feed that it shows. `now` is the simulator's clock, in milliseconds. */
export function feedRoutes(city: LoadedCity, now: () => number): Route[] {
  const {id, downtown} = city;
  const incidents = new CityIncidents([trafficIn(city)]);
  return [
    readOnly(async ({url, headers}) => {
      if (url.pathname === '/feed') {
        const values = {
          ...(await sharedParts('/feed', 'A bulk feed')),
          city: id,
          center: `${downtown.lat}, ${downtown.lng}`,
          refresh: String(TICK_SECONDS),
        };
        return contentReply('text/html; charset=utf-8', await fill('feed/layout.html', values));
      }
      if (url.pathname !== '/feed/content.xml') return undefined;
      const seconds = tickAt(now());
      const modified = new Date(seconds * 1000).toUTCString();
      if (headers['if-modified-since'] === modified) return {status: 304};
      const reply = contentReply('application/xml', simulatedFeed(incidents.at(seconds), seconds));
      return {...reply, headers: {...reply.headers, 'last-modified': modified}};
    }),
    scriptRoute('/feed/feed-page.js', inProject('demo/feed/feed-page.ts')),
    folderRoute('/feed/', inProject('demo/feed')),
  ];
}
