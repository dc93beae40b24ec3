import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import type {Line} from '../geometry/plane.ts';
import {CityTraffic} from './city-traffic.ts';
import {buildRoads} from './road-network.ts';

/** Ten parallel avenues on the equator, each 4 km long and made of two ways. */
function avenues(oneway: string) {
  const ways = Array.from({length: 20}, (_, id) => {
    const [x, y] = [0.5 + (id % 2) * 2 ** -14 - 2 ** -14, 0.5 + (id >> 1) * 2 ** -18];
    const shape: Line = [
      [x, y],
      [x + 2 ** -14, y],
    ];
    return {id, tags: {highway: 'secondary', oneway}, shape};
  });
  return buildRoads(ways);
}

const traffic = (seed: number, oneway = 'no') => new CityTraffic(avenues(oneway), [0.5, 0.5], seed);
const flows = (city: CityTraffic, seconds: number) => city.carriageways.map(way => city.flowAt(way, seconds));

describe('CityTraffic', () => {
  it('depends on the seed and the time, and on nothing else', () => {
    const city = traffic(1);
    assert.notDeepEqual(flows(city, 1030), flows(city, 1000));
    assert.notDeepEqual(flows(traffic(2), 1000), flows(city, 1000));
    assert.deepEqual(flows(traffic(1), 1000), flows(city, 1000));
  });

  it('has some jams and mostly free flow', () => {
    const speeds = flows(traffic(1), 1000).flatMap(flow => flow.map(each => each.relativeSpeed));
    assert.ok(speeds.every(speed => speed >= 0 && speed <= 1));
    assert.ok(speeds.some(speed => speed > 0 && speed < 0.35));
    assert.ok(speeds.filter(speed => speed >= 0.75).length > speeds.length / 2);
  });

  it('runs the two directions of a road on one line, reversed', () => {
    const [there, back] = traffic(1).carriageways.map(way => way.sections.flatMap(section => section.line));
    assert.deepEqual(back, there.toReversed());
  });

  it('gives a one-way road one direction, against the way if it is tagged so', () => {
    const {carriageways} = traffic(1, '-1');
    assert.equal(carriageways.length, 10);
    assert.ok(carriageways.every(({sections: [{line}]}) => line[1][0] < line[0][0]));
  });

  it('closes a few stretches, in both directions', () => {
    const closed = flows(traffic(1), 1000).map(flow => flow.map(each => each.closed));
    const closedWays = closed.filter(way => way.includes(true)).length;
    assert.ok(closedWays >= 2 && closedWays <= 8);
    for (let id = 0; id < closed.length; id += 2) assert.deepEqual(closed[id + 1], closed[id].toReversed());
  });
});
