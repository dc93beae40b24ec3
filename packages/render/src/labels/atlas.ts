import type {Gpu} from '../gl/gpu.ts';
import {Texture} from '../gl/texture.ts';
import type {MapImage} from '../images/sprite-sheet.ts';
import {fieldSize, type GlyphBitmap} from './glyph-range.ts';
import {Shelves} from './shelves.ts';

const FIRST_SIZE = 512;
/** Past this it grows only for a single picture that needs it. */
const FULL_SIZE = 2048;
/** Clear texels around each picture. Icons draw one of them as their soft edge. */
const MARGIN = 2;

export type Picture = GlyphBitmap | MapImage;

/** Where a picture lies in the atlas, in texels. */
export interface AtlasSlot {
  x: number;
  y: number;
  width: number;
  height: number;
}

/**
 * The one texture for all glyphs and icons. Pictures are added as frames draw them. It cannot overflow:
 * when it is full, what was batched so far is drawn and it starts again empty.
 */
export class Atlas {
  texture: Texture;
  readonly #gpu: Gpu;
  readonly #beforeReset: () => void;
  #shelves = new Shelves(FIRST_SIZE);
  #slots = new WeakMap<Picture, AtlasSlot>();

  constructor(gpu: Gpu, beforeReset: () => void) {
    this.#gpu = gpu;
    this.#beforeReset = beforeReset;
    this.texture = new Texture(gpu.gl, {width: FIRST_SIZE, height: FIRST_SIZE});
  }

  /** Holds until the next call. Undefined for a picture that is larger than any texture. */
  slotOf(picture: Picture): AtlasSlot | undefined {
    return this.#slots.get(picture) ?? this.#add(picture);
  }

  dispose() {
    this.texture.dispose();
  }

  #add(picture: Picture): AtlasSlot | undefined {
    const {width, height} = 'field' in picture ? fieldSize(picture) : picture.metrics;
    const outer = {width: width + 2 * MARGIN, height: height + 2 * MARGIN};
    const needed = 2 ** Math.ceil(Math.log2(Math.max(outer.width, outer.height)));
    if (needed > this.#gpu.largestTexture) return undefined;
    const corner = this.#shelves.take(outer.width, outer.height) ?? this.#reset(needed).take(outer.width, outer.height);
    if (!corner) return undefined;

    const texels = new Uint8Array(4 * outer.width * outer.height);
    if ('field' in picture) copyField(picture.field, width, texels);
    else copyPremultiplied(picture.pixels().data, width, texels);
    this.texture.write(texels, {...corner, ...outer});
    const slot = {x: corner.x + MARGIN, y: corner.y + MARGIN, width, height};
    this.#slots.set(picture, slot);
    return slot;
  }

  #reset(needed: number): Shelves {
    this.#beforeReset();
    const size = Math.max(needed, this.#shelves.size, Math.min(FULL_SIZE, 2 * this.#shelves.size));
    if (size !== this.#shelves.size) {
      this.texture.dispose();
      this.texture = new Texture(this.#gpu.gl, {width: size, height: size});
    }
    this.#slots = new WeakMap();
    return (this.#shelves = new Shelves(size));
  }
}

/** The byte at which a row of a picture starts, within its margin. */
function rowStart(row: number, width: number): number {
  return 4 * ((row + MARGIN) * (width + 2 * MARGIN) + MARGIN);
}

function copyField(field: GlyphBitmap['field'], width: number, texels: Uint8Array) {
  for (let row = 0, from = 0; from < field.length; row++) {
    for (let to = rowStart(row, width), end = from + width; from < end; to += 4) texels[to + 3] = field[from++];
  }
}

function copyPremultiplied(pixels: Uint8ClampedArray, width: number, texels: Uint8Array) {
  for (let row = 0, from = 0; from < pixels.length; row++) {
    for (let to = rowStart(row, width), end = from + 4 * width; from < end; from += 4, to += 4) {
      const alpha = (texels[to + 3] = pixels[from + 3]);
      for (let channel = 0; channel < 3; channel++)
        texels[to + channel] = Math.round((pixels[from + channel] * alpha) / 255);
    }
  }
}
