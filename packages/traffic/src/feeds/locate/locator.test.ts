import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {roadsFromGeoJson} from '@traffic-map/openlr/roads/geojson-roads';
import {ViewFirstMatching} from '../live/view-first-matching.ts';
import {Locator} from './locator.ts';

/** Roads that run east and bend in the middle, one on each whole degree of latitude. */
const bend = lat => [
  [10, lat],
  [10.002, lat + 0.0002],
  [10.004, lat],
];
const network = roadsFromGeoJson({
  features: [1, 2, 3].map(lat => ({
    properties: {frc: 3, fow: 3},
    geometry: {type: 'LineString', coordinates: bend(lat)},
  })),
});

function record(lat, place = {}, [west, east] = [10, 10.004]) {
  const road = {lat, frc: 3, fow: 3};
  const points = [
    {...road, lng: west, bearing: 85, lfrcnp: 3, dnp: 447},
    {...road, lng: east, bearing: 275},
  ];
  return {
    properties: {id: String(lat), category: 'jam'},
    place: {openlr: [{location: {type: 'line', points}}], ...place},
  };
}

function counted() {
  const roads = {
    searched: [],
    isDown: false,
    async run(places, ...rest) {
      roads.searched.push(Math.round((0.5 - places[0].y) * 360));
      if (roads.isDown) throw new Error('no tiles');
      return network.run(places, ...rest);
    },
  };
  return roads;
}
const locatedOf = incidents => incidents.map(({properties}) => properties.located);

describe('Locator', () => {
  it('gives the road where there is one, and a straight line where there is none', async () => {
    const incidents = await new Locator({roads: network}).locate([record(1), record(5)]);
    assert.deepEqual(locatedOf(incidents), ['matched', 'approximate']);
    assert.deepEqual(
      incidents.map(({geometry}) => geometry.coordinates),
      [
        bend(1),
        [
          [10, 5],
          [10.004, 5],
        ],
      ],
    );
  });

  it("prefers the source's own line to a match, and a match to a point", async () => {
    const geometries = [
      {type: 'LineString', coordinates: bend(1)},
      {type: 'Point', coordinates: [10, 1]},
    ];
    assert.deepEqual(
      locatedOf(await new Locator({roads: network}).locate(geometries.map(geometry => record(1, {geometry})))),
      ['coordinates', 'matched'],
    );
  });

  it('matches only what is new, and forgets what has left the feed', async () => {
    const roads = counted();
    const locator = new Locator({roads});
    for (const lats of [[1, 5], [1, 5, 2], [1], [1], [1, 2]]) await locator.locate(lats.map(lat => record(lat)));
    assert.deepEqual(roads.searched.sort(), [1, 2, 2, 5]);
  });

  it('reports roads that fail, and tries them again with the next snapshot', async () => {
    const roads = Object.assign(counted(), {isDown: true});
    const problems = [];
    const locator = new Locator({roads, report: ({message}) => problems.push(message)});
    assert.deepEqual([locatedOf(await locator.locate([record(1)])), problems], [['approximate'], ['Roads: no tiles']]);
    roads.isDown = false;
    assert.deepEqual(locatedOf(await locator.locate([record(1)])), ['matched']);
  });

  it('cuts a line at the antimeridian', async () => {
    const [{geometry}] = await new Locator().locate([record(1, {}, [179.998, -179.998])]);
    assert.deepEqual(geometry, {
      type: 'MultiLineString',
      coordinates: [
        [
          [179.998, 1],
          [180, 1],
        ],
        [
          [-180, 1],
          [-179.998, 1],
        ],
      ],
    });
  });
});

describe('ViewFirstMatching', () => {
  it('shows the whole list once the view is matched, and the rest later', async () => {
    const roads = counted();
    const shown = [];
    await new Promise(done => {
      const show = incidents => shown.push(locatedOf(incidents).join()) === 2 && done();
      void new ViewFirstMatching(
        [1, 2, 3].map(lat => record(lat)),
        new Locator({roads}),
        show,
      ).look({west: 369, east: 371, south: 1.5, north: 2.5});
    });
    assert.equal(roads.searched[0], 2);
    assert.deepEqual(shown, ['approximate,matched,approximate', 'matched,matched,matched']);
  });
});
