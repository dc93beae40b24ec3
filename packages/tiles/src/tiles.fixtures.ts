/** What the tests of this package start from: a layer as a style writes it, and features in tile units. */
import type {TileId} from '@traffic-map/geo/tile-id';
import {compileStyle} from '@traffic-map/style/json/compile-style';
import fc from 'fast-check';
import type {TileFeature} from './data/tile-feature.ts';
import type {Part} from './geometry/part.ts';
import {Slice} from './geometry/slice.ts';
import {Selection} from './selection.ts';

const WORLD: TileId = {z: 0, x: 0, y: 0};

/** `tile` is sliced from the tile of zoom 0, which holds the features. */
export function select(layer: object, features: TileFeature[], tile = WORLD): Selection {
  const {plan, errors} = compileStyle(
    {sources: {data: {type: 'geojson', data: {}}}, layers: [{id: 'layer', source: 'data', ...layer}]},
    '',
  );
  if (errors.length > 0) throw new Error(errors[0].message);
  return new Selection(plan.layers[0], {features, unbuffered: false}, new Slice(tile, WORLD));
}

export function square(left: number, top: number, size: number): Part {
  return [left, top, left + size, top, left + size, top + size, left, top + size, left, top];
}

export function lines(min: number, max: number): fc.Arbitrary<Part> {
  const units = fc.integer({min, max});
  return fc.array(fc.tuple(units, units), {minLength: 2, maxLength: 8}).map(points => points.flat());
}

/** Closed clockwise rings around the origin, which never cross themselves. */
export function stars(least: number, most: number): fc.Arbitrary<Part> {
  return fc.array(fc.integer({min: least, max: most}), {minLength: 5, maxLength: 12}).map(radii =>
    [...radii, radii[0]].flatMap((radius, index) => {
      const radians = (2 * Math.PI * (index % radii.length)) / radii.length;
      return [Math.round(radius * Math.cos(radians)), Math.round(radius * Math.sin(radians))];
    }),
  );
}
