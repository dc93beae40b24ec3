import assert from 'node:assert/strict';
import {it} from 'node:test';
import {overlayOn} from './drawn-values.fixture.ts';

const PARAMETERS = {color: 'red', width: '2px', outline: {color: 'blue', width: '1px'}};
const styles = {mine: {base: 'lines', shaders: {attributes: {speed: {type: 'float'}}}}};

async function keysOf(parameters, rest) {
  const rule = {
    id: 'l',
    source: 's',
    draw: ['mine', 'polygons', 'points'],
    parameters: {...PARAMETERS, ...parameters},
    ...rest,
  };
  const {plan} = await overlayOn([], {styles, rules: [rule]});
  const layers = plan.layers.filter(layer => layer.rule.style.name !== 'lines');
  assert.equal(layers.length, 4);
  return {geometry: layers.map(layer => layer.geometryKey), values: layers.map(layer => layer.valuesKey)};
}

it('keeps all geometry, and no values, when a colour, an alpha or an attribute changes', async () => {
  const before = await keysOf({});
  for (const change of [
    {color: 'feature.colour'},
    {alpha: 0.5},
    {attributes: {speed: 1}},
    {outline: {...PARAMETERS.outline, alpha: 0.5}},
  ]) {
    const after = await keysOf(change);
    assert.deepEqual(after.geometry, before.geometry);
    assert.ok(after.values.every((key, index) => key !== before.values[index]));
  }
});

it('keeps the meshes when a width or a dash changes', async () => {
  assert.deepEqual(
    (await keysOf({width: '9px', dash: '1 2'})).geometry.slice(0, 3),
    (await keysOf({})).geometry.slice(0, 3),
  );
});

it('builds anew when a filter or a join changes', async () => {
  const before = await keysOf({});
  for (const after of [await keysOf({}, {filter: {a: 1}}), await keysOf({join: 'round'})]) {
    assert.ok(after.geometry.every((key, index) => key !== before.geometry[index]));
  }
});
