import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {layerName} from '../plan.ts';
import {drawn, overlayOn, sceneOf} from './drawn-values.fixture.ts';
import {matchesPattern} from './layer-names.ts';

const basemap = (color = 'red') => [
  {id: 'building', type: 'fill', source: 's', paint: {'fill-color': color, 'fill-opacity': 0.5}},
  {id: 'road', type: 'line', source: 's'},
  {id: 'label', type: 'symbol', source: 's', layout: {'text-field': 'a'}},
];
const lines = (id, rest) => ({id, source: 's', draw: ['lines'], parameters: {color: 'red'}, ...rest});
const lay = (...rules) => overlayOn(basemap(), {rules});
const namesOf = ({plan}) => plan.layers.map(layerName);

it('draws in order, over roads and under labels, unless "before" names a layer', async () => {
  const laid = await lay(lines('a'), lines('b', {before: 'road'}), lines('c'), lines('d', {before: 'a'}));
  assert.deepEqual(namesOf(laid), ['building', 'b', 'road', 'd', 'a', 'c', 'label']);
});

it('suggests a name for an unknown source, style, target or layer, and draws the rest', async () => {
  const laid = await lay(
    lines('a', {source: 'ss'}),
    lines('b', {draw: ['line']}),
    {id: 'c', target: 'biulding'},
    lines('d', {before: 'raod'}),
  );
  assert.deepEqual(
    laid.messages.map(message => /Did you mean "(\w+)"/.exec(message)?.[1]),
    ['s', 'lines', 'building', 'road'],
  );
  assert.deepEqual(namesOf(laid), ['building', 'road', 'd', 'label']);
});

it("gives a target's alpha to the features that match, in place of their opacity", async () => {
  const {plan} = await lay({id: 't', target: 'build*', filter: {tall: true}, parameters: {alpha: 0.8}});
  assert.deepEqual(
    [{tall: 1}, {}].flatMap(properties => drawn(plan, 'polygon', 'fill-opacity', properties)),
    [0.8, 0.5],
  );
});

it('hides a target, or only the features that match', async () => {
  assert.deepEqual(namesOf(await lay({id: 't', target: ['road', 'label'], hidden: true})), ['building']);
  const {plan} = await lay({id: 't', target: 'building', filter: {tall: true}, hidden: true});
  assert.deepEqual(
    [{tall: 1}, {}].map(properties => drawn(plan, 'polygon', 'fill-color', properties).length),
    [0, 1],
  );
});

it('lets a later target show features that an earlier one has faded out', async () => {
  const {plan} = await lay(
    {id: 'all', target: 'building', parameters: {alpha: 0}},
    {id: 'some', target: 'building', filter: {tall: true}, parameters: {alpha: 0.9}},
  );
  assert.deepEqual(
    [{tall: 1}, {}].flatMap(properties => drawn(plan, 'polygon', 'fill-opacity', properties)),
    [0.9, 0],
  );
});

it('takes thousands of targets on one layer, in a plan that can be sent to a worker', async () => {
  const rules = Array.from({length: 2000}, (_, n) => ({
    id: `${n}`,
    target: 'building',
    filter: {n},
    parameters: {alpha: n / 2000},
  }));
  const plan = structuredClone((await lay(...rules)).plan);
  assert.deepEqual(
    [0, 500, 2000].flatMap(n => drawn(plan, 'polygon', 'fill-opacity', {n})),
    [0, 0.25, 0.5],
  );
});

it('draws each solid once, with the alpha of the last target that takes it, in one more layer for each', async () => {
  const solids = {id: 'solids', type: 'fill-extrusion', source: 's', paint: {'fill-extrusion-opacity': 0.7}};
  const target = fc.record({n: fc.option(fc.nat(3), {nil: undefined}), alpha: fc.constantFrom(0, 0.25, 0.5, 1)});
  await fc.assert(
    fc.asyncProperty(fc.array(target, {maxLength: 8}), async targets => {
      const rules = targets.map(({n, alpha}) => ({
        id: 't',
        target: 'solids',
        filter: n === undefined ? n : {n},
        parameters: {alpha},
      }));
      const {plan} = await overlayOn([solids], {rules});
      assert.equal(new Set(plan.layers.map(({id}) => id)).size, 1 + rules.filter(({filter}) => filter).length);
      for (const n of [0, 1, 2, 3]) {
        const expected = targets.findLast(each => (each.n ?? n) === n)?.alpha ?? 0.7;
        assert.deepEqual(drawn(plan, 'polygon', 'fill-extrusion-opacity', {n}), [expected]);
      }
    }),
    {numRuns: 40},
  );
});

it('moves rules under the layers that they name, as if one after the other', async () => {
  const names = ['building', 'road', 'label', 'r0', 'r1', 'r2', 'r3', 'r4'];
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(undefined, ...names), {minLength: 5, maxLength: 5}), async befores => {
      const expected = ['building', 'road', ...names.slice(3), 'label'];
      for (const [index, before] of befores.entries()) {
        if (!before || before === `r${index}`) continue;
        const [moving] = expected.splice(expected.indexOf(`r${index}`), 1);
        expected.splice(expected.indexOf(before), 0, moving);
      }
      assert.deepEqual(namesOf(await lay(...befores.map((before, index) => lines(`r${index}`, {before})))), expected);
    }),
    {numRuns: 40},
  );
});

it('draws an outline once where two styles of a group share it', async () => {
  const {plan} = await sceneOf(`
    styles: {a: {base: lines}, b: {base: lines}, edge: {base: lines}}
    layers:
      roads:
        data: {source: s}
        draw: {g: {style: a, order: 1, color: red, width: 2px, outline: {style: edge, color: blue, width: 1px}}}
        wide: {filter: {wide: true}, draw: {g: {style: b}}}`);
  assert.deepEqual(drawn(plan, 'line', 'line-width').sort(), [2, 4]);
});

it('renews the values of a filtered target, and no geometry, when what lies under it changes', async () => {
  const top = {id: 'top', target: 'building', filter: {tall: true}, parameters: {color: 'blue'}};
  const under = color => ({id: 'under', target: 'building', parameters: {color}});
  const plans = [
    await overlayOn(basemap('red'), {rules: [top]}),
    await overlayOn(basemap('green'), {rules: [top]}),
    await lay(under('pink'), top),
    await lay(under('gold'), top),
  ];
  const distinct = key => new Set(plans.map(({plan}) => plan.layers[0][key])).size;
  assert.deepEqual([distinct('valuesKey'), distinct('geometryKey')], [4, 1]);
});

it('matches a wildcard as a regular expression would', () => {
  const text = (...units) => fc.string({unit: fc.constantFrom(...units), maxLength: 6});
  fc.assert(
    fc.property(text('a', 'b'), text('a', 'b', '*'), (name, pattern) => {
      assert.equal(matchesPattern(name, pattern), new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(name));
    }),
  );
});
