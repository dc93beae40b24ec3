import assert from 'node:assert/strict';
import {it} from 'node:test';
import {asText, evaluate} from '../value.ts';
import {compileFilter, compileValue} from './compile-value.ts';
import {propertiesOf} from './properties.ts';

const width = written => compileValue(written, propertiesOf('paint_line').get('line-width'), 'test');
const text = written => compileValue(written, propertiesOf('layout_symbol').get('text-field'), 'test');
const feature = properties => ({type: 2, id: 7, properties});
const passes = (filter, properties) => evaluate(compileFilter(filter, 'test'), {zoom: 0}, feature(properties));
const pairs = (...list) => list.flatMap((item, at) => (at % 2 === 0 ? [[item, list[at + 1]]] : []));

it('reads each kind of legacy function', () => {
  for (const [written, expected] of [
    [{stops: pairs(0, 0, 2, 10)}, 5],
    [{base: 3, stops: pairs(0, 0, 2, 8)}, 2],
    [{type: 'interval', stops: pairs(0, 4, 2, 8)}, 4],
    [{property: 'n', stops: pairs(0, 0, 6, 12)}, 6],
    [{property: 'n', type: 'identity'}, 3],
    [{property: 'kind', type: 'categorical', stops: pairs('a', 2, 'b', 9)}, 9],
    [{property: 'kind', type: 'categorical', stops: pairs('a', 2)}, 1],
    [{property: 'kind', type: 'categorical', stops: pairs('a', 2), default: 6}, 6],
    [{property: 'absent', stops: pairs(0, 0, 6, 12), default: 5}, 5],
    [{property: 'n', stops: pairs({zoom: 0, value: 3}, 2, {zoom: 2, value: 3}, 6)}, 4],
  ]) {
    assert.equal(evaluate(width(written), {zoom: 1}, feature({n: 3, kind: 'b'})), expected, JSON.stringify(written));
  }
});

it('fills in tokens, also in stops, and leaves out those that a feature lacks', () => {
  for (const written of ['{name} {absent}({n})', {stops: pairs(0, '{name} {absent}({n})')}]) {
    assert.equal(asText(evaluate(text(written), {zoom: 1}, feature({name: '{n}', n: 0}))), '{n} (0)');
  }
});

it('reads legacy filters, which compare only values of one type', () => {
  const properties = {kind: 'a', n: 2};
  for (const [filter, expected] of [
    [['==', 'kind', 'a'], true],
    [['==', 'n', '2'], false],
    [['!=', 'absent', 1], true],
    [['in', 'kind', 'b', 'a'], true],
    [['!in', 'kind', 'b', 'a'], false],
    [['!has', 'absent'], true],
    [['==', '$type', 'LineString'], true],
    [['in', '$id', 7, 8], true],
    [['any', ['>', 'absent', 1], ['>', 'n', 1]], true],
    [['none', ['>', 'absent', 1], ['<', 'n', 1]], true],
    [['all'], true],
  ]) {
    assert.equal(passes(filter, properties), expected, JSON.stringify(filter));
  }
});

it('reads each part of a filter that mixes the legacy form with expressions in its own way', () => {
  const isA = ['==', 'kind', 'a'];
  const isLarge = ['>', ['get', 'n'], 1];
  for (const [operator, expected] of [
    ['all', [true, false, false]],
    ['any', [true, true, false]],
    ['none', [false, false, true]],
  ]) {
    const samples = pairs('a', 2, 'b', 2, 'b', 0).map(([kind, n]) => passes([operator, isA, isLarge], {kind, n}));
    assert.deepEqual(samples, expected, operator);
  }
});

it('knows what a value depends on', () => {
  const curve = width(['step', ['zoom'], ['get', 'b'], 5, ['case', ['has', 'a'], 1, ['get', 'b']]]);
  assert.deepEqual([curve.byZoom, curve.reads.properties, curve.reads.anything], [true, ['a', 'b'], false]);
  assert.equal(width(['get', ['get', 'a']]).reads.anything, true);
  assert.equal(width(['feature-state', 'a']).reads.state, true);
  assert.equal(width(['get', 'a', ['literal', {a: 1}]]).reads, undefined);
});

it('does not take the labels of a match for expressions', () => {
  const {byZoom, reads} = width(['match', ['get', 'a'], ['zoom'], 1, ['id', 'x'], 2, 3]);
  assert.deepEqual([byZoom, reads.anything], [false, false]);
});
