import assert from 'node:assert/strict';
import {it} from 'node:test';
import {gunzipSync} from 'node:zlib';
import {decodeOpenLr, LEAST_CONFIDENCE, matchLocation, roadsFromTiles} from 'traffic-map/openlr';
import {MONTEVIDEO} from '../cities.ts';
import {distanceMeters, lineLength, toPoint} from '../geometry/plane.ts';
import {loadCities} from '../server/load-cities.ts';
import {CityIncidents} from '../simulator/city-incidents.ts';
import {CityTraffic} from '../simulator/city-traffic.ts';
import {simulatedFeed} from './simulated-feed.ts';

it("the simulated feed's codes land where its incidents are, on the city's real tiles", async () => {
  const [{roads, downtown, tiles}] = await loadCities([MONTEVIDEO]);
  const simulator = new CityIncidents([new CityTraffic(roads, toPoint(downtown), 1)]);
  const incidents = [0, 1000, 2000, 3000].flatMap(seconds => simulator.at(seconds));
  const codes = simulatedFeed(incidents, 0).match(/(?<=<binary version="3">)[^<]+/g);
  const network = roadsFromTiles(async ({z, x, y}) => {
    const tile = tiles.get(`${z}/${x}/${y}`);
    return tile && gunzipSync(tile);
  });

  let right = 0;
  for (const [i, {line}] of incidents.entries()) {
    const match = await matchLocation(decodeOpenLr(codes[i]), network);
    if (!(match?.confidence >= LEAST_CONFIDENCE)) continue;
    const gaps = [0, -1].map(end => {
      const [lng, lat] = match.positions.at(end);
      return distanceMeters(toPoint({lat, lng}), line.at(end));
    });
    if (Math.max(...gaps, Math.abs(match.meters - lineLength(line, distanceMeters))) < 20) right++;
  }
  assert.ok(incidents.length > 50 && right >= 0.95 * incidents.length, `${right} of ${incidents.length}`);
});
