import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {AuthorCode, withAuthorNames} from './author-code.ts';

const OURS = 'uniform float u_time;\nuniform mat4 u_matrix;\nfloat coverage(float d) { return d; }';
const fit = code => new AuthorCode(OURS, code).fit(code);

it("renames what clashes with the program or with ES 3.00, and can give the author's names back", () => {
  const code = 'float filter = coverage(u_matrix) + u_time + mine;';
  assert.equal(fit(code), 'float Own_filter = Own_coverage(Own_u_matrix) + u_time + mine;');
  assert.equal(withAuthorNames(fit(code)), code);
});

it('renames a function of ES 3.00 only where the author declares it', () => {
  assert.equal(fit('x = round(y);'), 'x = round(y);');
  assert.equal(fit('float round(float y); x = round(y);'), 'float Own_round(float y); x = Own_round(y);');
});

it('moves the initializers of global variables, but not of constants or locals', () => {
  const code = 'float t = max(u_time, 1.);\nconst float c = 1.;\nvoid f() { int i; float l = 2.; }';
  const author = new AuthorCode(OURS, code);
  assert.equal(author.fitGlobal(code), code.replace(' = max(u_time, 1.)', ''));
  assert.deepEqual(author.initializers, ['t = max(u_time, 1.);']);
});

it('keeps every line where it is', () => {
  const piece = fc.constantFrom(
    '\n',
    '\r\n',
    '/*',
    '*/',
    '//',
    '#extension a',
    '#if A',
    '#endif',
    'float a',
    '=',
    '1.',
    ';',
    '{',
    '}',
    ' ',
  );
  fc.assert(
    fc.property(fc.array(piece, {size: 'medium'}), pieces => {
      const code = pieces.join('');
      assert.equal(new AuthorCode(OURS, code).fitGlobal(code).split('\n').length, code.split('\n').length);
    }),
  );
});
