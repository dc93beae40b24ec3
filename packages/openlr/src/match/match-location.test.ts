import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {fromGeojsonVt} from '@maplibre/vt-pbf';
import {latAt, lngAt, mercatorX, mercatorY, worldMeters, wrapDegrees} from '@traffic-map/geo/mercator';
import fc from 'fast-check';
import {decodeOpenLr} from '../codec/decode-binary.ts';
import {encodeOpenLr} from '../codec/encode-binary.ts';
import {roadsFromGeoJson} from '../roads/geojson-roads.ts';
import {roadsFromTiles} from '../roads/tile-roads.ts';
import {LEAST_CONFIDENCE, matchLocation} from './match-location.ts';

const ACROSS = 2 ** 14;

/** A plane in metres east and north of a corner where four tiles meet. */
function town(tileX = 8400, tileY = 5400) {
  const scale = worldMeters(latAt(tileY / ACROSS));
  const world = ([east, north]) => [tileX / ACROSS + east / scale, tileY / ACROSS - north / scale];
  const lngLat = place => [wrapDegrees(lngAt(world(place)[0])), latAt(world(place)[1])];
  const bearing = (a, b) => ((Math.atan2(b[0] - a[0], b[1] - a[1]) * 180) / Math.PI + 360) % 360;
  const length = path => path.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - path[i][0], y - path[i][1]), 0);
  const point = (place, towards, more) => {
    const [lng, lat] = lngLat(place);
    return {lng, lat, frc: 5, fow: 3, bearing: bearing(place, towards), ...more};
  };
  const asked = [];
  return {
    asked,
    geoJson: roads =>
      roadsFromGeoJson({
        features: roads.map(([properties, ...line]) => ({
          properties,
          geometry: {type: 'LineString', coordinates: line.map(lngLat)},
        })),
      }),
    tiles: (roads, layer = 'transportation') =>
      roadsFromTiles(async ({x, y}) => {
        asked.push([x - tileX, y - tileY].join());
        const column = x + ACROSS * Math.round((tileX - x) / ACROSS);
        const inTile = place => world(place).map((share, i) => Math.round((share * ACROSS - [column, y][i]) * 4096));
        const features = roads.map(([tags, ...line]) => ({type: 2, tags, geometry: [line.map(inTile)]}));
        return fromGeojsonVt({[layer]: {features}}, {version: 2});
      }),
    /** A line with a reference point at each end of each leg, as it is after being sent. */
    line(legs, more = {}, attributes = {}) {
      const last = legs.at(-1);
      const points = legs.map(path => point(path[0], path[1], {lfrcnp: 5, dnp: length(path), ...attributes}));
      return decodeOpenLr(
        encodeOpenLr({type: 'line', points: [...points, point(last.at(-1), last.at(-2), attributes)], ...more}),
      );
    },
    /** Asserts that the match starts and ends where the path does, is as long, and passes its corners. */
    follows(match, path) {
      assert.ok(match?.confidence >= LEAST_CONFIDENCE, `no trustworthy match: ${JSON.stringify(match)}`);
      const found = match.positions.map(([lng, lat]) => {
        const east = mercatorX(lng) - tileX / ACROSS;
        return [(east - Math.round(east)) * scale, (tileY / ACROSS - mercatorY(lat)) * scale];
      });
      const isAt = (a, b) => length([a, b]) < 3;
      const shown = JSON.stringify(found.map(each => each.map(Math.round)));
      assert.ok(isAt(found[0], path[0]) && isAt(found.at(-1), path.at(-1)), shown);
      assert.ok(
        path.every(corner => found.some(each => isAt(each, corner))),
        shown,
      );
      assert.ok(Math.abs(match.meters - length(path)) < 5 + length(path) / 200, shown);
    },
  };
}

/** From 'x,y x,y …'. */
const path = text => text.split(' ').map(pair => pair.split(',').map(Number));
const road = (tags, text) => [tags, ...path(text)];
const STREET = {class: 'minor'};
const isRefused = match => !(match?.confidence >= LEAST_CONFIDENCE);

