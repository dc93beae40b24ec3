import assert from 'node:assert/strict';
import {it} from 'node:test';
import {compileFunction} from './scene-function.ts';

const GLOBAL = {
  language: 'nl',
  label: 'function(n, f) { return f.ref || global.name(f); }',
  name: 'function(f) { return f["name:" + global.language] || global.label(0, f); }',
  any: 'function() { return arguments[0].a; }',
  dice: 'function() { return Math.random(); }',
};
const readsOf = body => compileFunction(`function() { ${body} }`, GLOBAL).reads;

it('lists the properties that a function names', () => {
  const body =
    'var f = feature; const {c} = f; return feature && feature.a.x + f["b"] + ("d" in f) + f.hasOwnProperty("e")';
  const {properties, ...rest} = readsOf(body);
  assert.deepEqual(properties.sort(), ['a', 'b', 'c', 'd', 'e']);
  assert.deepEqual(rest, {anything: false, zoom: false});
});

it('follows the feature into helpers, also round a cycle', () => {
  assert.deepEqual(readsOf('return global.label(1, feature)'), {
    properties: ['ref', 'name:nl'],
    anything: false,
    zoom: false,
  });
});

it('takes the parameter of an arrow function for the feature', () => {
  assert.deepEqual(compileFunction('({a}) => a').reads.properties, ['a']);
  assert.equal(compileFunction('f => f.a').call({feature: {a: 2}}), 2);
});

it('says "anything" where it loses sight of the feature', () => {
  for (const body of [
    'return feature[feature.key]',
    'return Object.keys(feature).length',
    'var f; f = feature; return f.a',
    'return [feature][0].a',
    'return (feature || {}).a',
    'for (var k in feature) return k',
    'const {...all} = feature; return all.a',
    'return global.any(feature)',
    'return arguments[0].a',
    'var global = {language: "de"}; return feature[global.language]',
    'return $id',
    'return global.dice()',
  ]) {
    assert.equal(readsOf(body).anything, true, body);
  }
});

it('knows whether the zoom counts', () => {
  assert.deepEqual(
    ['$zoom', '$meters_per_pixel', 'feature.$zoom'].map(text => readsOf(`return ${text}`).zoom),
    [true, true, false],
  );
});
