import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {GeoJSONVT} from '@maplibre/geojson-vt';
import {EXTENT} from '@traffic-map/geo/tile-id';
import fc from 'fast-check';
import {boxIndex} from './box-index.ts';

const OPTIONS = {extent: EXTENT, buffer: 512, tolerance: 3, maxZoom: 18};
const degrees = most => fc.integer({min: -most * 997, max: most * 997}).map(steps => steps / 997);
const position = fc.tuple(degrees(220), degrees(89));
const line = fc.array(position, {minLength: 2, maxLength: 4});
const triangle = fc.tuple(position, position, position).map(corners => [[...corners, corners[0]]]);
const shape = (type, coordinates) => fc.record({type: fc.constant(type), coordinates});
const geometry = fc.oneof(
  shape('Point', position),
  shape('LineString', line),
  shape('MultiLineString', fc.tuple(line, line)),
  shape('MultiPolygon', fc.tuple(triangle)),
  fc.tuple(shape('MultiPoint', line)).map(geometries => ({type: 'GeometryCollection', geometries})),
);
const featureOf = (geometry, id) => ({type: 'Feature', id, properties: {}, geometry});

/** Cutting in steps may start a ring elsewhere, so shapes are compared by their extent. */
function outlines(tile) {
  return (tile?.features ?? []).map(({id, type, geometry}) => {
    const numbers = geometry.flat(2).map(units => units || 0);
    const axes = [0, 1].map(axis => numbers.filter((_, at) => at % 2 === axis));
    return [id, type, ...axes.flatMap(values => [Math.min(...values), Math.max(...values)])];
  });
}

describe('an index of boxes', () => {
  it("cuts what geojson-vt's own index cuts, also across the antimeridian", () => {
    const agrees = (geometries, z, x, y, lineMetrics) => {
      const features = geometries.map(featureOf);
      const options = {...OPTIONS, lineMetrics};
      const indexes = [boxIndex(features, options), new GeoJSONVT({type: 'FeatureCollection', features}, options)];
      const [ours, theirs] = indexes.map(index => outlines(index.getTile(z, x % 2 ** z, y % 2 ** z)));
      assert.deepEqual(ours, theirs);
    };
    const tile = [fc.nat(3), fc.nat(7), fc.nat(7)];
    fc.assert(fc.property(fc.array(geometry), ...tile, fc.boolean(), agrees), {seed: 1, numRuns: 300});
  });

  it('leaves a large feature to that index', () => {
    const coordinates = Array.from({length: 1001}, (_, at) => [at / 100, 0]);
    assert.equal(boxIndex([featureOf({type: 'LineString', coordinates}, 0)], OPTIONS), undefined);
  });
});
