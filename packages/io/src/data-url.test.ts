import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {readDataUrl} from './data-url.ts';

it('reads any bytes from base64, and any text whether it is escaped or not', () => {
  fc.assert(
    fc.property(fc.uint8Array(), fc.string({unit: 'grapheme'}), (bytes, text) => {
      assert.deepEqual(readDataUrl(`data:image/png;base64,${Buffer.from(bytes).toString('base64')}`), bytes);
      for (const written of [encodeURIComponent(text), text.replaceAll('%', '%25')]) {
        assert.deepEqual(readDataUrl(`data:,${written}`), new TextEncoder().encode(text));
      }
    }),
  );
});

it('says what is wrong with a malformed one', () => {
  assert.throws(() => readDataUrl('data:text'), /no comma/);
  assert.throws(() => readDataUrl('data:;base64,!'), /not valid base64/);
});
