import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {readTopology} from './topojson.ts';

const topology = (objects, rest) => ({type: 'Topology', objects, ...rest});

it('gives back any line that is cut into arcs, reversed or not, and quantized', () => {
  const position = fc.tuple(fc.nat(9999), fc.nat(9999));
  const piece = fc.record({steps: fc.array(position, {minLength: 1}), isReversed: fc.boolean()});
  fc.assert(
    fc.property(position, fc.array(piece, {minLength: 1}), (start, pieces) => {
      const line = [start];
      const arcs = pieces.map(({steps, isReversed}) => {
        const arc = [line.at(-1), ...steps];
        line.push(...steps);
        if (isReversed) arc.reverse();
        return arc.map(([x, y], at) => (at === 0 ? [x, y] : [x - arc[at - 1][0], y - arc[at - 1][1]]));
      });
      const road = {type: 'LineString', arcs: pieces.map(({isReversed}, index) => (isReversed ? ~index : index))};
      const read = readTopology(
        topology({road}, {arcs, transform: {scale: [0.5, 0.25], translate: [-3, 7]}}),
      ).collections;
      assert.deepEqual(
        read.road.features[0].geometry.coordinates,
        line.map(([x, y]) => [x * 0.5 - 3, y * 0.25 + 7]),
      );
    }),
  );
});

it('makes a feature of each member of a collection, with its id and properties', () => {
  const ring = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 0],
  ];
  const geometries = [
    {type: 'MultiPolygon', arcs: [[[0]]], id: 'a', properties: {n: 1}},
    {type: null},
    {type: 'Point', coordinates: [2, 3]},
  ];
  assert.deepEqual(
    readTopology(topology({all: {type: 'GeometryCollection', geometries}}, {arcs: [ring]})).collections.all.features,
    [
      {type: 'Feature', id: 'a', properties: {n: 1}, geometry: {type: 'MultiPolygon', coordinates: [[ring]]}},
      {type: 'Feature', properties: {}, geometry: {type: 'Point', coordinates: [2, 3]}},
    ],
  );
});

it('skips an invalid geometry, and says which and why', () => {
  const geometries = [
    {type: 'Point', coordinates: [0, 0]},
    {type: 'LineString', arcs: [4]},
  ];
  const {collections, fault} = readTopology(topology({roads: {type: 'GeometryCollection', geometries}}));
  assert.equal(collections.roads.features.length, 1);
  assert.equal(fault.message, 'geometry 1 of "roads" is skipped: it uses arc 4, and there are only 0');
});

it('refuses a topology without objects, or with half a transform', () => {
  assert.throws(() => readTopology({type: 'Topology'}), /no "objects"/);
  assert.throws(() => readTopology(topology({}, {transform: {scale: 1}})), /"transform" needs/);
});
