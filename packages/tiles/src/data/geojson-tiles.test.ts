import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {EXTENT} from '@traffic-map/geo/tile-id';
import {compileSource} from '@traffic-map/style/json/compile-source';
import fc from 'fast-check';
import {tileGeoJson} from './geojson-tiles.ts';

const WORLD = {z: 0, x: 0, y: 0};
const pairs = (...list) => list.flatMap((item, at) => (at % 2 === 0 ? [[item, list[at + 1]]] : []));
const feature = (type, coordinates, properties, id) => ({
  type: 'Feature',
  id,
  properties,
  geometry: {type, coordinates},
});
const point = (lng, ...rest) => feature('Point', [lng, 10], ...rest);
const collection = (...features) => ({type: 'FeatureCollection', features});

const open = (data, options) => tileGeoJson(data, compileSource('test', {type: 'geojson', data: {}, ...options}, ''));
const featuresOf = (data, options, tile = WORLD) => open(data, options).tile(tile).layer('').features;

it('takes a collection, a feature, a bare geometry or a collection of geometries', () => {
  const {geometry} = point(0);
  for (const data of [collection(point(0)), point(0), geometry, {type: 'GeometryCollection', geometries: [geometry]}]) {
    assert.equal(featuresOf(data)[0].parts[0][0], EXTENT / 2);
  }
});

it('says what is not GeoJSON', () => {
  assert.throws(() => open({kind: 'roads'}), /not GeoJSON/);
  assert.throws(() => open({type: 'FeatureCollection'}), /no "features" list/);
});

it('skips broken features, names the first, and keeps the rest', () => {
  const tiles = open(collection(point(0), feature('Point', ['4', '52']), null, feature('Circle', []), point(20)));
  assert.match(tiles.fault.message, /^feature 1 is skipped: expected \[lng, lat\].*\(and 2 more\)$/);
  assert.equal(tiles.tile(WORLD).layer('').features.length, 2);
});

it('asks whether a file in metres is projected', () => {
  assert.match(open(feature('Point', [121_000, 487_000])).fault.message, /projected/);
});

it('leaves out empty geometries without a word, and ignores heights', () => {
  const tiles = open(
    collection({type: 'Feature', geometry: null}, feature('Polygon', []), feature('Point', [0, 0, 9])),
  );
  assert.equal(tiles.fault, undefined);
  assert.deepEqual(tiles.tile(WORLD).layer('').features[0].parts, [[EXTENT / 2, EXTENT / 2]]);
});

it('cuts any coordinates into finite points, or skips them', () => {
  const degrees = fc.constantFrom(0, 10, -90, 90, 180, -180, 400, 1e9, null);
  const nested = depth => (depth === 0 ? fc.tuple(degrees, degrees) : fc.array(nested(depth - 1), {maxLength: 4}));
  const types = ['Point', 'MultiPoint', 'LineString', 'MultiLineString', 'Polygon', 'MultiPolygon'];
  const shapes = fc.oneof(
    ...[0, 1, 1, 2, 2, 3].map((depth, at) => nested(depth).map(each => feature(types[at], each))),
  );
  fc.assert(
    fc.property(shapes, fc.boolean(), fc.boolean(), (shape, cluster, lineMetrics) => {
      const found = featuresOf(collection(shape, point(-100, {isGood: true})), {cluster, lineMetrics});
      assert.ok(found.some(({properties}) => properties.isGood || properties.cluster));
      assert.ok(found.every(({parts}) => parts.flat().every(Number.isFinite)));
    }),
  );
});

it('keeps ids, promotes a property, or numbers the features by their place in the file', () => {
  const ids = options =>
    featuresOf(collection(point(0, {code: 'a'}, 'x'), null, point(9, {code: 0}, 0)), options).map(({id}) => id);
  assert.deepEqual(ids({}), ['x', 0]);
  assert.deepEqual(ids({promoteId: 'code'}), ['a', 0]);
  assert.deepEqual(ids({generateId: true}), [0, 2]);
});

it('filters features before it cuts them', () => {
  const found = featuresOf(collection(point(0, {n: 1}), point(9, {n: 2})), {filter: ['>', ['get', 'n'], 1]});
  assert.deepEqual(
    found.map(({properties}) => properties),
    [{n: 2}],
  );
});

it('simplifies by the tolerance, and reaches over the border by the buffer', () => {
  const line = feature('LineString', pairs(-90, 10, -45, 10.1, -10, 10, 90, 10));
  const partOf = (options, tile) => featuresOf(line, options, tile)[0].parts[0];
  assert.deepEqual([partOf({}).length, partOf({tolerance: 0}).length], [4, 8]);
  assert.equal(partOf({buffer: 64}, {z: 1, x: 1, y: 0})[0], -EXTENT / 8);
});

it('tells which share of a line a tile holds', () => {
  const line = feature('LineString', pairs(-30, 10, 90, 10), {a: 1});
  const [{span, properties}] = featuresOf(line, {lineMetrics: true, buffer: 0}, {z: 1, x: 1, y: 0});
  assert.deepEqual([span.map(share => share.toFixed(3)), properties], [['0.250', '1.000'], {a: 1}]);
});

describe('clusters', () => {
  const crowd = () => collection(point(1, {n: 1}), point(2, {n: 2}), point(3, {n: 4}), point(100, {n: 8}, 'lone'));
  const counts = (options, tile, data = crowd()) =>
    featuresOf(data, {cluster: true, ...options}, tile).map(({properties}) => properties.point_count ?? 1);

  it('count their points, and sum up their properties in either spelling', () => {
    const clusterProperties = {
      sum: ['+', ['get', 'n']],
      most: [
        ['max', ['accumulated'], ['get', 'most']],
        ['get', 'n'],
      ],
    };
    const [cluster, lone] = featuresOf(crowd(), {cluster: true, clusterProperties});
    const {cluster_id: id, ...properties} = cluster.properties;
    assert.deepEqual(properties, {cluster: true, point_count: 3, point_count_abbreviated: 3, sum: 7, most: 4});
    assert.deepEqual([cluster.id, lone.id, lone.properties], [id, 'lone', {n: 8}]);
  });

  it('follow their radius, least size and deepest zoom', () => {
    assert.deepEqual(counts({clusterRadius: 1}), [1, 1, 1, 1]);
    assert.deepEqual(counts({clusterMinPoints: 4}), [1, 1, 1, 1]);
    assert.deepEqual(counts({clusterMaxZoom: 0}, {z: 1, x: 1, y: 0}), [1, 1, 1, 1]);
    assert.deepEqual(counts({clusterMaxZoom: 1}, {z: 1, x: 1, y: 0}), [3, 1]);
  });

  it('take in each point of a MultiPoint, and leave lines alone', () => {
    const data = collection(feature('MultiPoint', pairs(1, 1, 2, 2)), feature('LineString', pairs(1, 1, 20, 20)));
    assert.deepEqual(counts({}, WORLD, data), [1, 2]);
  });
});
