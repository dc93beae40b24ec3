import assert from 'node:assert/strict';
import {it} from 'node:test';
import {evaluate} from '@traffic-map/style/value';
import fc from 'fast-check';
import {POINT, TileFeature} from './data/tile-feature.ts';
import {FeatureStates} from './feature-states.ts';
import {evaluateValues, readValue} from './feature-values.ts';
import {select} from './tiles.fixtures.ts';

const points = list => list.map((properties, id) => new TileFeature(POINT, id, properties, [[100, 100]]));
const idsOf = selection => selection.features.map(({id}) => id);

function valuesOf(paint, features, {states = new FeatureStates(), blend = 0} = {}) {
  const selection = select({type: 'circle', paint}, features);
  const values = evaluateValues(selection, selection.layer.paint, ({id}) => states.get('', id));
  const isColor = values.columns[0].endsWith('color');
  return features.map((_, row) => {
    const out = new Float32Array(isColor ? 4 : 1);
    readValue(values, row, isColor, blend, out);
    return [...out].map(number => Math.round(number * 100) / 100);
  });
}

it('selects by class exactly what it would feature by feature', () => {
  const value = fc.constantFrom(0, 1, '1', '', true, null);
  const features = fc.array(
    fc.tuple(fc.integer({min: 1, max: 3}), fc.record({a: value, b: value}, {requiredKeys: []})),
  );
  const filters = fc.constantFrom(
    ['has', 'a'],
    ['==', ['get', 'a'], ['get', 'b']],
    ['any', ['==', '$type', 'Point'], ['==', 'b', 1]],
    ['==', ['%', ['id'], 2], 0],
    ['has', 'b', ['properties']],
  );
  fc.assert(
    fc.property(features, filters, (list, filter) => {
      const all = list.map(([type, properties], id) => new TileFeature(type, id, properties, [[1, 1]]));
      const selection = select({type: 'circle', filter}, all);
      const expected = all.filter(feature => evaluate(selection.layer.filter, {zoom: 0}, feature));
      assert.deepEqual(selection.features, expected);
    }),
  );
});

it('evaluates once for each class of features', () => {
  const selection = select(
    {type: 'circle', paint: {'circle-radius': ['get', 'a']}},
    points([1, 2, 1, 2].map((a, b) => ({a, b}))),
  );
  let runs = 0;
  const resultAt = selection.byClass(
    [selection.layer.paint['circle-radius']],
    ({properties}) => (runs++, properties.a),
  );
  assert.deepEqual([[0, 1, 2, 3].map(resultAt), runs], [[1, 2, 1, 2], 2]);
});

it('orders by the sort key, and by the data where keys are equal', () => {
  const layer = {type: 'circle', layout: {'circle-sort-key': ['get', 'k']}};
  assert.deepEqual(idsOf(select(layer, points([{k: 2}, {k: -1}, {k: 2}, {k: 1}]))), [1, 3, 0, 2]);
});

it('leaves out what is far from a slice', () => {
  const near = tile => idsOf(select({type: 'circle'}, points([{}]), tile));
  assert.deepEqual([near({z: 2, x: 0, y: 0}), near({z: 2, x: 3, y: 0})], [[0], []]);
});

it('packs premultiplied colours by feature', () => {
  const features = points([{color: 'rgba(255, 0, 102, 0.5)'}, {color: 'white'}]);
  assert.deepEqual(valuesOf({'circle-color': ['get', 'color']}, features), [
    [0.5, 0, 0.2, 0.5],
    [1, 1, 1, 1],
  ]);
});

it('holds a value at two zooms, to be blended', () => {
  const paint = {'circle-radius': ['interpolate', ['linear'], ['zoom'], 0, ['get', 'r'], 1, 20]};
  assert.deepEqual(valuesOf(paint, points([{r: 4}]), {blend: 0.25}), [[8]]);
});

it('falls back to the default where a feature has a value of the wrong type', test => {
  test.mock.method(console, 'warn', () => {});
  assert.deepEqual(valuesOf({'circle-radius': ['get', 'r']}, points([{r: 'wide'}, {}])), [[5], [5]]);
  assert.deepEqual(valuesOf({'circle-color': ['get', 'c']}, points([{c: 'nope'}])), [[0, 0, 0, 1]]);
});

it('gives a feature its own state, by its id as a number or as text, until that is removed', () => {
  const states = new FeatureStates();
  const paint = {'circle-radius': ['+', ['number', ['feature-state', 'a'], 0], ['number', ['feature-state', 'b'], 0]]};
  const radii = () => valuesOf(paint, points([{}, {}]), {states}).flat();
  states.set({source: 'data', id: 1}, {a: 1});
  states.set({source: 'data', id: '1'}, {b: 2});
  assert.deepEqual(radii(), [0, 3]);
  states.remove({source: 'data', id: 1}, 'a');
  assert.deepEqual(radii(), [0, 2]);
  states.remove({source: 'data'});
  assert.deepEqual(radii(), [0, 0]);
});
