import assert from 'node:assert/strict';
import {it} from 'node:test';
import {parseYaml} from '../scene/files/yaml.ts';
import {Notes} from './notes.ts';
import {StyleBook} from './style-book.ts';

function styleA(yaml) {
  const notes = new Notes();
  const written = Object.entries(parseYaml(yaml)).map(([name, json]) => [name, {json}]);
  return {
    style: new StyleBook(new Map(written), notes).get('a'),
    messages: notes.all.map(note => note.problem.message),
  };
}

it('mixes in order with the style itself last, and takes a style reached twice once', () => {
  const {style} = styleA(`
    root: {base: polygons, animated: true, shaders: {blocks: {color: root}, defines: {N: 1, ON: true}}, draw: {outline: {width: 1}}}
    b: {mix: root, base: lines, animated: false, shaders: {blocks: {color: b}, defines: {ON: false}}}
    c: {mix: root, blend: add, shaders: {blocks: {color: [c1, c2]}}}
    a: {mix: [c, b], shaders: {blocks: {color: a}, defines: {N: 3}}, draw: {outline: {color: red}}}`);
  assert.deepEqual(
    style.blocks.map(block => block.code),
    ['root', 'c1', 'c2', 'b', 'a'],
  );
  assert.deepEqual([style.base, style.blend, style.isAnimated], ['lines', 'add', true]);
  assert.deepEqual(style.defines, [['N', '3.0']]);
  assert.deepEqual(style.draw, {outline: {width: 1, color: 'red'}});
});

it('types uniforms by their values', () => {
  const {style} = styleA(
    'a: {base: lines, shaders: {uniforms: {f: 1, b: false, v: [1, 2, 3], fs: [1, 2, 3, 4, 5], vs: [[1, 2], [3, 4]], t: red}}}',
  );
  assert.deepEqual(
    style.uniforms.map(({type, length}) => type + (length ?? '')),
    ['float', 'bool', 'vec3', 'float5', 'vec22', 'sampler2D'],
  );
});

it('draws nothing without a base', () => {
  assert.equal(styleA('a: {blend: add}').style, undefined);
});

it('reports a circle of mixins, and suggests a name for an unknown one', () => {
  const {style, messages} = styleA('a: {base: lines, mix: [stripes, strips]}\nstripes: {mix: a}');
  assert.equal(style.base, 'lines');
  assert.match(messages[0], /a → stripes → a/);
  assert.match(messages[1], /no style "strips". Did you mean "stripes"/);
});

it("names an attribute that clashes with a built-in or with a mixin's type, and drops the blocks", () => {
  const own = styleA('a: {base: lines, shaders: {attributes: {position: {type: float}}, blocks: {color: x}}}');
  assert.match(own.messages[0], /"a".*"position" clashes with a built-in/);
  const mixed = styleA(
    'b: {shaders: {attributes: {v: {type: vec2}}}}\na: {base: lines, mix: b, shaders: {attributes: {v: {type: float}}, blocks: {color: x}}}',
  );
  assert.match(mixed.messages[0], /"v" is a vec2 in "b".*float in "a"/);
  assert.deepEqual([own.style.blocks, mixed.style.blocks], [[], []]);
});
