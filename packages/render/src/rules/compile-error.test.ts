import assert from 'node:assert/strict';
import {it} from 'node:test';
import {describeCompileError} from './compile-error.ts';

const blocks = [
  {name: 'global', style: 'noise', code: 'float a;\r\nfloat b = filter;\r\n'},
  {name: 'color', style: 'mine', code: 'color.r = 1.'},
];
const describe = log => describeCompileError(log, {name: 'mine', base: 'lines', blocks});

it("names the style, the mixin's block and the author's line and names", () => {
  assert.equal(
    describe("ERROR: 1:2: 'Own_filter' : undeclared identifier\nERROR: 2:1: more\n\0"),
    `Style "mine": the global block of "noise", line 2: 'filter' : undeclared identifier (in "float b = filter;"). It is drawn as plain lines.`,
  );
});

it('blames the last line for a fault that shows only after the block', () => {
  assert.match(describe("ERROR: 2:3: '}' : syntax error"), /the color block, line 1: .*semicolon or a brace missing/);
});

it('passes on a log that names no block', () => {
  assert.match(describe('Linking failed: too many varyings'), /"mine": its shader does not compile: too many varyings/);
});
