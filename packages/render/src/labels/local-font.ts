import TinySDF from '@mapbox/tiny-sdf';
import {cached} from '@traffic-map/io/cached';
import {EM, GLYPH_BORDER} from '@traffic-map/tiles/labels/label';
import {JOINED_BY_FONT, SYLLABIC} from '@traffic-map/tiles/labels/scripts';
import type {CssFont} from './font-names.ts';
import type {GlyphBitmap} from './glyph-range.ts';

/** Drawn at twice the size of glyph ranges, since hinting distorts small letters. */
const DENSITY = 2;
const BORDER = GLYPH_BORDER * DENSITY;
/** The canvas grows with the border, so a syllable that is wider than a letter is drawn with a wide one and cropped. */
const WIDE_BORDER = 32;
/** Where the baseline lies below the top of the line in the usual glyph ranges. */
const BASELINE = 26;
const NO_CHARACTER = '\u{10fffd}';

/** Draws glyphs with the fonts of the device. */
export class LocalFont {
  readonly #font: CssFont;
  readonly #canvases = new Map<number, TinySDF>();
  #missing?: Uint8ClampedArray;

  constructor(font: CssFont) {
    this.#font = font;
  }

  /** False if the device would draw its box for a missing character in place of the cluster's letter. */
  has(cluster: string): boolean {
    const character = cluster.replace('\u200d', '')[0];
    const wanted = this.#canvas(BORDER).draw(character).data;
    const missing = (this.#missing ??= this.#canvas(BORDER).draw(NO_CHARACTER).data);
    return wanted.length !== missing.length || wanted.some((distance, at) => distance !== missing[at]);
  }

  draw(cluster: string): GlyphBitmap {
    const border = cluster.length > 1 || SYLLABIC.test(cluster) ? WIDE_BORDER : BORDER;
    // A joiner at either end joins only within a right-to-left run.
    const drawn = this.#canvas(border).draw(JOINED_BY_FONT.test(cluster) ? `\u200f${cluster}\u200f` : cluster);
    const [width, height] = [drawn.glyphWidth + 2 * BORDER, drawn.glyphHeight + 2 * BORDER];
    const field = new Uint8Array(width * height);
    for (let row = 0, crop = border - BORDER; row < height; row++) {
      const start = (row + crop) * drawn.width + crop;
      field.set(drawn.data.subarray(start, start + width), row * width);
    }
    return {
      field,
      density: DENSITY,
      width: drawn.glyphHeight > 0 ? drawn.glyphWidth / DENSITY : 0,
      height: drawn.glyphHeight / DENSITY,
      left: drawn.glyphLeft / DENSITY,
      top: drawn.glyphTop / DENSITY - BASELINE,
      advance: drawn.glyphAdvance / DENSITY,
    };
  }

  #canvas(buffer: number): TinySDF {
    return cached(
      this.#canvases,
      buffer,
      () => new TinySDF({...this.#font, fontSize: EM * DENSITY, buffer, radius: 8 * DENSITY}),
    );
  }
}
