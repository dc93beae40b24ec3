import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {decodeText} from './decode-text.ts';

it('reads UTF-8 and UTF-16 of either order, with and without a byte-order mark', () => {
  fc.assert(
    fc.property(fc.string({unit: 'grapheme'}), fc.constantFrom('', '\ufeff'), (content, mark) => {
      const text = `{"${content}"}`;
      const little = Buffer.from(mark + text, 'utf16le');
      for (const bytes of [Buffer.from(mark + text), little, Buffer.from(little).swap16()]) {
        assert.equal(decodeText(bytes), text);
      }
    }),
  );
});

it('reads what is not UTF-8 as the Western Windows code page', () => {
  assert.equal(decodeText(Buffer.from('Zürich, Besançon', 'latin1')), 'Zürich, Besançon');
});

it('drops the byte-order mark of a UTF-8 file that has a stray legacy byte', () => {
  assert.equal(decodeText(Buffer.concat([Buffer.from('\ufeff'), Buffer.from('"é"', 'latin1')])), '"é"');
});

it('reads no bytes as no text', () => {
  assert.equal(decodeText(new Uint8Array()), '');
});

it('reads the characters that Windows-1252 has beyond Latin-1', () => {
  assert.equal(decodeText(Buffer.from('\x84\x80 5\x93', 'latin1')), '„€ 5“');
});

it('loses only the stray byte in UTF-8', () => {
  assert.equal(decodeText(Buffer.concat([Buffer.from('Süd Léon'), Buffer.from([0xe9])])), 'Süd Léon\uFFFD');
  assert.equal(decodeText(Buffer.from('S\uFFFDd')), 'S\uFFFDd');
});
