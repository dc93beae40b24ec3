// Small files of each kind that a style can name, as replies for `serve`.

export function reply(bytes) {
  return {base64: btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(''))};
}

/** Equally wide stripes of these colours. */
export function stripes(colors, width = 16, height = width) {
  const canvas = Object.assign(document.createElement('canvas'), {width, height});
  colors.forEach((fillStyle, at) => {
    const each = width / colors.length;
    Object.assign(canvas.getContext('2d'), {fillStyle}).fillRect(at * each, 0, each, height);
  });
  return canvas;
}

export const png = canvas => ({base64: canvas.toDataURL().split(',')[1]});

/** The routes of a sprite sheet with one image, `dot`, of 16 CSS pixels. */
export function sprite(path, color, pixelRatio = 1) {
  const size = 16 * pixelRatio;
  return {
    [`${path}.json`]: {json: {dot: {x: 0, y: 0, width: size, height: size, pixelRatio}}},
    [`${path}.png`]: png(stripes([color], size)),
  };
}

const varint = number => (number < 128 ? [number] : [128 + (number % 128), ...varint(Math.floor(number / 128))]);
const nested = (field, bytes) => [(field << 3) | 2, ...varint(bytes.length), ...bytes];

/**
 * The glyph range from `first` on, with a block for each character: at `text-size` 24 it is 12 pixels wide, and as high
 * as `heightOf` says, or absent if that says nothing. Blocks follow each other at `advance`.
 */
export function blockGlyphs(first, heightOf = () => 16, advance = 12) {
  const glyphs = Array.from({length: 256}, (_, at) => first + at).flatMap(code => {
    const height = heightOf(String.fromCodePoint(code));
    if (!height) return [];
    const field = Array.from({length: 18 * (height + 6)}, (_, texel) => {
      const [x, y] = [(texel % 18) - 2.5, Math.floor(texel / 18) - 2.5];
      return Math.min(255, 191 + 32 * Math.min(x, 12 - x, y, height - y));
    });
    const top = 2 * (17 - Math.floor(height / 2)) - 1;
    return nested(3, [8, ...varint(code), ...nested(2, field), 24, 12, 32, height, 40, 0, 48, top, 56, advance]);
  });
  return reply(nested(1, glyphs));
}

async function gzip(bytes) {
  const stream = new Blob([new Uint8Array(bytes)]).stream().pipeThrough(new CompressionStream('gzip'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** A PMTiles archive of zoom 0 and 1. `tiles` holds the bytes of 0/0/0, 1/0/0, 1/0/1, 1/1/1 and 1/1/0, or of the first few. */
export async function archive(tiles, metadata = {}) {
  const [HEADER_BYTES, GZIP, UNREAD_BYTES] = [127, 2, 50_000];
  const packed = await Promise.all(tiles.map(gzip));
  const columns = [(_, at) => Math.min(at, 1), () => 1, tile => tile.length, (_, at) => Number(at === 0)];
  const directory = await gzip([tiles.length, ...columns.flatMap(column => packed.map(column))].flatMap(varint));
  const json = await gzip(new TextEncoder().encode(JSON.stringify(metadata)));
  const sections = [directory, json, new Uint8Array(UNREAD_BYTES), packed.flatMap(tile => [...tile])];

  const header = new Uint8Array(HEADER_BYTES);
  const view = new DataView(header.buffer);
  header.set([...new TextEncoder().encode('PMTiles'), 3]);
  let offset = HEADER_BYTES;
  sections.forEach(({length}, at) => {
    view.setUint32(8 + 16 * at, offset, true);
    view.setUint32(16 + 16 * at, length, true);
    offset += length;
  });
  header.set([1, GZIP, GZIP, 0, 0, 1], 96);
  [-180, -85, 180, 85].forEach((degrees, at) => view.setInt32(102 + 4 * at, degrees * 1e7, true));
  return reply([header, ...sections].flatMap(section => [...section]));
}
