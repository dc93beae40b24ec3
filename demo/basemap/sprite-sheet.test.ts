import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {PNG} from 'pngjs';
import {spriteSheet} from './sprite-sheet.ts';

const OUTLINE_ALPHA = 191;

describe('spriteSheet', () => {
  for (const pixelRatio of [1, 2]) {
    it(`draws every icon clear of its cell's border at ${pixelRatio}x`, () => {
      const {index, png} = spriteSheet(pixelRatio);
      const sheet = PNG.sync.read(png);
      for (const [name, {x, width, height}] of Object.entries(index)) {
        const cell = Array.from({length: width * height}, (_, at) => [at % width, Math.floor(at / width)]);
        const inked = cell.filter(
          ([across, down]) => sheet.data[(down * sheet.width + x + across) * 4 + 3] > OUTLINE_ALPHA,
        );
        assert.ok(inked.length > 15 * pixelRatio ** 2, name);
        assert.ok(
          inked.flat().every(at => at >= 2 * pixelRatio && at < width - 2 * pixelRatio),
          name,
        );
      }
    });
  }
});
