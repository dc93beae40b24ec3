import assert from 'node:assert/strict';
import {it} from 'node:test';
import {quote} from './json.ts';
import {MapError, toProblem, withoutSecrets} from './map-error.ts';

it('blanks keys, tokens, signatures and passwords in a URL, and keeps the rest', () => {
  for (const name of ['key', 'apiKey', 'api_key', 'access_token', 'X-Amz-Signature', 'sig', 'subscription-key']) {
    assert.equal(withoutSecrets(`https://a.test/t?v=1&${name}=SECRET&z=2`), `https://a.test/t?v=1&${name}=…&z=2`);
  }
  assert.equal(withoutSecrets('read https://me:SECRET@a.test/x@2x.png'), 'read https://a.test/x@2x.png');
});

it('keeps a key out of the message and the URL of an error', () => {
  const error = new MapError('http', 'cannot read /a?key=SECRET now', {url: '/a?key=SECRET', status: 403});
  assert.deepEqual(toProblem(error, 'other', 'Source "a"'), {
    code: 'http',
    message: 'Source "a": cannot read /a?key=… now',
    url: '/a?key=…',
    status: 403,
  });
});

it('gives a foreign error the code of its place, and blanks it too', () => {
  assert.deepEqual(toProblem(new TypeError('/a?token=SECRET'), 'network'), {code: 'network', message: '/a?token=…'});
  assert.deepEqual(toProblem('plain', 'internal'), {code: 'internal', message: 'plain'});
});

it('leaves no part of a key in a value that is quoted and cut short', () => {
  for (const url of [
    `https://traffic.tomtom.com/tsq/hdt/DEU-HDT-OPENLR/${'SECRET'.repeat(5)}/content.xml`,
    `https://user:${'SECRET'.repeat(10)}@a.test/`,
  ]) {
    assert.doesNotMatch(new MapError('bad-attribute', `src=${quote(url)}`).message, /SEC/);
  }
});