describe('matching on GeoJSON', () => {
  const {geoJson, line, follows} = town();
  const residential = {highway: 'residential'};
  const corner = [road(residential, '0,0 400,0'), road(residential, '400,0 400,200')];

  it('follows the roads between the reference points', async () => {
    follows(await matchLocation(line([path('0,0 400,0 400,200')]), geoJson(corner)), path('0,0 400,0 400,200'));
  });

  it('takes each offset from its own leg', async () => {
    const offsets = {positiveOffset: {fraction: 0.25}, negativeOffset: {fraction: 0.5}};
    const location = line([path('0,0 400,0'), path('400,0 400,200')], offsets);
    follows(await matchLocation(location, geoJson(corner)), path('100,0 400,0 400,100'));
  });

  it('puts a point at its offset along the line', async () => {
    const along = {type: 'pointAlongLine', positiveOffset: {fraction: 0.75}, orientation: 0, sideOfRoad: 0};
    const match = await matchLocation(line([path('0,0 400,0 400,200')], along), geoJson(corner));
    assert.equal(match.positions.length, 1);
    follows(match, path('400,50'));
  });

  it('goes round a closed line of one reference point', async () => {
    const block = path('0,0 200,0 200,100 0,100 0,0');
    const roads = block.slice(1).map((end, i) => [residential, block[i], end]);
    follows(await matchLocation(line([block], {type: 'closedLine'}), geoJson(roads)), block);
  });

  it('takes the carriageway that runs the right way, though the other is nearer', async () => {
    const roads = [
      road({frc: 5, fow: 3, direction: 'backward'}, '0,0 400,0'),
      road({frc: 5, fow: 3, direction: 'forward'}, '0,-9 400,-9'),
    ];
    follows(await matchLocation(line([path('0,0 400,0')]), geoJson(roads)), path('0,-9 400,-9'));
  });

  it('tells a motorway from the street beside it', async () => {
    const roads = geoJson([road(residential, '0,4 400,4'), road({highway: 'motorway'}, '0,-6 400,-6')]);
    follows(
      await matchLocation(line([path('0,0 400,0')], {}, {frc: 0, fow: 1, lfrcnp: 0}), roads),
      path('0,-6 400,-6'),
    );
    follows(await matchLocation(line([path('0,0 400,0')]), roads), path('0,4 400,4'));
  });

  it('passes over the nearest road when the whole route does not fit it', async () => {
    const roads = geoJson([road(residential, '0,0 100,0'), road(residential, '0,8 400,8 400,200')]);
    follows(await matchLocation(line([path('0,0 400,0 400,200')]), roads), path('0,8 400,8 400,200'));
  });

  it('gives no trustworthy answer where the length, the direction or the place is wrong', async () => {
    const oneWay = geoJson([road({...residential, oneway: 'yes'}, '0,0 400,0')]);
    for (const wrong of ['0,0 100,0 100,200 300,200 300,0 400,0', '400,0 0,0', '0,45 400,45', '0,500 400,500']) {
      assert.ok(isRefused(await matchLocation(line([path(wrong)]), oneWay)), wrong);
    }
  });

  it('keeps apart the ends that a routing network numbers differently', async () => {
    const roads = to =>
      geoJson([road({frc: 5, from: 1, to}, '0,0 400,0'), road({frc: 5, from: 2, to: 3}, '400,0 400,200')]);
    const location = line([path('0,0 400,0 400,200')]);
    assert.deepEqual(
      [isRefused(await matchLocation(location, roads(2))), isRefused(await matchLocation(location, roads(9)))],
      [false, true],
    );
  });

  it("goes by a routing network's own lengths where two routes are about as long", async () => {
    const ways = ['100,0 100,100 200,100', '100,0 200,0 200,100'];
    for (const shorter of ways) {
      const roads = [road({frc: 5}, '0,0 100,0'), road({frc: 5}, '200,100 300,100')];
      roads.push(...ways.map(way => road({frc: 5, length: way === shorter ? 199 : 201}, way)));
      const whole = path(`0,0 ${shorter} 300,100`);
      follows(await matchLocation(line([whole]), geoJson(roads)), whole);
    }
  });

  it('says why a file is of no use', () => {
    assert.throws(() => geoJson([road({name: 'x'}, '0,0 1,1')]), /"frc", or "highway"/);
    const projected = {properties: residential, geometry: {type: 'LineString', coordinates: [[5e5, 6e6]]}};
    assert.throws(() => roadsFromGeoJson({features: [projected]}), /features\[0\] has the position \[500000,6000000\]/);
  });
});

