import {expect} from 'chai';

/** The pixels of an image file. A colour is `[r, g, b, a]` from 0 to 255, not premultiplied. */
export async function decode(blob) {
  const bitmap = await createImageBitmap(blob);
  const {width, height} = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  const {data} = context.getImageData(0, 0, width, height);
  const colorAt = index => [...data.subarray(index * 4, index * 4 + 4)];
  return {
    width,
    height,
    data,
    at: (x, y) => colorAt(Math.floor(y) * width + Math.floor(x)),
    /** How many pixels have this colour. */
    count(color, tolerance) {
      let count = 0;
      for (let index = 0; index < width * height; index++) if (isNear(colorAt(index), color, tolerance)) count++;
      return count;
    },
  };
}

/** What the map shows now. */
export async function pixelsOf(map) {
  return decode(await map.toBlob());
}

/** `expected` is `#rrggbb`, `[r, g, b]` (both opaque) or `[r, g, b, a]`. */
export function isNear(actual, expected, tolerance = 4) {
  const channels = typeof expected === 'string' ? expected.match(/\w\w/g).map(hex => parseInt(hex, 16)) : expected;
  return actual.every((value, index) => Math.abs(value - (channels[index] ?? 255)) <= tolerance);
}

export function expectColor(actual, expected, tolerance) {
  expect(isNear(actual, expected, tolerance), `[${actual}] should be near ${expected}`).to.equal(true);
}
