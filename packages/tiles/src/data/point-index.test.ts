import assert from 'node:assert/strict';
import {it} from 'node:test';
import {GeoJSONVT} from '@maplibre/geojson-vt';
import {EXTENT} from '@traffic-map/geo/tile-id';
import fc from 'fast-check';
import type {Feature} from 'geojson';
import {pointIndex} from './point-index.ts';

const BUFFER = 2048;
const degrees = (most: number) => fc.integer({min: -most, max: most}).map(whole => whole + 0.37);

it('cuts the same tiles as geojson-vt, also around the antimeridian', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(degrees(200), degrees(84)), {minLength: 1, size: 'medium'}),
      fc.nat(3),
      fc.nat(7),
      fc.nat(7),
      (points, z, column, row) => {
        const features = points.map((coordinates, id): Feature => ({
          type: 'Feature',
          id,
          properties: {},
          geometry: {type: 'Point', coordinates},
        }));
        const theirs = new GeoJSONVT({type: 'FeatureCollection', features}, {extent: EXTENT, buffer: BUFFER});
        const [ours, expected] = [pointIndex(features, BUFFER), theirs].map(index =>
          (index?.getTile(z, column % 2 ** z, row % 2 ** z)?.features ?? [])
            .map(({id, geometry}) => `${id} ${geometry}`)
            .sort(),
        );
        assert.deepEqual(ours, expected);
      },
    ),
  );
});