describe('matching on tiles', () => {
  const turn = path('100,300 400,300 400,600');

  it('restores a crossing and a side road that have no vertex on the other road', async () => {
    const {tiles, line, follows} = town();
    for (const side of ['400,100 400,600', '400,300.5 400,600']) {
      follows(await matchLocation(line([turn]), tiles([road(STREET, '100,300 700,300'), road(STREET, side)])), turn);
    }
  });

  it('does not turn off a bridge, out of a tunnel or off a motorway in mid-span', async () => {
    const {tiles, line} = town();
    for (const tags of [{...STREET, brunnel: 'bridge'}, {...STREET, brunnel: 'tunnel'}, {class: 'motorway'}]) {
      assert.ok(
        isRefused(
          await matchLocation(line([turn]), tiles([road(tags, '100,300 700,300'), road(STREET, '400,100 400,600')])),
        ),
      );
    }
    const shared = [
      road({...STREET, brunnel: 'bridge'}, '100,300 400,300 700,300'),
      road(STREET, '400,100 400,300 400,600'),
    ];
    assert.ok(isRefused(await matchLocation(line([turn]), tiles(shared))));
  });

  const ONE_WAY = {
    OpenMapTiles: ['transportation', {class: 'tertiary', oneway: 1}, {class: 'rail'}],
    'Mapbox Streets': ['road', {class: 'street', oneway: 'true', structure: 'none'}, {class: 'path'}],
    Protomaps: [
      'roads',
      {kind: 'minor_road', kind_detail: 'residential', oneway: 'yes'},
      {kind: 'path', kind_detail: 'footway'},
    ],
    'TomTom Orbis': ['roads', {category: 'street', direction: 1}, {category: 'path'}],
    TomTom: ['Toll major local road', {oneway: true}],
  };
  for (const [schema, [layer, tags, notForCars]] of Object.entries(ONE_WAY)) {
    it(`reads the roads of ${schema}`, async () => {
      const {tiles, line, follows} = town();
      const roads = tiles([[tags, ...turn]], layer);
      follows(await matchLocation(line([turn]), roads), turn);
      assert.ok(isRefused(await matchLocation(line([turn.toReversed()]), roads)));
      if (notForCars) assert.ok(isRefused(await matchLocation(line([turn]), tiles([[notForCars, ...turn]], layer))));
    });
  }

  it('joins a road at tile borders and corners, at any angle', async () => {
    const {tiles, line, follows} = town();
    const shift = fc.oneof(
      fc.constant(0),
      fc.double({min: -3, max: 3, noNaN: true}),
      fc.integer({min: -200, max: 200}),
    );
    await fc.assert(
      fc.asyncProperty(fc.integer({min: 0, max: 3599}), shift, shift, async (tenths, x, y) => {
        const [dx, dy] = [Math.sin, Math.cos].map(wave => 300 * wave((tenths * Math.PI) / 1800));
        const ends = [-1, 1].map(side => [x + side * dx, y + side * dy]);
        follows(await matchLocation(line([ends]), tiles([[{...STREET, oneway: 1}, ...ends]])), ends);
      }),
    );
  });

  it('crosses the antimeridian, on tiles and on GeoJSON', async () => {
    const {tiles, geoJson, line, follows} = town(ACROSS, 9000);
    const across = path('-300,200 300,200');
    const halves = [road(STREET, '-300,200 0,200'), road(STREET, '0.001,200 300,200')];
    for (const roads of [tiles([[STREET, ...across]]), geoJson([[STREET, ...across]])]) {
      follows(await matchLocation(line([across]), roads), across);
    }
    follows(await matchLocation(line([across]), tiles(halves)), across);
  });

  it('reads only the tiles along the road, each once', async () => {
    const {tiles, line, follows, asked} = town();
    const long = path('200,500 5000,500');
    const roads = tiles([[STREET, ...long]]);
    for (const match of await Promise.all([long, long].map(each => matchLocation(line([each]), roads))))
      follows(match, long);
    assert.deepEqual(asked.sort(), ['0,-1', '1,-1', '2,-1', '3,-1']);
  });

  it('names a tile that is corrupt, and reads it again next time', async () => {
    let reads = 0;
    const roads = roadsFromTiles(async () => (reads++, new TextEncoder().encode('<html>')));
    const location = town().line([turn]);
    await assert.rejects(matchLocation(location, roads), /tile 14\/8400\/5399.*HTML/);
    await assert.rejects(matchLocation(location, roads));
    assert.equal(reads, 2);
  });
});

it('says why it cannot match a location that lies on no road', async () => {
  const circle = {type: 'circle', coordinate: {lat: 1, lng: 2}, radius: 5};
  await assert.rejects(
    matchLocation(
      circle,
      roadsFromTiles(async () => undefined),
    ),
    /circle lies on no road/,
  );
});
