import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {checkNesting, parseJson, quote} from './json.ts';

function faultOf(parse, text) {
  try {
    parse(text);
    return undefined;
  } catch (error) {
    return error.message;
  }
}

function offsetIn(text, message) {
  const [line, column] = /line (\d+), column (\d+)/.exec(message).slice(1).map(Number);
  const linesAbove = text.split('\n').slice(0, line - 1);
  return linesAbove.reduce((sum, each) => sum + each.length + 1, 0) + column - 1;
}

it('names the line and column of a trailing comma, with either line end', () => {
  for (const end of ['\n', '\r\n']) {
    assert.throws(() => parseJson(['{', '  "a": [1, 2,]', '}'].join(end)), /unexpected "]" at line 2, column 14/);
  }
});

it('says that a cut file ends early, and that a web page is no JSON', () => {
  assert.throws(() => parseJson('{"a": [1'), /unexpected end at line 1, column 9/);
  assert.throws(() => parseJson(''), /it is empty/);
  assert.throws(() => parseJson('\n<!doctype html>'), /HTML or XML/);
});

it('puts a fault where JSON.parse does, or at the start of the word that holds it', () => {
  const damaged = fc
    .tuple(fc.jsonValue({maxDepth: 3}), fc.nat(), fc.constantFrom(...'{}[],:"\\x1\n', ''))
    .map(([value, at, mark]) => {
      const text = JSON.stringify({value}, null, 1);
      return text.slice(0, at % text.length) + mark + text.slice((at % text.length) + 1);
    });
  let compared = 0;
  fc.assert(
    fc.property(damaged, text => {
      const [ours, theirs] = [faultOf(parseJson, text), faultOf(JSON.parse, text)];
      assert.equal(ours === undefined, theirs === undefined);
      const position = /position (\d+)/.exec(theirs)?.[1];
      if (position === undefined) return;
      compared++;
      assert.ok(offsetIn(text, ours) <= Number(position));
      assert.match(text.slice(offsetIn(text, ours), Number(position)), /^[\w\\.+-]*$/);
    }),
  );
  assert.ok(compared > 50);
});

it('never quotes the text around a fault, which may hold a key', () => {
  assert.doesNotMatch(faultOf(parseJson, '{"apiKey": hunter2secret}'), /hunter2/);
});

it('finds a fault under a million open brackets', () => {
  assert.throws(() => parseJson('['.repeat(1e6)), /unexpected end at line 1, column 1000001/);
});

it('allows 128 levels of nesting, and refuses more, or an object that holds itself', () => {
  const nested = depth => JSON.parse('['.repeat(depth) + ']'.repeat(depth));
  const loop = {};
  loop.self = loop;
  checkNesting(nested(128));
  for (const value of [nested(129), loop]) assert.throws(() => checkNesting(value), /limit of 128/);
});

it('quotes values briefly, also those that JSON cannot spell', () => {
  assert.deepEqual([NaN, undefined, 'a'].map(quote), ['NaN', 'nothing', '"a"']);
  assert.ok(quote('x'.repeat(1000)).length < 70);
});
