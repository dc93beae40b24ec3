import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {compileWalk} from './regex-walk.ts';
import {Run} from './run.ts';

const {pattern} = fc.letrec(tie => {
  const part = tie('pattern');
  const quantifier = fc.constantFrom('*', '+', '?', '*?', '+?', '{2}', '{1,}', '{0,2}?');
  return {
    pattern: fc.oneof(
      {maxDepth: 4},
      fc.constantFrom('a', 'b', 'A', '.', '\\d', '[^a]', '[\\])|]', '\\x61', '^', '$', '\\b', '\\1', ''),
      fc.tuple(part, part).map(parts => parts.join('')),
      fc.tuple(part, part).map(parts => parts.join('|')),
      fc
        .tuple(fc.constantFrom('(', '(?:'), part, quantifier)
        .map(([start, inner, count]) => `${start}${inner})${count}`),
      fc.tuple(fc.constantFrom('(', '(?=', '(?!', '(?<=', '(?<!'), part).map(([start, inner]) => `${start}${inner})`),
    ),
  };
});

it('ends where the native engine does, so that its steps are a fair price for that search', () => {
  const text = fc.string({unit: fc.constantFrom('a', 'b', 'A', '1', ' ', ')'), maxLength: 6});
  fc.assert(
    fc.property(pattern, fc.constantFrom('', 'i', 'u', 'm'), text, (inner, flags, subject) => {
      const source = `(a?)${inner}`;
      const native = new RegExp(source, `${flags}y`);
      assert.equal(compileWalk(source, flags)(new Run({}), subject, 0), native.test(subject) ? native.lastIndex : -1);
    }),
    {numRuns: 3000},
  );
});
