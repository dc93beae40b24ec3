// Measures what is drawn on a map that is otherwise transparent.
import {pixelsOf} from './pixels.js';

export async function idlePixels(map) {
  await map.whenIdle();
  return pixelsOf(map);
}

export function alphasOf({data}) {
  return data.filter((_, at) => at % 4 === 3);
}

/** In opaque pixels. */
export function inkOf(pixels) {
  return alphasOf(pixels).reduce((sum, alpha) => sum + alpha, 0) / 255;
}

/** The connected patches that are at least half opaque, from left to right. `x` and `y` are the middle of each. */
export function blotsOf(pixels) {
  const {width} = pixels;
  const alphas = alphasOf(pixels);
  const blots = [];
  for (let first = 0; first < alphas.length; first++) {
    if (alphas[first] < 128) continue;
    let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
    for (const pending = [first]; pending.length > 0;) {
      const at = pending.pop();
      if (!(alphas[at] >= 128)) continue;
      alphas[at] = 0;
      const [x, y] = [at % width, Math.floor(at / width)];
      [left, top, right, bottom] = [
        Math.min(left, x),
        Math.min(top, y),
        Math.max(right, x + 1),
        Math.max(bottom, y + 1),
      ];
      pending.push(at - width, at + width, x > 0 ? at - 1 : at, x < width - 1 ? at + 1 : at);
    }
    blots.push({left, right, x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top});
  }
  return blots.sort((a, b) => a.left - b.left);
}
