import assert from 'node:assert/strict';
import {it} from 'node:test';
import fc from 'fast-check';
import {cssFontOf, isInUnicodeRange} from './font-names.ts';
import {composeGlyphs, fieldSize, readGlyphRange} from './glyph-range.ts';

/** A range with "A": 1 × 2 pixels of ink, 3 to the right and 4 down, with an advance of 9. */
function range(fieldBytes = 7 * 8) {
  const glyph = [8, 65, 18, fieldBytes, ...new Array(fieldBytes).fill(200), 24, 1, 32, 2, 40, 6, 48, 7, 56, 9];
  return Uint8Array.of(10, glyph.length + 2, 26, glyph.length, ...glyph);
}

it('reads the metrics and the field of a glyph', () => {
  const {field, width, height, left, top, advance} = readGlyphRange(range()).get(65);
  assert.deepEqual([field.length, width, height, left, top, advance], [56, 1, 2, 3, -4, 9]);
});

it('refuses a cut file, a field of the wrong size, and a web page', () => {
  assert.throws(() => readGlyphRange(range().subarray(0, 30)), /cut short/);
  assert.throws(() => readGlyphRange(range(50)), /glyph 65 has a bitmap of the wrong size/);
  assert.throws(() => readGlyphRange(Buffer.from('<!doctype html><title>Not found</title>')));
});

it('throws for damaged bytes, or gives fields that match their metrics', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(75), fc.nat(255)), {maxLength: 4}), changes => {
      const bytes = range();
      for (const [at, byte] of changes) bytes[at] = byte;
      let glyphs = [];
      try {
        glyphs = [...readGlyphRange(bytes).values()];
      } catch (error) {
        assert.ok(error instanceof Error);
      }
      for (const glyph of glyphs.filter(({width}) => width > 0)) {
        assert.equal(glyph.field.length, fieldSize(glyph).width * fieldSize(glyph).height);
      }
    }),
  );
});

it('stacks a second mark above the first', () => {
  const letter = readGlyphRange(range()).get(65);
  const mark = {...letter, left: -6, top: -1, advance: 0};
  const [once, twice] = [composeGlyphs([letter, mark]), composeGlyphs([letter, mark, mark])];
  assert.deepEqual([once.top, twice.top, twice.advance, twice.width], [-1, 2, 9, 1]);
});

it('finds family, weight and style in the name of a font', () => {
  assert.deepEqual(cssFontOf('Open Sans Semibold Italic,Arial Unicode MS Bold'), {
    fontFamily: '"Open Sans","Arial Unicode MS",sans-serif',
    fontWeight: '600',
    fontStyle: 'italic',
  });
  assert.deepEqual(
    ['Noto-Bold', 'Roboto Extra Light', 'Blackadder'].map(name => cssFontOf(name).fontWeight),
    ['700', '200', '400'],
  );
});

it('reads every form of a unicode range', () => {
  const holds = code => isInUnicodeRange('U+26,u+900-97f,U+4??', code);
  assert.deepEqual([0x26, 0x27, 0x97f, 0x980, 0x4ff].map(holds), [true, false, true, false, true]);
});
