import {expect} from 'chai';
import {emulate} from './support/driver.js';
import {geojsonSource, plainStyle, style} from './support/features.js';
import {png, sprite, stripes} from './support/files.js';
import {layer, pointAt, tileRoutes, tilesOf, WHOLE_WORLD, ZOOM} from './support/ground.js';
import {idlePixels} from './support/ink.js';
import {labelled, LATIN_BLOCKS, LATIN_PATH, names} from './support/labels.js';
import {mountMap, until} from './support/map.js';
import {mountWatched} from './support/problems.js';
import {serve} from './support/server.js';

const spot = {data: geojsonSource(pointAt([128, 128], {name: 'aa'}))};
const corners = [
  [-170, 80],
  [170, 80],
  [170, -80],
  [-170, -80],
];

/** What is out of reach at first, and the map that needs it. */
const CASES = {
  'the style': [{'/style.json': {json: plainStyle('#f00')}}, server => ({src: server.url('/style.json')})],
  tiles: [tileRoutes([WHOLE_WORLD]), server => ({style: style([layer('fill')], {data: tilesOf(server)})})],
  GeoJSON: [
    {'/world': {json: WHOLE_WORLD}},
    server => ({style: style([layer('fill')], {data: {type: 'geojson', data: server.url('/world')}})}),
  ],
  'a sprite': [
    sprite('/s', '#f00'),
    server => ({
      style: style([layer('symbol', {}, {layout: {'icon-image': 'dot'}})], spot, {sprite: server.url('/s')}),
    }),
  ],
  glyphs: [{[LATIN_PATH]: LATIN_BLOCKS}, server => ({style: labelled(server, [names()], spot)})],
  'an image': [
    {'/a.png': png(stripes(['#f00']))},
    server => ({
      style: style([{id: 'a', type: 'raster', source: 'a'}], {
        a: {type: 'image', url: server.url('/a.png'), coordinates: corners},
      }),
    }),
  ],
};

describe('when the network is back, a map is as if it had never been away, though it missed', () => {
  const isSame = (a, b) => a.data.every((value, at) => value === b.data[at]);

  for (const [name, [routes, optionsFor]] of Object.entries(CASES)) {
    it(name, async () => {
      await emulate({reducedMotion: true});
      const server = await serve(Object.fromEntries(Object.keys(routes).map(path => [path, {drop: true}])));
      const {map} = await mountWatched({zoom: ZOOM, ...optionsFor(server)});
      // Each failure doubles the wait for the next try, which the event has to cut short.
      for (let failure = 0; failure < 6; failure++) {
        const {length} = await server.requests();
        await until(async () => {
          dispatchEvent(new Event('online'));
          return (await server.requests()).length > length;
        });
      }
      const without = await idlePixels(map);

      await server.set(routes);
      const whole = await idlePixels(await mountMap({zoom: ZOOM, ...optionsFor(server)}));
      expect(isSame(without, whole)).to.equal(false);
      await until(async () => {
        dispatchEvent(new Event('online'));
        return isSame(await idlePixels(map), whole);
      });
    });
  }
});
