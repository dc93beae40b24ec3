import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import fc from 'fast-check';
import {drawn, sceneOf} from './drawn-values.fixture.ts';

const METERS_A_PIXEL = 40_075_016.686 / (256 * 2 ** 14);
const near = (actual, expected) => assert.ok(Math.abs(actual - expected) < 1e-6, `${actual} should be ${expected}`);

/** A group of this style, with a sublayer over it. */
async function group(style, parameters, {sublayer = '', styles = ''} = {}) {
  const {plan} = await sceneOf(`
    styles: {${styles}}
    layers: {l: {data: {source: s}, draw: {${style}: {order: 1, ${parameters}}}, sub: {draw: {${style}: {${sublayer}}}}}}`);
  return plan;
}

describe('stops and units', () => {
  const widthAt = async (width, zoom) =>
    drawn(await group('lines', `color: red, width: ${width}`), 'line', 'line-width', {n: 30}, zoom)[0];

  it('takes bare numbers and the results of functions for metres', async () => {
    for (const width of ['30', '30m', '"function() { return feature.n; }"'])
      near(await widthAt(width), 30 / METERS_A_PIXEL);
  });

  it("reads stops at the scene's zoom, linearly and clamped", async () => {
    await fc.assert(
      fc.asyncProperty(fc.nat(22), fc.integer({min: 1, max: 50}), async (zoom, last) => {
        const share = Math.min(1, Math.max(0, (zoom + 1 - 10) / 8));
        near(await widthAt(`[[10, 2px], [18, ${last}px]]`, zoom), 2 + (last - 2) * share);
      }),
      {numRuns: 50},
    );
  });

  it('brings pixels and metres to one unit before it mixes them', async () => {
    near(await widthAt('[[12, 2px], [16, 100m]]'), (2 + 100 / METERS_A_PIXEL) / 2);
  });

  it("adds an outline's width on each side", async () => {
    const plan = await group('lines', 'color: red, width: 4px, outline: {color: blue, width: 1.5px}');
    assert.deepEqual(drawn(plan, 'line', 'line-width'), [7, 4]);
  });
});

describe('alpha', () => {
  const alphas = (plan, geometry, name) => drawn(plan, geometry, name, {a: 0.125}).map(color => color.a);
  const fill = async (parameters, sublayer) =>
    alphas(await group('overlay_polygons', parameters, {sublayer}), 'polygon', 'fill-color');
  const HALF_RED = 'color: [1, 0, 0, 0.5]';

  it("replaces the colour's own, as a value, stops or a function", async () => {
    assert.deepEqual(await fill(`${HALF_RED}, alpha: 0.75`), [0.75]);
    assert.deepEqual(await fill(`${HALF_RED}, alpha: 0`), [0]);
    assert.deepEqual(await fill(`${HALF_RED}, alpha: [[13, 0], [17, 1]]`), [0.25]);
    assert.deepEqual(await fill(`${HALF_RED}, alpha: "function() { return feature.a; }"`), [0.125]);
  });

  it('inherits without compounding, and is taken back by null', async () => {
    assert.deepEqual(await fill('color: red, alpha: 0.25', HALF_RED), [0.25]);
    assert.deepEqual(await fill('color: red, alpha: 0.25', 'alpha: 0.5'), [0.5]);
    assert.deepEqual(await fill(`${HALF_RED}, alpha: 0.25`, 'alpha: null'), [0.5]);
  });

  it('supplies no missing colour', async () => {
    assert.deepEqual(await fill('alpha: 0.5'), []);
  });

  it('is separate for an outline, and for the fill and the stroke of a font', async () => {
    const line = await group('overlay_lines', 'color: red, alpha: 0.5, width: 2px, outline: {color: red, width: 1px}');
    assert.deepEqual(alphas(line, 'line', 'line-color'), [1, 0.5]);
    const point = await group('points', 'color: red, outline: {color: red, width: 1, alpha: 0.25}');
    assert.deepEqual(
      [...alphas(point, 'point', 'icon-color'), ...alphas(point, 'point', 'icon-halo-color')],
      [1, 0.25],
    );
    const text = await group('text', 'font: {fill: red, alpha: 0.5, stroke: {color: red, width: 2, alpha: 0.25}}');
    assert.deepEqual(
      [...alphas(text, 'point', 'text-color'), ...alphas(text, 'point', 'text-halo-color')],
      [0.5, 0.25],
    );
  });
});

describe('custom attributes', () => {
  async function valuesOf(value, {type = 'float', defaults = ''} = {}) {
    const styles = `mine: {base: lines, shaders: {attributes: {v: {type: ${type}}}}, draw: {${defaults}}}`;
    const plan = await group('mine', `color: red, width: 1px, ${value && `attributes: {v: ${value}}`}`, {styles});
    return [0, 1, 2, 3].flatMap(part => drawn(plan, 'line', `custom-0-${part}`, {n: 3}));
  }

  it("takes a value, stops, a function, or else the style's default", async () => {
    assert.deepEqual(await valuesOf('-2.5'), [-2.5]);
    assert.deepEqual(await valuesOf('[[12, 0], [16, 10]]'), [5]);
    assert.deepEqual(await valuesOf('"function() { return [feature.n, 1]; }"', {type: 'vec2'}), [3, 1]);
    assert.deepEqual(await valuesOf('', {defaults: 'attributes: {v: 9}'}), [9]);
  });

  it('is 0 for anything missing, non-numeric or throwing, and passes NaN through', async () => {
    for (const value of [
      '',
      'null',
      'word',
      'true',
      '"function() { return \'3\'; }"',
      '"function() { return feature.x.y; }"',
    ]) {
      assert.deepEqual(await valuesOf(value), [0], value);
    }
    assert.deepEqual(await valuesOf('.nan'), [NaN]);
  });
});
