import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {layerName} from '../plan.ts';
import {matchesPattern} from './apply-target.ts';
import {drawn, overlayOn} from './drawn-values.fixture.ts';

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
