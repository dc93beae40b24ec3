import assert from 'node:assert/strict';
import {it} from 'node:test';
import {childrenOf, EXTENT, UNITS_PER_PIXEL} from '@traffic-map/geo/tile-id';
import fc from 'fast-check';
import {LINE, POINT, POLYGON, TileFeature} from '../data/tile-feature.ts';
import {lengthOf} from '../geometry/part.ts';
import {distanceToLine, isInside} from '../picking/intersects.ts';
import {lines, select, square} from '../tiles.fixtures.ts';
import {buildLabels} from './build-labels.ts';
import {GlyphCache} from './glyph-cache.ts';
import {mergeLines} from './merge-lines.ts';

const GLYPH = {id: 0, advance: 12, left: 1, top: -8, width: 10, height: 16};
const ALONG = {'symbol-placement': 'line'};
const named = (type, part, name = 'Main') => new TileFeature(type, undefined, {name}, [part]);

function build(layout, features, tile) {
  const glyphs = new GlyphCache(async requests => requests.map(({clusters}) => clusters.map(() => GLYPH)));
  const images = new Map([['shield', {width: 20, height: 20, pixelRatio: 2, sdf: false}]]);
  const layer = {type: 'symbol', layout: {'text-field': '{name}', ...layout}};
  return buildLabels(select(layer, features, tile), {glyphs, images});
}
const labelsOf = async (...args) => (await build(...args)).labels;

it('labels a point in one slice only, and not in the buffer', async () => {
  const features = [named(POINT, [EXTENT / 2, EXTENT / 2]), named(POINT, [-5, 100]), named(POINT, [EXTENT, 100])];
  const slices = await Promise.all(childrenOf({z: 0, x: 0, y: 0}).map(tile => labelsOf({}, features, tile)));
  assert.equal(slices.flat().length, 1);
});

it('labels a bent polygon inside it', async () => {
  const horseshoe = [0, 0, 3000, 0, 3000, 600, 600, 600, 600, 2400, 3000, 2400, 3000, 3000, 0, 3000, 0, 0];
  const [{x, y}] = await labelsOf({}, [named(POLYGON, horseshoe)]);
  assert.ok(isInside(x, y, [horseshoe]) && distanceToLine([x, y, x, y], horseshoe) > 280);
});

it('gets through a sliver of absurd length', async () => {
  const sliver = [-2e9, 0, 2e9, 0, 2e9, 20, -2e9, 20, -2e9, 0];
  const labels = await labelsOf({}, [named(POLYGON, sliver), named(POLYGON, square(100, 100, 900), 'Park')]);
  assert.equal(labels.at(-1).shape.name, 'Park');
});

it('repeats a label along its line at the spacing', async () => {
  const labels = await labelsOf({...ALONG, 'symbol-spacing': 100}, [named(LINE, [10, 500, 8000, 500])]);
  const gaps = labels.slice(1).map(({x}, at) => Math.round((x - labels[at].x) / UNITS_PER_PIXEL));
  assert.deepEqual(gaps, [100, 100, 100, 100]);
});

it('names a street as near to its start in an overzoomed tile as in any other', async () => {
  const slice = {z: 1, x: 0, y: 0};
  for (const start of [-100, 100]) {
    const [plain] = await labelsOf(ALONG, [named(LINE, [2 * start, 500, 3600, 500])]);
    const [overzoomed] = await labelsOf(ALONG, [named(LINE, [start, 250, 1800, 250])], slice);
    assert.equal(Math.round(overzoomed?.x), Math.round(plain.x));
  }
});

it('puts every anchor on its line', async () => {
  await fc.assert(
    fc.asyncProperty(lines(-2000, 10_000), fc.constantFrom('line', 'line-center'), async (line, placement) => {
      for (const label of await labelsOf({'symbol-placement': placement}, [named(LINE, line)])) {
        const {x, y, segment} = label;
        assert.ok(distanceToLine([x, y, x, y], line) < 1e-6);
        assert.ok(distanceToLine([x, y, x, y], label.line.slice(segment, segment + 4)) < 1e-6);
      }
    }),
  );
});

it('keeps text off a line that is too short, or bends more than allowed', async () => {
  const corner = [named(LINE, [1000, 1000, 2000, 1000, 2000, 2000])];
  const center = {'symbol-placement': 'line-center'};
  assert.equal((await labelsOf(ALONG, [named(LINE, [100, 100, 300, 100])])).length, 0);
  assert.equal((await labelsOf(center, corner)).length, 0);
  assert.equal((await labelsOf({...center, 'text-max-angle': 100}, corner)).length, 1);
});

it('joins the blocks of a street, each too short by itself', async () => {
  const blocks = [2, 0, 3, 1].map(at => named(LINE, [100 + 200 * at, 100, 300 + 200 * at, 100]));
  assert.equal((await labelsOf(ALONG, blocks)).length, 1);
});

it('loses and adds no length when it joins lines', () => {
  const streets = fc.array(fc.record({name: fc.constantFrom('a', 'b'), line: lines(0, 1)}), {maxLength: 20});
  const lengthNamed = (list, wanted) => list.reduce((sum, {name, line}) => sum + (name === wanted) * lengthOf(line), 0);
  fc.assert(fc.property(streets, list => Math.abs(lengthNamed(mergeLines(list), 'a') - lengthNamed(list, 'a')) < 1e-9));
});

it('gives the two carriageways of a street one label', async () => {
  const both = [named(LINE, [100, 100, 2000, 100]), named(LINE, [2000, 200, 100, 200])];
  assert.equal((await labelsOf(ALONG, both)).length, 1);
});

it('keeps the text of a label whose icon is missing, and names the icon', async () => {
  const {labels, missingImages} = await build({'icon-image': 'absent'}, [named(POINT, [9, 9])]);
  assert.deepEqual([labels[0].shape.text.positions[0].block.quads.length, missingImages], [4, ['absent']]);
});

it('fits an icon around its text, with the padding', async () => {
  const layout = {'icon-image': 'shield', 'icon-text-fit': 'width', 'icon-text-fit-padding': [0, 5, 0, 3]};
  const [{shape}] = await labelsOf({...layout, 'text-size': 24}, [named(POINT, [9, 9])]);
  const {left, right, top, bottom} = shape.icon.box;
  assert.deepEqual([left, right, top, bottom].map(Math.round), [-27, 29, -5, 5]);
});

it('cuts off a text of a million characters', async () => {
  const [{shape}] = await labelsOf({}, [named(POINT, [9, 9], 'a'.repeat(1e6))]);
  assert.equal(shape.text.positions[0].block.quads.length, 1000);
});
